import { type Frequency, isSubDaily, type RuleParts } from '../schedule/rule-parts'
import { parseTime } from '../time/parse-time'
import { daysOf, groupOf, pickedDays } from './days'
import type { Unit } from './formats'
import type { Words } from './language'
import { aside, clauses, dateText, dateTimeText, type Phrase, spaced } from './phrases'
import { simplified } from './simplify'
import { timesPerDay, timesText } from './times'

const UNITS: Record<Frequency, Unit> = {
  secondly: 'second',
  minutely: 'minute',
  hourly: 'hour',
  daily: 'day',
  weekly: 'week',
  monthly: 'month',
  yearly: 'year',
}

/** A rule that has no start or zone. */
export function ruleText(rule: RuleParts, words: Words): string {
  const { count, until } = rule
  return clauses(
    patternText(rule, words),
    until !== undefined && words.until(untilText(until, words)),
    countText(count, until !== undefined, words),
  )
}

/** All of a rule but its COUNT and UNTIL. */
export function patternText(given: RuleParts, words: Words, isElapsed = false): string {
  const rule = simplified(given)
  const { frequency, interval, positions, missingDays, weekStart } = rule
  const picked = timesPerDay(rule) === 1 ? pickedDays(rule, words) : undefined
  const { chosen, limits } = picked ?? daysOf(rule, words)
  const every = words.every(interval, UNITS[frequency])
  const isEveryWeekday = frequency === 'weekly' && interval === 1 && groupOf(rule.weekdays) === 'weekday'
  const days =
    isEveryWeekday && chosen.startsWith(words.onWeekdays)
      ? words.everyWeekday + chosen.slice(words.onWeekdays.length)
      : spaced(every, aside(isElapsed && words.inElapsedTime), chosen)
  const missing = aside(missingDays !== 'skip' && words.missingDays[missingDays])
  const times = timesText(rule, words)
  // These times choose among the rule's steps, and place none.
  const timesOnlyLimit = isSubDaily(rule) && limitsItsOwnUnit(rule)
  const allLimits = timesOnlyLimit ? [...limits, times] : limits
  const pattern = clauses(
    spaced(days, missing, !timesOnlyLimit && times),
    allLimits.length > 0 && words.butOnly(allLimits),
    positions.length > 0 && picked === undefined && words.keeping(positions, UNITS[frequency]),
  )
  return spaced(pattern, aside(weekStart !== 'monday' && words.weeksStartOn(words.weekday(weekStart))))
}

export function countText(count: number | undefined, hasOtherEnd: boolean, words: Words): Phrase {
  return count !== undefined && (hasOtherEnd ? words.atMost(count) : words.times(count))
}

/** "Every 2 hours from 9:00" would say that 9:00 is one of them. */
function limitsItsOwnUnit({ frequency, interval, hours, minutes, seconds }: RuleParts): boolean {
  if (frequency === 'hourly') return hours.length > 0 && interval > 1 && minutes.length + seconds.length === 0
  return minutes.length > 0 || (frequency === 'secondly' && seconds.length > 0)
}

function untilText(until: string, words: Words): string {
  const { kind, ms } = parseTime(until, 'until')
  return kind === 'date' ? dateText(ms, words) : spaced(dateTimeText(ms, words), kind === 'instant' && 'UTC')
}
