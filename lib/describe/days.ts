import { isSubDaily, type RuleParts, type RuleWeekday } from '../schedule/rule-parts'
import type { WeekdayName } from '../time/types'
import type { Counted, Words } from './language'
import { monthDayText, type Phrase, spaced } from './phrases'
import { isPlain, namesDays } from './simplify'

/** Which days a rule takes. */
export interface Days {
  /** What follows the frequency: on the 13th. */
  readonly chosen: string
  /** What narrows that down: in March. */
  readonly limits: string[]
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
  const { frequency, weekdays, monthDays, yearDays } = rule
  const [weeks, months] = [weeksText(rule, words), monthsText(rule, words)]
  const inYearlyMonths = frequency === 'yearly' && rule.months.length > 0 && yearDays.length === 0
  // "The first Monday of March" has said the month already.
  const countsInMonths = inYearlyMonths && (monthDays.length > 0 || (weekdays.length > 0 && !weekdays.some(isPlain)))
  const ofMonths = countsInMonths ? words.ofMonths(rule.months.map(words.month)) : undefined
  const special = countsInMonths ? datesText(rule, words) : undefined
  const together = frequency === 'monthly' && yearDays.length === 0 && weekdayTheText(rule, words)

  const sets = together
    ? [together]
    : present([
        yearDays.length > 0 && spaced(words.onNth(yearDays, words.nouns.day), words.ofTheYear),
        monthDays.length > 0 &&
          (special ?? spaced(monthDaysText(monthDays, words), ofMonths ?? monthDayScope(rule, words))),
        weekdays.length > 0 && weekdaysText(rule, monthDays.length === 0 ? ofMonths : undefined, words),
      ])
  const periods = present([weeks, !countsInMonths && months])

  // "Every other day on Mondays" would sound like every other Monday.
  const onlyLimits = frequency === 'daily' ? rule.interval > 1 : frequency === 'monthly' && sets.length === 0
  if (onlyLimits) return { chosen: '', limits: [...sets, ...periods] }
  const isOneList = sets.length <= 1 && yearDays.length + monthDays.length === 0 && weekdays.every(isPlain)
  const readsOn =
    isOneList && (frequency === 'yearly' || frequency === 'daily' || isSubDaily(rule) || rule.interval === 1)
  const chosen = [...sets.splice(0, 1), ...periods.splice(0, readsOn ? 1 : 0)]
  return { chosen: spaced(...chosen), limits: [...sets, ...periods] }
}

/** "The last weekday", where BYSETPOS picks among days that have one name. */
export function pickedDays(rule: RuleParts, words: Words): Days | undefined {
  const { frequency, weekdays, months, positions } = rule
  const hasOneScope = frequency === 'monthly' || (frequency === 'yearly' && months.length <= 1)
  const onlyWeekdays = rule.monthDays.length + rule.yearDays.length + rule.weekNumbers.length === 0
  if (positions.length === 0 || !hasOneScope || !onlyWeekdays || !namesDays(rule)) return undefined
  const [only, other] = weekdays
  const group = groupOf(weekdays)
  const noun = group ? words.nouns[group] : only && !other && isPlain(only) && words.weekday(only.weekday)
  if (!noun) return undefined
  const picked = words.onNth(positions, noun)
  if (frequency === 'monthly') return { chosen: picked, limits: present([monthsText(rule, words)]) }
  const scope = months.length === 0 ? words.ofTheYear : words.ofMonths(months.map(words.month))
  return { chosen: spaced(picked, scope), limits: [] }
}

function present(phrases: Phrase[]): string[] {
  return phrases.filter((phrase): phrase is string => Boolean(phrase))
}

function monthDayScope({ frequency, months, yearDays }: RuleParts, words: Words): Phrase {
  if (yearDays.length > 0) return words.ofTheMonth
  if (frequency === 'yearly' && months.length === 0) return words.ofEveryMonth
  return frequency !== 'monthly' && words.ofTheMonth
}

function monthDaysText(days: readonly number[], words: Words): string {
  const [fromStart, fromEnd] = bySign(days)
  return words.and(
    present([
      fromStart.length > 0 && words.onMonthDays(fromStart),
      fromEnd.length > 0 && words.onNth(fromEnd, words.nouns.day),
    ]),
  )
}

/** On March 15 and on June 15. */
function datesText({ months, monthDays }: RuleParts, words: Words): string | undefined {
  if (monthDays.some((day) => day < 0) || months.length * monthDays.length > MOST_DATES) return undefined
  return words.and(months.flatMap((month) => monthDays.map((day) => words.on(monthDayText(month, day, words)))))
}

function weekdayTheText({ weekdays, monthDays, missingDays }: RuleParts, words: Words): Phrase {
  const [[entry], [day = 0]] = [weekdays, monthDays]
  const isPair = weekdays.length === 1 && monthDays.length === 1 && day > 0 && missingDays === 'skip'
  return isPair && entry && isPlain(entry) && words.onWeekdayThe(words.weekday(entry.weekday), day)
}

function weekdaysText(rule: RuleParts, ofMonths: string | undefined, words: Words): string {
  const { frequency, weekdays, months } = rule
  const isAlone = rule.monthDays.length + rule.yearDays.length === 0
  if (groupOf(weekdays) === 'weekday') return words.onWeekdays
  const plain = weekdays.filter(isPlain).map(({ weekday }) => words.weekday(weekday))
  if (frequency === 'weekly' && isAlone) return words.onDaysOfWeek(plain)

  const nths = new Map<WeekdayName, number[]>()
  for (const { weekday, nth } of weekdays) if (nth !== undefined) nths.set(weekday, [...(nths.get(weekday) ?? []), nth])
  const counted = [...nths].map(([weekday, positions]) => words.onNth(positions, words.weekday(weekday)))
  const countsInYear = frequency === 'yearly' && months.length === 0
  const scope = ofMonths ?? (countsInYear ? words.ofTheYear : (frequency !== 'monthly' || !isAlone) && words.ofTheMonth)
  return spaced(words.and(present([plain.length > 0 && words.onEvery(plain), ...counted])), counted.length > 0 && scope)
}

function weeksText({ weekNumbers }: RuleParts, words: Words): Phrase {
  const [fromStart, fromEnd] = bySign(weekNumbers)
  const weeks = present([
    fromStart.length > 0 && words.inWeeks(fromStart),
    fromEnd.length > 0 && spaced(words.inNthWeek(fromEnd), words.ofTheYear),
  ])
  return words.and(weeks)
}

function monthsText({ months }: RuleParts, words: Words): Phrase {
  return months.length > 0 && words.inMonths(months.map(words.month))
}

function bySign(positions: readonly number[]): [fromStart: number[], fromEnd: number[]] {
  return [positions.filter((position) => position > 0), positions.filter((position) => position < 0)]
}
