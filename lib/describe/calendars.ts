import { DAY } from '../civil/wall'
import { hasShortMonth, type RuleCalendar } from '../rule/calendars'
import type { RuleParts } from '../rule/parts'
import type { Words } from './language'

// A rule in another calendar is said like any other, with that calendar's months in place of January to December.

/** A leap month stands between the numbers of its neighbours. */
const LEAP = 0.5

/**
 * A day in the first month of a year with no leap month, from which steps of 30 days meet each month in turn. `Intl`
 * is asked only for the months' names. The Chinese and Korean months have none.
 */
const SAMPLE_DAYS: Record<RuleCalendar, string | undefined> = {
  hebrew: '2025-10-03',
  chinese: undefined,
  dangi: undefined,
  'islamic-civil': '2025-07-07',
  'islamic-tbla': '2025-07-07',
  'islamic-umalqura': '2025-07-07',
  persian: '2025-03-31',
  ethiopic: '2025-09-12',
  coptic: '2025-09-12',
  indian: '2025-04-01',
}
const IN_ADAR_I = '2027-02-20'

/** The rule with its leap months among its `months`, where the words of `wordsIn` can name them. */
export function withAllMonths(rule: RuleParts): RuleParts {
  if (rule.leapMonths === undefined) return rule
  return { ...rule, months: [...rule.months, ...rule.leapMonths.map((month) => month + LEAP)].sort((a, b) => a - b) }
}

export function wordsIn(calendar: RuleCalendar | undefined, words: Words): Words {
  if (calendar === undefined) return words
  const sample = SAMPLE_DAYS[calendar]
  if (sample === undefined) {
    const { name, of, within } = words.numberedMonths
    const month = (number: number): string => name(Math.floor(number), !Number.isInteger(number))
    return { ...words, month, ofMonths: of, ofMonthsAfterNumber: of, inMonths: within }
  }
  const dayIn = (number: number): number =>
    Number.isInteger(number) ? Date.parse(sample) + (number - 1) * 30 * DAY : Date.parse(IN_ADAR_I)
  return { ...words, month: (number) => words.monthIn(calendar, dayIn(number)) }
}

/** The days that every month has. */
export function shortestMonth({ calendar }: RuleParts): number {
  if (calendar === undefined) return 28
  return hasShortMonth(calendar) ? 5 : calendar === 'indian' ? 30 : 29
}
