import { type Frequency, isSubDaily, type RuleParts } from '../rule/parts'
import { parseTime } from '../time/parse-time'
import { shortestMonth, withAllMonths, wordsIn } from './calendars'
import { type Days, daysOf, groupOf, pickedDays, weekdayRangeText } from './days'
import type { Unit } from './formats'
import type { Words } from './language'
import { aside, clauses, dateText, dateTimeText, type Phrase, spaced } from './phrases'
import { canMissDays, canMissMonth, daysCountedInYear, isPlain, simplified } from './simplify'
import { steppedTimesText, timesPerDay, timesText } from './times'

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
export function patternText(given: RuleParts, gregorianWords: Words, isElapsed = false): string {
  const rule = simplified(withAllMonths(given), isElapsed)
  const { frequency, positions, weekStart, calendar } = rule
  const words = wordsIn(calendar, gregorianWords)
  const picked = timesPerDay(rule) === 1 ? pickedDays(rule, words) : undefined
  const days = picked ?? daysOf(rule, words)
  const { steps, limits } = isSubDaily(rule) ? withinDays(rule, days, words, isElapsed) : onDays(rule, days, words)
  const pattern = clauses(
    steps,
    limits.length > 0 && words.butOnly(limits),
    positions.length > 0 && picked === undefined && words.keeping(positions, UNITS[frequency]),
  )
  return spaced(
    pattern,
    aside(
      calendar && words.calendars[calendar],
      weekStart !== 'monday' && words.weeksStartOn(words.weekday(weekStart)),
    ),
  )
}

/** How often a rule steps, and what narrows that down. */
interface Pattern {
  readonly steps: string
  readonly limits: string[]
}

function withinDays(rule: RuleParts, { chosen, limits }: Days, words: Words, isElapsed: boolean): Pattern {
  const every = spaced(words.every(rule.interval, UNITS[rule.frequency]), aside(isElapsed && words.inElapsedTime))
  const times = timesText(rule, words)
  if (limitsItsOwnUnit(rule)) return { steps: spaced(every, chosen), limits: [...limits, times] }
  return { steps: spaced(every, times, chosen), limits }
}

function onDays(rule: RuleParts, days: Days, words: Words): Pattern {
  const join = words.pausesBeforeDays && rule.frequency !== 'daily' ? clauses : spaced
  const { steps, limits } = (rule.interval === 1 && idiom(rule, days, words)) || {
    steps: join(words.every(rule.interval, UNITS[rule.frequency]), days.chosen),
    limits: days.limits,
  }
  const dayText = spaced(steps, missingDaysText(rule, words))
  const stepped = steppedTimesText(rule, words)
  return { steps: stepped ? clauses(dayText, stepped) : spaced(dayText, timesText(rule, words)), limits }
}

/** What a language has its own way to say, for a rule that skips no period. */
function idiom(rule: RuleParts, { chosen, limits, isOfMonth }: Days, words: Words): Pattern | undefined {
  // Positions pick from the period, so the sentence has to open with it.
  if (rule.positions.length > 0 && !isOfMonth) return undefined
  const { frequency, weekdays, monthDays } = rule
  const names = weekdays.map(({ weekday }) => words.weekday(weekday))
  if (frequency === 'weekly' && weekdays.length > 0 && monthDays.length + daysCountedInYear(rule) === 0) {
    const isWeekdays = groupOf(weekdays) === 'weekday'
    if (!isWeekdays && weekdayRangeText(weekdays, words)) return undefined
    const [whole, said] = isWeekdays
      ? [words.everyWeekday, words.onWeekdays]
      : [words.everyWeekOn(names), words.onDaysOfWeek(names)]
    return { steps: whole + chosen.slice(said.length), limits }
  }
  if (!isOfMonth || chosen === '') return undefined
  const [[name], [day = 0]] = [names, monthDays]
  const isPair =
    names.length === 1 && monthDays.length === 1 && day > 0 && weekdays.every(isPlain) && rule.missingDays === 'skip'
  // The weekday is the first of the limits.
  if (isPair && name) return { steps: words.everyWeekdayThe(name, day), limits: limits.slice(1) }
  return { steps: words.everyMonthOn(chosen), limits }
}

function missingDaysText(rule: RuleParts, words: Words): Phrase {
  const { missingDays, monthDays } = rule
  if (missingDays === 'skip') return false
  const isAnywhere = monthDays.some((day) => day < -shortestMonth(rule))
  return aside(
    canMissMonth(rule) && words.missingLeapMonth[missingDays],
    canMissDays(rule) && words.missingDays[missingDays][isAnywhere ? 1 : 0],
  )
}

export function countText(count: number | undefined, hasOtherEnd: boolean, words: Words): Phrase {
  return count !== undefined && (hasOtherEnd ? words.atMost(count) : words.times(count))
}

/** Its times choose among its steps and place none: "every 7 minutes at 30 past the hour" would promise that time. */
function limitsItsOwnUnit({ frequency, interval, hours, minutes, seconds }: RuleParts): boolean {
  if (frequency === 'hourly') return hours.length > 0 && interval > 1 && minutes.length + seconds.length === 0
  return minutes.length > 0 || (frequency === 'secondly' && seconds.length > 0)
}

function untilText(until: string, words: Words): string {
  const { kind, ms } = parseTime(until, 'until')
  return kind === 'date' ? dateText(ms, words) : spaced(dateTimeText(ms, words), kind === 'instant' && 'UTC')
}
