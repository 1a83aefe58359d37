import { hasLeapMonths } from '../rule/calendars'
import { namesDays } from '../rule/days'
import { isSubDaily, NONE, type RuleParts, type RuleWeekday, weekdayList } from '../rule/parts'
import { shortestMonth } from './calendars'
import { runsOf } from './formats'

/** A rule with the same occurrences from any start, in the form in which people say it. */
export function simplified(given: RuleParts, isElapsed: boolean): RuleParts {
  const frequency = !isElapsed && isDailyByItsHours(given) ? 'daily' : given.frequency
  const rule = { ...given, frequency, weekdays: effectiveWeekdays(given) }
  return {
    ...rule,
    weekStart: weekStartMatters(rule) ? rule.weekStart : 'monday',
    missingDays: canMissDays(rule) || canMissMonth(rule) ? rule.missingDays : 'skip',
    ...byItsDays(rule),
  }
}

export function isPlain({ nth }: RuleWeekday): boolean {
  return nth === undefined
}

/** Whether an hourly rule takes the hours that it names on all of its days, wherever it starts. */
export function takesItsHours({ frequency, interval, hours, positions }: RuleParts): boolean {
  return frequency === 'hourly' && interval === 1 && hours.length > 0 && positions.length === 0
}

/** "Every hour between 9:00 and 9:59" is every day at 9. */
function isDailyByItsHours(rule: RuleParts): boolean {
  return takesItsHours(rule) && (rule.minutes.length > 0 || runsOf(rule.hours).some((run) => run.length === 1))
}

/** A weekly rule ignores ordinals, and "every Monday" holds the first. */
function effectiveWeekdays({ frequency, weekdays }: RuleParts): readonly RuleWeekday[] {
  const plain = weekdays.filter((entry) => frequency === 'weekly' || isPlain(entry)).map(({ weekday }) => weekday)
  return weekdayList(weekdays.map((entry) => (plain.includes(entry.weekday) ? { weekday: entry.weekday } : entry)))
}

function weekStartMatters(rule: RuleParts): boolean {
  const groupsDays = rule.frequency === 'weekly' && namesDays(rule) && (rule.interval > 1 || rule.positions.length > 0)
  return groupsDays || rule.weekNumbers.length > 0
}

/** How many days the rule names by their place in the year or their distance from Easter. */
export function daysCountedInYear({ yearDays, easterOffsets = NONE }: RuleParts): number {
  return yearDays.length + easterOffsets.length
}

/** Whether the rule names a leap month, or may take one from its start. */
export function canMissMonth(rule: RuleParts): boolean {
  const inheritsMonth = !namesDays(rule) && rule.months.length + rule.weekNumbers.length === 0
  return rule.frequency === 'yearly' && hasLeapMonths(rule.calendar) && (rule.leapMonths !== undefined || inheritsMonth)
}

export function canMissDays(rule: RuleParts): boolean {
  if (rule.frequency !== 'monthly' && rule.frequency !== 'yearly') return false
  return namesDays(rule)
    ? rule.monthDays.some((day) => Math.abs(day) > shortestMonth(rule))
    : rule.weekNumbers.length === 0
}

/** "Every day, but only on Mondays" is every week on Monday, and "every week on all seven days" is every day. */
function byItsDays(rule: RuleParts): Partial<RuleParts> {
  const { frequency, weekdays, monthDays } = rule
  const inYear = daysCountedInYear(rule)
  const skipsNoPeriod = rule.interval === 1 && rule.positions.length === 0
  const movesMonth = rule.missingDays !== 'skip' && canMissMonth(rule)
  if (!skipsNoPeriod || isSubDaily(rule) || movesMonth) return {}
  const picksYearDays = inYear > 0 && weekdays.every(isPlain) && rule.missingDays === 'skip'
  if (picksYearDays) return { frequency: 'yearly' }
  if (frequency === 'monthly' || frequency === 'yearly') {
    if (inYear + rule.weekNumbers.length > 0 || !weekdays.every(isPlain)) return {}
    if (monthDays.length > 0) return rule.months.length === 0 ? { frequency: 'monthly' } : {}
  }
  if (monthDays.length > 0 || !weekdays.every(isPlain)) return { frequency: 'monthly' }
  if (inYear > 0) return { frequency: 'yearly' }
  if (weekdays.length === 7) return { frequency: 'daily', weekdays: NONE }
  return weekdays.length > 0 ? { frequency: 'weekly' } : {}
}
