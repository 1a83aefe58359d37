import { readChoice, readInteger } from '../base/arguments'
import { invalid, ScheduleError } from '../base/errors'

/** A calendar other than the Gregorian in which a rule can count its years and months (RFC 7529). */
export type RuleCalendar =
  | 'hebrew'
  | 'chinese'
  | 'dangi'
  | 'islamic-civil'
  | 'islamic-tbla'
  | 'islamic-umalqura'
  | 'persian'
  | 'ethiopic'
  | 'coptic'
  | 'indian'

/** In the order of `src/rule/calendar.rs`. */
export const CALENDARS: readonly RuleCalendar[] = [
  'hebrew',
  'chinese',
  'dangi',
  'islamic-civil',
  'islamic-tbla',
  'islamic-umalqura',
  'persian',
  'ethiopic',
  'coptic',
  'indian',
]

/** Gives `undefined` for the Gregorian calendar. */
export function readCalendarName(value: unknown): RuleCalendar | undefined {
  const given = typeof value === 'string' ? value.toLowerCase() : (value ?? null)
  const name = readChoice(given, ['gregorian', ...CALENDARS], 'calendar')
  return name === 'gregorian' ? undefined : name
}

export function hasLeapMonths(calendar: RuleCalendar | undefined): boolean {
  return calendar === 'hebrew' || calendar === 'chinese' || calendar === 'dangi'
}

/** Whether a year is twelve months of 30 days and a short thirteenth. */
export function hasShortMonth(calendar: RuleCalendar | undefined): boolean {
  return calendar === 'ethiopic' || calendar === 'coptic'
}

export function mostWeeks(calendar: RuleCalendar | undefined): number {
  return hasLeapMonths(calendar) ? 55 : 53
}

export function readLeapMonth(value: unknown, calendar: RuleCalendar | undefined): number {
  if (!hasLeapMonths(calendar)) {
    const advice = `the ${calendar ?? 'gregorian'} calendar has none, so first call calendar() with 'hebrew', 'chinese' or 'dangi'`
    throw invalid('INVALID_RULE', 'leapMonths', value, advice)
  }
  if (calendar !== 'hebrew' || value === 5) return readInteger(value, 1, 12, 'leapMonths', 'INVALID_RULE')
  throw invalid('INVALID_RULE', 'leapMonths', value, 'use 5, since the only Hebrew leap month, Adar I, follows Shevat')
}

/** The Gregorian years for which the calendars that follow the real moon have tables. Beyond them they are estimates. */
export function tabulatedYears(calendar: RuleCalendar | undefined): [first: number, last: number] | undefined {
  if (calendar === 'islamic-umalqura') return [1883, 2173]
  return calendar === 'chinese' || calendar === 'dangi' ? [1900, 2100] : undefined
}

/** `what` is the refused deed, as in "start". */
export function checkTabulated(calendar: RuleCalendar | undefined, wall: number, what: string): void {
  const years = tabulatedYears(calendar)
  const year = years && new Date(wall).getUTCFullYear()
  if (years === undefined || year === undefined || (year >= years[0] && year <= years[1])) return
  throw new ScheduleError(
    'UNSUPPORTED',
    `a rule in the ${calendar} calendar cannot ${what} in ${year}: its tables cover the years ${years.join(' to ')}`,
  )
}
