import type { WeekdayName } from '../civil/types'
import { hasLeapMonths } from '../rule/calendars'
import { namesDays } from '../rule/days'
import { isSubDaily, type RuleParts, type RuleWeekday } from '../rule/parts'
import { WEEKDAYS } from '../time/calendar-names'
import { runsOf, SHORTEST_RANGE } from './formats'
import type { Counted, Words } from './language'
import { monthDayText, type Phrase, spaced } from './phrases'
import { daysCountedInYear, isPlain } from './simplify'

/** Which days a rule takes. */
export interface Days {
  /** What follows the frequency: on the 13th. */
  readonly chosen: string
  /** What narrows that down: in March. */
  readonly limits: string[]
  /** `chosen` counts within a month, and does not say so. */
  readonly isOfMonth?: boolean
}

const GROUPS: Record<string, Counted> = {
  'monday,tuesday,wednesday,thursday,friday': 'weekday',
  'monday,tuesday,wednesday,thursday,friday,saturday,sunday': 'day',
  'saturday,sunday': 'weekendDay',
}

/** More dates than this are said as days and months. */
const MOST_DATES = 4

/** The noun for one of these weekdays, if together they have one. */
export function groupOf(weekdays: readonly RuleWeekday[]): Counted | undefined {
  return weekdays.every(isPlain) ? GROUPS[weekdays.map(({ weekday }) => weekday).join()] : undefined
}

export function daysOf(rule: RuleParts, words: Words): Days {
  const { frequency, weekdays, monthDays, yearDays, easterOffsets } = rule
  const inYear = daysCountedInYear(rule)
  const [weeks, months] = [weeksText(rule, words), monthsText(rule, words)]
  const inYearlyMonths = frequency === 'yearly' && rule.months.length > 0 && inYear === 0
  // "The first Monday of March" has said the month already.
  const countsInMonths = inYearlyMonths && (monthDays.length > 0 || (weekdays.length > 0 && !weekdays.some(isPlain)))
  const ofMonths = countsInMonths ? words.ofMonths(rule.months.map(words.month)) : undefined
  const special = countsInMonths && rule.calendar === undefined ? datesText(rule, words) : undefined
  const ofDays = (): Phrase =>
    countsInMonths && monthDays.every((day) => day > 0)
      ? words.ofMonthsAfterNumber(rule.months.map(words.month))
      : ofMonths

  const sets = present([
    easterOffsets && words.and(easterOffsets.map(words.fromEaster)),
    yearDays.length > 0 && spaced(words.onNth(yearDays, words.nouns.day), words.ofTheYear),
    monthDays.length > 0 &&
      (special ?? spaced(monthDaysText(monthDays, words), ofDays() ?? monthDayScope(rule, words))),
    weekdays.length > 0 && weekdaysText(rule, monthDays.length === 0 ? ofMonths : undefined, words),
  ])
  const periods = present([weeks, !countsInMonths && months])

  // "Every other day on Mondays" would sound like every other Monday.
  const onlyLimits = frequency === 'daily' ? rule.interval > 1 : frequency === 'monthly' && sets.length === 0
  if (onlyLimits) return { chosen: '', limits: [...sets, ...periods] }
  const isOneList = sets.length <= 1 && inYear + monthDays.length === 0 && weekdays.every(isPlain)
  const readsOn =
    isOneList && (frequency === 'yearly' || frequency === 'daily' || isSubDaily(rule) || rule.interval === 1)
  const chosen = [...sets.splice(0, 1), ...periods.splice(0, readsOn ? 1 : 0)]
  const isOfMonth = frequency === 'monthly' && inYear === 0 && (monthDays.length > 0 || !weekdays.some(isPlain))
  return { chosen: spaced(...chosen), limits: [...sets, ...periods], isOfMonth }
}

/** "The last weekday", where BYSETPOS picks among days that have one name. */
export function pickedDays(rule: RuleParts, words: Words): Days | undefined {
  const { frequency, weekdays, months, positions } = rule
  const hasOneScope = frequency === 'monthly' || (frequency === 'yearly' && months.length <= 1)
  const onlyWeekdays = rule.monthDays.length + daysCountedInYear(rule) + rule.weekNumbers.length === 0
  if (positions.length === 0 || !hasOneScope || !onlyWeekdays || !namesDays(rule)) return undefined
  const [only, other] = weekdays
  const group = groupOf(weekdays)
  const noun = group ? words.nouns[group] : only && !other && isPlain(only) && words.weekday(only.weekday)
  if (!noun) return undefined
  const picked = words.onNth(positions, noun)
  if (frequency === 'monthly') return { chosen: picked, limits: present([monthsText(rule, words)]), isOfMonth: true }
  const scope = months.length === 0 ? words.ofTheYear : words.ofMonths(months.map(words.month))
  return { chosen: spaced(picked, scope), limits: [] }
}

function present(phrases: Phrase[]): string[] {
  return phrases.filter((phrase): phrase is string => Boolean(phrase))
}

