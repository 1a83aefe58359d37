import { ScheduleError } from '../base/errors'
import { askAddon } from '../native/addon'
import { readRuleMessage } from './message'
import { NUMBER_PARTS, type NumberPart, type RuleParts } from './parts'

/** A rule that lists every value of every part is under 12,000 characters. */
const LONGEST_RULE = 100_000

const WRITTEN_BEFORE_BYDAY: readonly NumberPart[] = ['months', 'weekNumbers', 'yearDays', 'monthDays']
const WRITTEN_AFTER_BYDAY: readonly NumberPart[] = ['hours', 'minutes', 'seconds', 'positions']

export function parseRuleText(text: string): RuleParts {
  if (text.length > LONGEST_RULE) {
    throw new ScheduleError('INVALID_RULE', `the rule has ${text.length} characters: it may have ${LONGEST_RULE}`)
  }
  return readRuleMessage(askAddon((addon, array) => addon.parseRule(text, array)))
}

export function formatRuleText(parts: RuleParts): string {
  const code = (weekday: string): string => weekday.slice(0, 2)
  const numbers = (part: NumberPart): [string, string] => [
    NUMBER_PARTS[part].name,
    part === 'months' ? monthsText(parts) : parts[part].join(','),
  ]
  const moves = parts.missingDays !== 'skip'
  const written: [string, string | number | false | undefined][] = [
    ['RSCALE', parts.calendar ?? (moves && 'GREGORIAN')],
    ['FREQ', parts.frequency],
    ['INTERVAL', parts.interval > 1 && parts.interval],
    ...WRITTEN_BEFORE_BYDAY.map(numbers),
    ['BYEASTER', parts.easterOffsets?.join(',')],
    ['BYDAY', parts.weekdays.map(({ weekday, nth }) => `${nth ?? ''}${code(weekday)}`).join(',')],
    ...WRITTEN_AFTER_BYDAY.map(numbers),
    ['WKST', parts.weekStart !== 'monday' && code(parts.weekStart)],
    ['SKIP', moves && parts.missingDays],
    ['COUNT', parts.count],
    ['UNTIL', parts.until?.replace(/[-:]/g, '')],
  ]
  return written
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}=${value}`.toUpperCase())
    .join(';')
}

/** In the order of the year, so a leap month comes after the month whose number it has. */
function monthsText({ months, leapMonths }: RuleParts): string {
  if (leapMonths === undefined) return months.join(',')
  const entries = [...months.map(String), ...leapMonths.map((month) => `${month}L`)]
  return entries.sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10)).join(',')
}
