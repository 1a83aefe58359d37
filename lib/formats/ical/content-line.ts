/** One unfolded line of iCalendar (RFC 5545 §3.1). Names are in upper case, and the value is as written. */
export interface ContentLine {
  readonly name: string
  readonly parameters: Readonly<Record<string, string>>
  readonly value: string
}

export const NO_PARAMETERS: Readonly<Record<string, string>> = Object.freeze({})

const NAME = /^[A-Z0-9][A-Z0-9_.-]*$/
const COLON = 58
const SEMICOLON = 59
const EQUALS = 61
const QUOTE = 34
const ZERO = 48
const NINE = 57

export function isName(upperCase: string): boolean {
  return NAME.test(upperCase)
}

const COMMON_NAMES = [
  'BEGIN',
  'END',
  'UID',
  'DTSTAMP',
  'DTSTART',
  'DTEND',
  'DURATION',
  'RRULE',
  'EXDATE',
  'SUMMARY',
  'LOCATION',
  'DESCRIPTION',
  'TZID',
  'VALUE',
]

const slotOf = (text: string, from: number, to: number): number =>
  (text.charCodeAt(from) + 3 * text.charCodeAt(to - 1) + 5 * (to - from)) & 127
const commonNames = new Array<string>(128).fill('')
for (const name of COMMON_NAMES) commonNames[slotOf(name, 0, name.length)] = name

/** A common name is recognised where it stands, and is then one string that compares at once. */
function nameIn(line: string, from: number, to: number): string | undefined {
  const common = commonNames[slotOf(line, from, to)] as string
  if (common.length === to - from && common !== '' && line.startsWith(common, from)) return common
  const name = line.slice(from, to).trim().toUpperCase()
  return isName(name) ? name : undefined
}

/** Gives `undefined` for text that is no content line. */
export function parseContentLine(line: string): ContentLine | undefined {
  let at = endOfField(line, 0, SEMICOLON)
  const name = at === line.length ? undefined : nameIn(line, 0, at)
  if (name === undefined) return undefined
  if (line.charCodeAt(at) === COLON) return { name, parameters: NO_PARAMETERS, value: line.slice(at + 1) }

  const parameters: Record<string, string> = {}
  while (line.charCodeAt(at) === SEMICOLON) {
    const nameEnd = endOfField(line, at + 1, EQUALS)
    const parameter = nameIn(line, at + 1, nameEnd)
    at = nameEnd
    if (line.charCodeAt(nameEnd) !== EQUALS) continue
    at = endOfValue(line, nameEnd + 1, parameter === 'TZID')
    const value = decodeParameter(line.slice(nameEnd + 1, at).trim())
    // A store by a fixed name is much the quicker.
    if (parameter === 'TZID') parameters.TZID = value
    else if (parameter !== undefined) parameters[parameter] = value
  }
  return at < line.length ? { name, parameters, value: line.slice(at + 1) } : undefined
}

function endOfField(line: string, from: number, alsoEndsAt: number): number {
  let at = from
  for (; at < line.length; at++) {
    const code = line.charCodeAt(at)
    if (code === COLON || code === SEMICOLON || code === alsoEndsAt) break
  }
  return at
}

/**
 * Outlook writes `TZID=(UTC+01:00) Amsterdam` and `TZID=tzone://Microsoft/Utc`, and Java `TZID=GMT+05:30`, without the
 * quotes that a colon needs. The value itself begins with a year.
 */
const COLON_IN_ZONE = /^:(?!\s*\d{3}).*?:\s*\d{4}/

/** A quick test for the usual case. */
function startsYear(line: string, at: number): boolean {
  const third = line.charCodeAt(at + 2)
  return line.charCodeAt(at) > ZERO && line.charCodeAt(at) <= NINE && third >= ZERO && third <= NINE
}

function endOfValue(line: string, from: number, isZone: boolean): number {
  let isQuoted = false
  for (let at = from; at < line.length; at++) {
    const code = line.charCodeAt(at)
    if (code === QUOTE) isQuoted = !isQuoted
    else if (!isQuoted && code === SEMICOLON) return at
    else if (!isQuoted && code === COLON) {
      const isInZone = isZone && !startsYear(line, at + 1) && COLON_IN_ZONE.test(line.slice(at, at + 200))
      if (!isInZone) return at
    }
  }
  return line.length
}

const CARET_ESCAPES: Readonly<Record<string, string>> = { '^n': '\n', '^^': '^', "^'": '"' }

/** Drops quotes, and undoes the escapes of RFC 6868. */
function decodeParameter(value: string): string {
  if (!value.includes('"') && !value.includes('^')) return value
  return value.replace(/"|\^[n^']/g, (found) => CARET_ESCAPES[found] ?? '')
}

/** Undoes the escapes of a TEXT value. */
export function unescapeText(value: string): string {
  let [text, from] = ['', 0]
  for (let at = value.indexOf('\\'); at >= 0; at = value.indexOf('\\', at + 2)) {
    const escaped = value.charAt(at + 1)
    if (escaped === '' || !'nN,;:"\\'.includes(escaped)) continue
    text += value.slice(from, at) + (escaped === 'n' || escaped === 'N' ? '\n' : escaped)
    from = at + 2
  }
  return text + value.slice(from)
}
