import { type Refuse, tidied } from './text'

/** From years to seconds, as ISO text has them, and then milliseconds. */
const UNITS = [
  /^(?:y|yrs?|years?)$/,
  /^(?:mos?|mons?|months?)$/,
  /^(?:w|wks?|weeks?)$/,
  /^(?:d|days?)$/,
  /^(?:h|hrs?|hours?)$/,
  /^(?:m|mn|mins?|minutes?)$/,
  /^(?:s|secs?|seconds?)$/,
  /^(?:ms|msecs?|milliseconds?)$/,
]
const NUMBER_WORDS = 'one two three four five six seven eight nine ten eleven twelve'.split(' ')
const NUMBER_WORD = new RegExp(`\\b(?:${NUMBER_WORDS.join('|')})\\b`, 'g')
const FRACTIONS: Readonly<Record<string, string>> = { '¼': '.25', '½': '.5', '¾': '.75' }
const TERMS = /(\d+(?:[.,]\d+)?|\.\d+)[ -]?([a-z]+)(?:\.(?!\d))?(?:(?:,? and |, ?| ?[&+] ?| )(?=.))?/gy

/**
 * The years, months, weeks, days, hours, minutes and seconds of a duration as people write it. Text with several
 * readings is refused.
 */
export function everydayAmounts(given: string, refuse: Refuse): number[] | undefined {
  const [, sign, text = ''] = /^([+-]?)(.*)$/.exec(tidied(given, refuse)) ?? []
  refuseAmbiguous(text, refuse)
  const terms = asTerms(text.toLowerCase())
  const amounts = new Map<number, number>()
  let read = 0
  for (const [term, amount = '', name = ''] of terms.matchAll(TERMS)) {
    const unit = UNITS.findIndex((names) => names.test(name))
    if (unit < 0 || amounts.has(unit)) return undefined
    amounts.set(unit, Number(amount.replace(',', '.')) * (sign === '-' ? -1 : 1))
    read += term.length
  }
  if (read === 0 || read < terms.length) return undefined
  const all = UNITS.map((_, unit) => amounts.get(unit) ?? 0)
  const [seconds = 0, milliseconds = 0] = all.splice(-2)
  return [...all, seconds + milliseconds / 1000]
}

function refuseAmbiguous(text: string, refuse: Refuse): void {
  const either = (a: string, b: string): Error => refuse(`that is ambiguous, so write '${a}' or '${b}'`)
  if (/^\d+(?:\.\d+)?$/.test(text))
    throw refuse(`a bare number has no unit, so add one, as in '${text} minutes' or 'PT${text}M'`)
  const [, larger, smaller] = /(?:^| )(\d+):([0-5]\d)$/.exec(text)?.map(Number) ?? []
  if (larger !== undefined) throw either(`${larger} h ${smaller} min`, `${larger} min ${smaller} s`)
  const [, count] = /^(\d+) ?M$/.exec(text) ?? []
  if (count !== undefined) {
    throw refuse(`M is ambiguous, so write '${count} min' for minutes, or weeks or days in place of months`)
  }
  const [grouped] = /(?<![\d.,])[1-9]\d{0,2},\d{3}(?!\d)/.exec(text) ?? []
  if (grouped !== undefined) throw either(text.replace(grouped, grouped.replace(',', '')), text.replace(',', '.'))
}

/** Says every part as digits and a unit. */
function asTerms(text: string): string {
  return text
    .replace(NUMBER_WORD, (word) => String(NUMBER_WORDS.indexOf(word) + 1))
    .replace(/^(?:half an |(?:a )?half[ -])(?=hour)/, '0.5 ')
    .replace(/^(?:a )?quarter (?:of an )?(?=hour)/, '0.25 ')
    .replace(/^an? /, '1 ')
    .replace(/^(\d+)( [a-z]+)? and a half\b/, '$1.5$2')
    .replace(/ ?[¼½¾]/, (fraction) => FRACTIONS[fraction.trim()] as string)
    .replace(/(?<=^| )(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/, '$1h $2m $3s')
    .replace(/(?<=^| )(\d+):([0-5]\d) ?(?:h|hrs?|hours?)$/, '$1h $2m')
    .replace(/(?<=^| )(\d+) ?h ?([0-5]\d)$/, '$1h $2m')
}
