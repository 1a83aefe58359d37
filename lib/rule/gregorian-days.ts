import { weekdayAt } from '../time/calendar-names'
import type { RuleParts } from './parts'

// The part of `days.ts` that needs no addon, and so can be used from other entry points.

export function namesDays({ weekdays, monthDays, yearDays, easterOffsets }: RuleParts): boolean {
  return weekdays.length + monthDays.length + yearDays.length > 0 || easterOffsets !== undefined
}

/** A date as the parts that name it. */
export type DateParts = Pick<RuleParts, 'monthDays' | 'months' | 'leapMonths'>

/** Spells out the days that `rule` takes from a start at `wall`, whose date in the rule's calendar `dateAt` gives. */
export function withDaysOfStart(rule: RuleParts, wall: number, dateAt: (wall: number) => DateParts): RuleParts {
  const { frequency, weekNumbers, months, leapMonths } = rule
  const isCoarse = frequency === 'weekly' || frequency === 'monthly' || frequency === 'yearly'
  if (!isCoarse || namesDays(rule)) return rule
  if (frequency === 'weekly' || weekNumbers.length > 0) return { ...rule, weekdays: [{ weekday: weekdayAt(wall) }] }
  const date = dateAt(wall)
  const inheritsMonth = frequency === 'yearly' && months.length === 0 && leapMonths === undefined
  return inheritsMonth ? { ...rule, ...date } : { ...rule, monthDays: date.monthDays }
}

export function gregorianDateAt(wall: number): DateParts {
  const date = new Date(wall)
  return { monthDays: [date.getUTCDate()], months: [date.getUTCMonth() + 1] }
}
