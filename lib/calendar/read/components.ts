import { ScheduleError, show } from '../../base/errors'
import { type ContentLine, parseContentLine, unescapeText } from '../../formats/ical/content-line'
import { checkNesting } from '../../formats/limits'
import { decodedLine, isQuotedPrintable, mayHaveEncodedLines } from './encodings'

/** What stands between a BEGIN and its END. */
export interface Component {
  readonly name: string
  /** The number of its BEGIN line. */
  readonly line: number
  readonly lines: ContentLine[]
  readonly children: Component[]
  /** Its lines that are no content lines. */
  strays: string[] | undefined
  /** The one of its two delimiters that the file lacks. */
  lacks: 'BEGIN' | 'END' | undefined
}

/** The file's calendars. Events and tasks outside any make up one more. */
export function readComponents(text: string): Component[] {
  const tree = new Tree()
  const isEncoded = mayHaveEncodedLines(text)
  eachUnfoldedLine(withoutIndents(text), isEncoded, (line, number) =>
    tree.add(isEncoded ? decodedLine(line) : line, number),
  )
  return tree.finish(text)
}

export function valueIn({ lines }: Component, name: string): string | undefined {
  for (const line of lines) if (line.name === name) return line.value
  return undefined
}

export function textIn(component: Component, name: string): string | undefined {
  const value = valueIn(component, name)
  return value === undefined ? undefined : unescapeText(value)
}

export function uidOf(component: Component): string | undefined {
  return textIn(component, 'UID')?.trim() || undefined
}

const FIRST_INDENT = /^\s*BEGIN:VCALENDAR[ \t]*[\r\n]+([ \t]+)(?=[A-Z])/i
const INDENT = /^[ \t]+(?=([A-Z][A-Z0-9-]*[:;])?)/gm

/** Nothing is ever folded onto the first line, so an indent there means that all are indented, as in a template. */
function withoutIndents(text: string): string {
  const margin = FIRST_INDENT.exec(text)?.[1]
  if (margin === undefined) return text
  return text.replace(INDENT, (indent, name?: string) => (name === undefined ? indent.slice(margin.length) : ''))
}

const DELIMITER = /^(?:BEGIN|END):V/i

function eachUnfoldedLine(text: string, hasSoftBreaks: boolean, visit: (line: string, number: number) => void): void {
  const next = (character: string, from: number): number => {
    const found = text.indexOf(character, from)
    return found < 0 ? text.length : found
  }
  let [pending, pendingNumber, lineFeed, carriageReturn] = ['', 0, -1, -1]
  // The latest piece is held apart, since looking at the end of the joined text would copy it each time.
  let [piece, isQuoted] = ['', false]
  for (let at = 0, number = 1; at < text.length; number++) {
    if (lineFeed < at) lineFeed = next('\n', at)
    if (carriageReturn < at) carriageReturn = next('\r', at)
    const end = Math.min(lineFeed, carriageReturn)
    const isFold = (text[at] === ' ' || text[at] === '\t') && piece !== ''
    if (isQuoted && piece.endsWith('=') && !DELIMITER.test(text.slice(at, at + 7))) {
      pending += piece.slice(0, -1)
      piece = text.slice(at, end)
    } else if (isFold) {
      if (end > at + 1) [pending, piece] = [pending + piece, text.slice(at + 1, end)]
    } else if (end > at) {
      if (pendingNumber > 0) visit(pending + piece, pendingNumber)
      pending = ''
      piece = text.slice(at, end)
      pendingNumber = number
      isQuoted = hasSoftBreaks && isQuotedPrintable(piece)
    }
    at = end === carriageReturn && end + 1 === lineFeed ? end + 2 : end + 1
  }
  if (pendingNumber > 0) visit(pending + piece, pendingNumber)
}

/** `Begin: 10 am`, from a description whose line breaks were not escaped, would swallow the rest of its event. */
function isProse({ name, value }: ContentLine): boolean {
  return name === 'BEGIN' && /^\s(?!\s*(?:V[A-Z]+|X-\S+)\s*$)/i.test(value)
}

function component(name: string, line: number): Component {
  return { name, line, lines: [], children: [], strays: undefined, lacks: undefined }
}

