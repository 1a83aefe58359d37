import { weekdayAt } from '../time/calendar-names'
import type { RuleParts } from './parts'

// The days that a rule leaves to its start, for whatever says the rule in other terms. `src/rule/day_filter.rs` agrees.

export function namesDays({ weekdays, monthDays, yearDays }: RuleParts): boolean {
  return weekdays.length + monthDays.length + yearDays.length > 0
}

/** Spells out the days that `rule` takes from a start at `wall`. */
export function withOwnDays(rule: RuleParts, wall: number): RuleParts {
  const { frequency, weekNumbers, months } = rule
  const isCoarse = frequency === 'weekly' || frequency === 'monthly' || frequency === 'yearly'
  if (!isCoarse || namesDays(rule)) return rule
  if (frequency === 'weekly' || weekNumbers.length > 0) return { ...rule, weekdays: [{ weekday: weekdayAt(wall) }] }
  const date = new Date(wall)
  const inheritsMonth = frequency === 'yearly' && months.length === 0
  return { ...rule, monthDays: [date.getUTCDate()], months: inheritsMonth ? [date.getUTCMonth() + 1] : months }
}
