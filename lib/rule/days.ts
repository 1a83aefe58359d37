import { type CalendarMonth, calendarMonthAt, dayOfMonth } from './calendar-month'
import { gregorianDateAt, withDaysOfStart } from './gregorian-days'
import { NONE, type RuleParts } from './parts'

// The days that a rule leaves to its start, for whatever says the rule in other terms. `src/rule/day_filter.rs` agrees.

export { namesDays } from './gregorian-days'

/** Spells out the days that `rule` takes from a start at `wall`. */
export function withOwnDays(rule: RuleParts, wall: number): RuleParts {
  const { calendar } = rule
  if (calendar === undefined) return withDaysOfStart(rule, wall, gregorianDateAt)
  const month = calendarMonthAt(calendar, wall)
  return withDaysOfStart(rule, wall, () => ({ monthDays: [dayOfMonth(month, wall)], ...monthParts(month) }))
}

/** The parts that name just this month. */
export function monthParts({ number, isLeap }: CalendarMonth): Pick<RuleParts, 'months' | 'leapMonths'> {
  return isLeap ? { months: NONE, leapMonths: [number] } : { months: [number] }
}
