import { capitalized } from '../../base/text'
import { formatDate, wallOfDate } from '../../civil/wall'
import { MONTHS, WEEKDAYS, weekdayAt } from '../calendar-names'
import { type Refuse, tidied } from './text'

/** A date, and the text on each side of it. */
export interface FoundDate {
  readonly wall: number
  readonly before: string
  readonly after: string
}

type Fields = Partial<Record<'year' | 'month' | 'day' | 'first' | 'second', string>>

const MONTH = `(?<month>${MONTHS.join('|')}|sept|${MONTHS.map((name) => name.slice(0, 3)).join('|')})\\.?`
const DAY = '(?:the )?(?<day>\\d\\d?)(?:st|nd|rd|th)?'
const WEEKDAY = new RegExp(
  `\\(?\\b(${WEEKDAYS.join('|')}|sun|mon|tues?|weds?|thu(?:rs?)?|fri|sat)\\b(?:\\.?\\))?[.,]{0,2}`,
)

const endingInYear = (year: string): string[] => [
  `${DAY}(?: of |\\. |[-/. ])?${MONTH},?[-/ ]?${year}`,
  `${MONTH}[-/ ]?${DAY}(?:, ?|[-/. ])${year}`,
  `(?<first>\\d\\d?)(?<mark>[-/. ]) ?(?<second>\\d\\d?)\\k<mark> ?${year}`,
]

/** Two-digit years come last, so that a day is not taken for one. They are found only to be refused. */
const FORMS = [
  '(?<year>\\d{4})(?<mark>[-/. ]) ?(?<month>\\d\\d?)\\k<mark> ?(?<day>\\d\\d?)(?![:.]\\d)',
  '(?<year>\\d{4})[年년] ?(?<month>\\d\\d?)[月월] ?(?<day>\\d\\d?)[日일]',
  `(?<year>\\d{4})[-/. ]${MONTH}[-/ ]?${DAY}(?![:.]\\d)`,
  ...endingInYear('(?<year>\\d{4})'),
  '(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)',
  ...endingInYear(`['’]?(?<year>\\d\\d)(?!:)`),
].map((form) => new RegExp(`(?<=^|[ ,])${form}(?!\\d)\\.?`))

/** `text` is tidied and in lower case. A weekday anywhere in it has to agree with the date. */
export function findDate(text: string, refuse: Refuse): FoundDate | undefined {
  const weekday = WEEKDAY.exec(text)?.[1]
  const rest = text.replace(WEEKDAY, '').replace(/ +/g, ' ').trim()
  for (const form of FORMS) {
    const match = form.exec(rest)
    if (match?.groups === undefined) continue
    const wall = onlyReading(match.groups, refuse)
    if (weekday !== undefined) checkWeekday(wall, weekday, refuse)
    return { wall, before: rest.slice(0, match.index), after: rest.slice(match.index + match[0].length) }
  }
  return undefined
}

/** The midnight of a date that has no other text beside it. */
export function wallOfTypedDate(text: string, refuse: Refuse): number | undefined {
  const date = findDate(tidied(text, refuse).toLowerCase(), refuse)
  return date?.before === '' && /^,?$/.test(date.after) ? date.wall : undefined
}

function onlyReading(fields: Fields, refuse: Refuse): number {
  const readings = [...new Set(readingsOf(fields))].filter((wall) => !Number.isNaN(wall))
  const [wall] = readings
  if (wall === undefined) throw refuse('there is no such date')
  if (fields.year?.length === 2) {
    throw refuse(`a year of two digits is ambiguous, so write ${readings.map(formatDate).join(' or ')}`)
  }
  if (readings.length === 1) return wall
  const choices = readings.map((reading) => `${formatDate(reading)} for ${inWords(reading)}`)
  throw refuse(`the order of day and month is ambiguous, so write ${choices.join(' or ')}`)
}

function readingsOf({ year = '', month = '', day, first, second }: Fields): number[] {
  const isShort = year.length === 2
  const years = isShort ? [2000 + Number(year), 1900 + Number(year)] : [Number(year)]
  if (day !== undefined) {
    const number = /^\d/.test(month) ? Number(month) : MONTHS.findIndex((name) => name.startsWith(month)) + 1
    return years.map((full) => wallOfDate(full, number, Number(day)))
  }
  const [a, b] = [Number(first), Number(second)]
  const yearFirst = isShort && first?.length === 2 ? [wallOfDate(2000 + a, b, Number(year))] : []
  return [...years.flatMap((full) => [wallOfDate(full, a, b), wallOfDate(full, b, a)]), ...yearFirst]
}

function inWords(wall: number): string {
  const date = new Date(wall)
  return `${date.getUTCDate()} ${capitalized(MONTHS[date.getUTCMonth()] as string)}`
}

function checkWeekday(wall: number, written: string, refuse: Refuse): void {
  const index = WEEKDAYS.findIndex((name) => name.startsWith(written.slice(0, 3)))
  const date = new Date(wall)
  const daysAway = ((index - date.getUTCDay() + 10) % 7) - 3
  if (daysAway === 0) return
  const nearest = date.setUTCDate(date.getUTCDate() + daysAway)
  const [actual, named] = [wall, nearest].map((day) => capitalized(weekdayAt(day)))
  throw refuse(`${formatDate(wall)} is a ${actual}, and the nearest ${named} is ${formatDate(nearest)}, so choose one`)
}
