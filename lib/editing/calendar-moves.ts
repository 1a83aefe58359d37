import { DAY } from '../civil/wall'
import { type CalendarMonth, calendarMonthAt, dayOfMonth } from '../rule/calendar-month'
import type { RuleCalendar } from '../rule/calendars'
import { monthParts } from '../rule/days'
import { changedParts, type RuleParts } from '../rule/parts'

/**
 * Drags the one day of the month that a monthly or yearly rule names in another calendar. Gives the new rule, and where
 * each date of the old one goes, or `undefined` if the rule names more months than one drag can speak for.
 */
export function movedInCalendar(
  rule: RuleParts,
  calendar: RuleCalendar,
  old: number,
  from: number,
  to: number,
): { rule: RuleParts; place(date: number): number } | undefined {
  const { frequency, months, leapMonths = [], missingDays } = rule
  const monthCount = months.length + leapMonths.length
  if (monthCount > (frequency === 'yearly' ? 1 : 0)) return undefined
  const monthAt = (wall: number): CalendarMonth => calendarMonthAt(calendar, wall)
  /** The month on whose account the rule gives `date`, which a missing day may have left. */
  const sourceOf = (date: number): CalendarMonth => {
    const month = monthAt(date)
    if (missingDays === 'forward' && old > 1 && date === month.start) return monthAt(date - DAY)
    return missingDays === 'backward' && old < -1 && date === month.end - DAY ? monthAt(month.end) : month
  }
  const [source, target] = [sourceOf(from), monthAt(to)]
  const position = (to - target.end) / DAY === old ? old : dayOfMonth(target, to)

  // Ranks put months in order, and leave room for a leap month that a year lacks.
  const rankOf = (month: CalendarMonth): number =>
    monthCount === 0 ? month.index : month.year * 32 + month.number * 2 + Number(month.isLeap)
  const wantedRank = (month: CalendarMonth): number =>
    rankOf(target) + (monthCount === 0 ? month.index - source.index : (month.year - source.year) * 32)

  const place = (date: number): number => {
    const wanted = wantedRank(sourceOf(date))
    let month = monthAt(date + to - from)
    while (rankOf(month) < wanted) month = monthAt(month.end)
    while (rankOf(month) > wanted) month = monthAt(month.start - DAY)
    if (rankOf(month) !== wanted && missingDays !== 'backward') {
      if (missingDays === 'skip') return NaN
      month = monthAt(month.end)
    }
    const placed = position > 0 ? month.start + (position - 1) * DAY : month.end + position * DAY
    if (placed >= month.start && placed < month.end) return placed
    if (missingDays === 'skip') return NaN
    return (placed < month.start ? month.start : month.end) - (missingDays === 'backward' ? DAY : 0)
  }
  const { leapMonths: _, ...ordinary } = rule
  return { rule: changedParts(ordinary, { monthDays: [position], ...(monthCount > 0 && monthParts(target)) }), place }
}
