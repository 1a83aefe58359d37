import type { WeekdayName } from '../civil/types'
import { DAY, HOUR, MINUTE, SECOND } from '../civil/wall'
import { WEEKDAYS } from '../time/calendar-names'
import type { Length } from '../time/duration'

export type Unit = 'second' | 'minute' | 'hour' | 'day' | 'week' | 'month' | 'year'

/** The finest field that a time shows. */
export type Precision = keyof typeof TIME_FIELDS

const TIME_FIELDS = {
  hour: { hour: 'numeric' },
  minute: { hour: 'numeric', minute: '2-digit' },
  second: { hour: 'numeric', minute: '2-digit', second: '2-digit' },
  millisecond: { hour: 'numeric', minute: '2-digit', second: '2-digit', fractionalSecondDigits: 3 },
} as const

/** A shorter run reads better as a list. */
export const SHORTEST_RANGE = 4

/** Names, numbers, dates and lists as one locale writes them. Times are wall times, so no zone reaches them. */
export interface Formats {
  and(items: readonly string[]): string
  number(value: number): string
  /** 3 weeks */
  amount(value: number, unit: Unit): string
  duration(length: Length): string
  plural(value: number, type: Intl.PluralRuleType): Intl.LDMLPluralRule
  /** 1, 3 and 10 to 20, where `to` is the word in a range. */
  numbers(values: readonly number[], to: string, write?: (value: number) => string): string
  weekday(name: WeekdayName): string
  month(number: number): string
  /** The name of the month that holds `wall` in a calendar that `Intl` knows. */
  monthIn(calendar: string, wall: number): string
  /** A date in pieces, so that its day can be replaced. */
  dateParts(wall: number, withYear: boolean): Intl.DateTimeFormatPart[]
  time(wall: number, precision: Precision): string
}

/** Each formatter is made on first use, as making one costs far more than a sentence does. */
export function formatsFor(locale: string): Formats {
  const made = new Map<string, unknown>()
  const once = <Made>(key: string, make: () => Made): Made => {
    if (!made.has(key)) made.set(key, make())
    return made.get(key) as Made
  }
  const dates = (key: string, fields: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    once(key, () => new Intl.DateTimeFormat(locale, { ...fields, timeZone: 'UTC' }))

  const and = (items: readonly string[]): string => {
    // ListFormat takes quadratic time, and only the end of a list has more than commas.
    const end = once('and', () => new Intl.ListFormat(locale)).format(items.slice(-3))
    return [...items.slice(0, -3), end].join(', ')
  }
  const amount = (value: number, unit: Unit): string => {
    const format = once(`${unit}s`, () => new Intl.NumberFormat(locale, { style: 'unit', unit, unitDisplay: 'long' }))
    return plainSpaces(format.format(value))
  }
  return {
    and,
    amount,
    number: (value) => plainSpaces(once('number', () => new Intl.NumberFormat(locale)).format(value)),
    duration: (length) => and(amountsOf(length).map(([value, unit]) => amount(value, unit))),
    plural: (value, type) => once(type, () => new Intl.PluralRules(locale, { type })).select(value),
    numbers: (values, to, write = String) =>
      and(
        runsOf(values).flatMap((run) => {
          const written = run.map((value) => write(value))
          return run.length < SHORTEST_RANGE ? written : `${written[0]} ${to} ${written.at(-1)}`
        }),
      ),
    // 4 January 1970 was a Sunday.
    weekday: (name) => dates('weekday', { weekday: 'long' }).format((3 + WEEKDAYS.indexOf(name)) * DAY),
    month: (number) => dates('month', { month: 'long' }).format(Date.UTC(2000, number - 1)),
    monthIn: (calendar, wall) => dates(calendar, { calendar, month: 'long' }).format(wall),
    dateParts: (wall, withYear) =>
      withYear
        ? dates('date', { day: 'numeric', month: 'long', year: 'numeric' }).formatToParts(wall)
        : dates('monthDay', { day: 'numeric', month: 'long' }).formatToParts(wall),
    time: (wall, precision) => {
      const text = plainSpaces(dates(precision, TIME_FIELDS[precision]).format(wall))
      return precision === 'hour' ? text.replace(/^0(?=\d)/, '') : text
    },
  }
}

/** Cuts a list where it does not go up by one. */
export function runsOf(values: readonly number[]): number[][] {
  const runs: number[][] = []
  for (const value of values) {
    const run = runs.at(-1)
    if (run?.at(-1) === value - 1) run.push(value)
    else runs.push([value])
  }
  return runs
}

/** Hours never become days, as a day follows the wall clock. */
function amountsOf({ days, ms }: Length): [number, Unit][] {
  const amounts: [number, Unit][] = [
    days % 7 === 0 ? [days / 7, 'week'] : [days, 'day'],
    [Math.floor(ms / HOUR), 'hour'],
    [Math.floor(ms / MINUTE) % 60, 'minute'],
    [(ms % MINUTE) / SECOND, 'second'],
  ]
  return amounts.filter(([value]) => value > 0)
}

/** Releases of ICU differ in which spaces do not break. */
function plainSpaces(text: string): string {
  return text.replace(/\s/g, ' ')
}