function monthDayScope(rule: RuleParts, words: Words): Phrase {
  const { frequency, months } = rule
  if (daysCountedInYear(rule) > 0) return words.ofTheMonth
  if (frequency === 'yearly' && months.length === 0) return words.ofEveryMonth
  return frequency !== 'monthly' && words.ofTheMonth
}

function monthDaysText(days: readonly number[], words: Words): string {
  const [fromStart, fromEnd] = bySign(days)
  // Beside "the last day" the numbers join its list, as one list inside another would say "and" twice.
  const list = (loose: number[]): string[] =>
    fromEnd.length > 0 ? loose.map((day) => words.onMonthDays([day])) : [words.onMonthDays(loose)]
  const numbered = inRanges(fromStart, list, words.monthDayRange)
  return words.joinDays(present([...numbered, fromEnd.length > 0 && words.onNth(fromEnd, words.nouns.day)]))
}

/** A phrase for each long run of numbers, and a list for those between. */
function inRanges(
  values: readonly number[],
  list: (values: number[]) => string[],
  range: (first: number, last: number) => string,
): string[] {
  const phrases: string[] = []
  let loose: number[] = []
  for (const run of runsOf(values)) {
    if (run.length < SHORTEST_RANGE) {
      loose.push(...run)
      continue
    }
    if (loose.length > 0) phrases.push(...list(loose))
    phrases.push(range(Math.min(...run), Math.max(...run)))
    loose = []
  }
  return loose.length > 0 ? [...phrases, ...list(loose)] : phrases
}

/** From Monday to Thursday, if the weekdays are one long run. */
export function weekdayRangeText(weekdays: readonly RuleWeekday[], words: Words): Phrase {
  const [first, last] = [weekdays[0], weekdays.at(-1)]
  const runs = runsOf(weekdays.map(({ weekday }) => WEEKDAYS.indexOf(weekday) || 7))
  const isRange = weekdays.length >= SHORTEST_RANGE && runs.length === 1 && weekdays.every(isPlain)
  return isRange && first && last && words.weekdayRange(words.weekday(first.weekday), words.weekday(last.weekday))
}

/** On March 15 and June 15. */
function datesText({ months, monthDays }: RuleParts, words: Words): string | undefined {
  if (monthDays.some((day) => day < 0) || months.length * monthDays.length > MOST_DATES) return undefined
  return words.joinDays(months.flatMap((month) => monthDays.map((day) => words.on(monthDayText(month, day, words)))))
}

function weekdaysText(rule: RuleParts, ofMonths: string | undefined, words: Words): string {
  const { frequency, weekdays, months } = rule
  const isAlone = rule.monthDays.length + daysCountedInYear(rule) === 0
  if (groupOf(weekdays) === 'weekday') return words.onWeekdays
  const range = weekdayRangeText(weekdays, words)
  if (range) return range
  const plain = weekdays.filter(isPlain).map(({ weekday }) => words.weekday(weekday))
  const isOfWeek = frequency === 'weekly' || (frequency === 'yearly' && rule.weekNumbers.length > 0)
  if (isOfWeek && isAlone && weekdays.every(isPlain)) return words.onDaysOfWeek(plain)
  const onAll = isAlone && (frequency === 'monthly' || frequency === 'yearly') ? words.onEach : words.onEvery

  const nths = new Map<WeekdayName, number[]>()
  for (const { weekday, nth } of weekdays) if (nth !== undefined) nths.set(weekday, [...(nths.get(weekday) ?? []), nth])
  const counted = [...nths].map(([weekday, positions]) => words.onNth(positions, words.weekday(weekday)))
  const countsInYear = frequency === 'yearly' && months.length === 0
  const scope = ofMonths ?? (countsInYear ? words.ofTheYear : (frequency !== 'monthly' || !isAlone) && words.ofTheMonth)
  return spaced(words.joinDays(present([plain.length > 0 && onAll(plain), ...counted])), counted.length > 0 && scope)
}

function weeksText({ weekNumbers }: RuleParts, words: Words): Phrase {
  const [fromStart, fromEnd] = bySign(weekNumbers)
  const weeks = present([
    fromStart.length > 0 && words.inWeeks(fromStart),
    fromEnd.length > 0 && spaced(words.inNthWeek(fromEnd), words.ofTheYear),
  ])
  return words.and(weeks)
}

function monthsText(rule: RuleParts, words: Words): Phrase {
  const list = (months: readonly number[]): string => words.inMonths(months.map(words.month))
  if (rule.months.length === 0) return false
  // "Every year from June to September" would sound like every day of them.
  if (rule.frequency === 'yearly' && !namesDays(rule)) return list(rule.months)
  // A range would seem to hold the leap months within it.
  if (hasLeapMonths(rule.calendar)) return list(rule.months)
  return words.and(
    inRanges(
      rule.months,
      (loose) => [list(loose)],
      (first, last) => words.monthRange(words.month(first), words.month(last)),
    ),
  )
}

function bySign(positions: readonly number[]): [fromStart: number[], fromEnd: number[]] {
  return [positions.filter((position) => position > 0), positions.filter((position) => position < 0)]
}