/** These never lie inside one another. */
const TOP_LEVEL: ReadonlySet<string> = new Set(['VEVENT', 'VTODO', 'VJOURNAL', 'VFREEBUSY', 'VTIMEZONE'])
const OF_CALENDAR = /^(?:VERSION|PRODID|CALSCALE|METHOD|NAME|X-WR-.*|X-PUBLISHED-TTL|REFRESH-INTERVAL)$/

class Tree {
  readonly #root = component('', 1)
  readonly #open: Component[] = []
  #current = this.#root
  /** Empty components in a row that were cut off by the next. They count as nesting. */
  #unended = 0
  /** How many lines and children the calendar had after the last component that belongs at its top. */
  #settled = { lines: 0, children: 0, line: 1 }

  add(text: string, number: number): void {
    const line = parseContentLine(text)
    if (line === undefined || (TOP_LEVEL.has(this.#current.name) && isProse(line))) {
      if (text.trim() === '' || this.#current === this.#root) return
      this.#current.strays ??= []
      this.#current.strays.push(text)
    } else if (line.name === 'BEGIN' || line.name === 'END') {
      const name = line.value.replace(/[\s\p{Cc}]+/gu, '').toUpperCase()
      if (line.name === 'BEGIN') this.#begin(name, number)
      else this.#end(name)
      if (this.#current.name === 'VCALENDAR' && name !== 'VALARM') {
        const { lines, children } = this.#current
        this.#settled = { lines: lines.length, children: children.length, line: number + 1 }
      }
    } else this.#current.lines.push(line)
  }

  finish(text: string): Component[] {
    const calendars = this.#root.children.filter(({ name }) => name === 'VCALENDAR')
    if (this.#root.children.some(({ name }) => TOP_LEVEL.has(name) && name !== 'VTIMEZONE')) calendars.push(this.#root)
    if (calendars.length === 0) {
      const found = text.trim() === '' ? 'it is empty' : `it begins ${show(text.trimStart().slice(0, 40))}`
      const advice = 'An .ics file begins with BEGIN:VCALENDAR; read bare rule lines with Schedule.fromICal'
      throw new ScheduleError('INVALID_FORMAT', `this is not a calendar: ${found}. ${advice}`)
    }
    if (this.#current === this.#root) return calendars
    const { name, line } = this.#current
    const message = `the calendar is cut short: the ${show(name)} that begins on line ${line} has no END, so fetch the whole file again`
    throw new ScheduleError('INVALID_FORMAT', message)
  }

  #begin(name: string, number: number): void {
    // Whatever is still open lacks its END.
    if (TOP_LEVEL.has(name) && this.#open.at(-1)?.name !== 'VCALENDAR' && this.#open.length > 0) {
      const top = this.#open.findLastIndex((open) => open.name === 'VCALENDAR') + 1
      // Some programs put an event's zone inside it.
      if (name !== 'VTIMEZONE' || this.#open[top]?.name === name) {
        this.#unended = this.#current.lines.length === 0 ? this.#unended + 1 : 0
        this.#abandonDownTo(top)
      }
    }
    const child = component(name, number)
    this.#current.children.push(child)
    this.#current = child
    checkNesting(this.#open.push(child) + this.#unended, 'calendar')
  }

  #end(name: string): void {
    const index = this.#open.findLastIndex((open) => open.name === name)
    if (TOP_LEVEL.has(name) || name === 'VCALENDAR') this.#unended = 0
    if (index >= 0) {
      this.#abandonDownTo(index + 1)
      this.#open.pop()
      this.#current = this.#open.at(-1) ?? this.#root
    } else if ((name === 'VEVENT' || name === 'VTODO') && this.#current.name === 'VCALENDAR') this.#recover(name)
  }

  /** What came since the last component was the inside of one that lacks its BEGIN. */
  #recover(name: string): void {
    const { lines, children } = this.#current
    const loose = lines.splice(this.#settled.lines)
    for (const line of loose) if (OF_CALENDAR.test(line.name)) lines.push(line)
    const own = loose.filter((line) => !OF_CALENDAR.test(line.name))
    const inner = children.splice(this.#settled.children)
    if (own.length > 0)
      children.push({ ...component(name, this.#settled.line), lines: own, children: inner, lacks: 'BEGIN' })
  }

  #abandonDownTo(depth: number): void {
    if (depth === this.#open.length) return
    for (const open of this.#open.splice(depth)) open.lacks = 'END'
    this.#current = this.#open.at(-1) ?? this.#root
  }
}
