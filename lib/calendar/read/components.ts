import { ScheduleError, show } from '../../base/errors'
import { type ContentLine, parseContentLine } from '../../formats/ical/content-line'
import { checkNesting } from '../../formats/limits'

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

/** The file's calendars. Events outside any make up one more. */
export function readComponents(text: string): Component[] {
  const tree = new Tree()
  eachUnfoldedLine(withoutIndents(text), (line, number) => tree.add(line, number))
  return tree.finish(text)
}

export function valueIn({ lines }: Component, name: string): string | undefined {
  for (const line of lines) if (line.name === name) return line.value
  return undefined
}

const FIRST_INDENT = /^\s*BEGIN:VCALENDAR[ \t]*[\r\n]+([ \t]+)(?=[A-Z])/i
const INDENT = /^[ \t]+(?=([A-Z][A-Z0-9-]*[:;])?)/gm

/** Nothing is ever folded onto the first line, so an indent there means that all are indented, as in a template. */
function withoutIndents(text: string): string {
  const margin = FIRST_INDENT.exec(text)?.[1]
  if (margin === undefined) return text
  return text.replace(INDENT, (indent, name?: string) => (name === undefined ? indent.slice(margin.length) : ''))
}

function eachUnfoldedLine(text: string, visit: (line: string, number: number) => void): void {
  const next = (character: string, from: number): number => {
    const found = text.indexOf(character, from)
    return found < 0 ? text.length : found
  }
  let [pending, pendingNumber, lineFeed, carriageReturn] = ['', 0, -1, -1]
  for (let at = 0, number = 1; at < text.length; number++) {
    if (lineFeed < at) lineFeed = next('\n', at)
    if (carriageReturn < at) carriageReturn = next('\r', at)
    const end = Math.min(lineFeed, carriageReturn)
    const isFold = (text[at] === ' ' || text[at] === '\t') && pending !== ''
    if (isFold) pending += text.slice(at + 1, end)
    else if (end > at) {
      if (pending !== '') visit(pending, pendingNumber)
      pending = text.slice(at, end)
      pendingNumber = number
    }
    at = end === carriageReturn && end + 1 === lineFeed ? end + 2 : end + 1
  }
  if (pending !== '') visit(pending, pendingNumber)
}

/** `Begin: 10 am`, from a description whose line breaks were not escaped, would swallow the rest of its event. */
function isProse({ name, value }: ContentLine): boolean {
  return name === 'BEGIN' && /^\s(?!\s*(?:V[A-Z]+|X-\S+)\s*$)/i.test(value)
}

function component(name: string, line: number): Component {
  return { name, line, lines: [], children: [], strays: undefined, lacks: undefined }
}

class Tree {
  readonly #root = component('', 1)
  readonly #open: Component[] = []
  #current = this.#root
  /** Events since the last END:VEVENT that were cut off by the next. */
  #unended = 0
  /** The line after the last delimiter. */
  #boundary = 1

  add(text: string, number: number): void {
    const line = parseContentLine(text)
    if (line === undefined || (this.#current.name === 'VEVENT' && isProse(line))) {
      if (text.trim() === '' || this.#current === this.#root) return
      this.#current.strays ??= []
      this.#current.strays.push(text)
    } else if (line.name === 'BEGIN' || line.name === 'END') {
      const name = line.value.replace(/[\s\p{Cc}]+/gu, '').toUpperCase()
      if (line.name === 'BEGIN') this.#begin(name, number)
      else this.#end(name)
      this.#boundary = number + 1
    } else this.#current.lines.push(line)
  }

  finish(text: string): Component[] {
    const calendars = this.#root.children.filter(({ name }) => name === 'VCALENDAR')
    if (this.#root.children.some(({ name }) => name === 'VEVENT')) calendars.push(this.#root)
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
    // Events do not nest, so whatever is still open lacks its END.
    if (name === 'VEVENT' && this.#open.at(-1)?.name !== 'VCALENDAR' && this.#open.length > 0) {
      this.#abandonDownTo(this.#open.findLastIndex((open) => open.name === 'VCALENDAR') + 1)
      this.#unended++
    }
    const child = component(name, number)
    this.#current.children.push(child)
    this.#current = child
    checkNesting(this.#open.push(child) + this.#unended, 'calendar')
  }

  #end(name: string): void {
    const index = this.#open.findLastIndex((open) => open.name === name)
    if (name === 'VEVENT' || name === 'VCALENDAR') this.#unended = 0
    if (index >= 0) {
      this.#abandonDownTo(index + 1)
      this.#open.pop()
      this.#current = this.#open.at(-1) ?? this.#root
    } else if (name === 'VEVENT') {
      const { lines, children } = this.#current
      const uid = lines.slice(-100).findLast((line) => line.name === 'UID')
      children.push({ ...component(name, this.#boundary), lines: uid ? [uid] : [], lacks: 'BEGIN' })
    }
  }

  #abandonDownTo(depth: number): void {
    if (depth === this.#open.length) return
    for (const open of this.#open.splice(depth)) open.lacks = 'END'
    this.#current = this.#open.at(-1) ?? this.#root
  }
}
