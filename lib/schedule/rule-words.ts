import type { Answer } from '../native/addon'
import { WordReader, type WordWriter, writeNumber } from '../native/words'
import { WEEKDAYS } from '../time/calendar-names'
import { parseTime } from '../time/parse-time'
import { formatDate, formatWall } from '../time/wall'
import {
  FREQUENCIES,
  MISSING_DAYS,
  NONE,
  NUMBER_PARTS,
  type NumberPart,
  numberList,
  type RuleParts,
  type RuleWeekday,
  readPosition,
  weekdayList,
} from './rule-parts'

// The layout that `src/node/rule.rs` reads and writes.

const UNTIL_KINDS = ['date', 'wall', 'instant'] as const

export function writeRule(words: WordWriter, parts: RuleParts): void {
  words
    .number(FREQUENCIES.indexOf(parts.frequency))
    .number(parts.interval)
    .optional(parts.count, writeNumber)
    .optional(parts.until, writeUntil)
    .number(WEEKDAYS.indexOf(parts.weekStart))
    .number(MISSING_DAYS.indexOf(parts.missingDays))
    .list(parts.weekdays, writeWeekday)
    .numbers(parts.monthDays)
    .numbers(parts.yearDays)
    .numbers(parts.weekNumbers)
    .numbers(parts.months)
    .numbers(parts.hours)
    .numbers(parts.minutes)
    .numbers(parts.seconds)
    .numbers(parts.positions)
}

function writeUntil(words: WordWriter, until: string): void {
  const { kind, ms } = parseTime(until, 'until')
  words.number(UNTIL_KINDS.indexOf(kind)).number(ms)
}

function writeWeekday(words: WordWriter, { weekday, nth = 0 }: RuleWeekday): void {
  words.number(WEEKDAYS.indexOf(weekday)).number(nth)
}

export function formatUntil(kind: (typeof UNTIL_KINDS)[number], ms: number): string {
  return kind === 'date' ? formatDate(ms) : formatWall(ms) + (kind === 'instant' ? 'Z' : '')
}

export function readRuleWords(answer: Answer): RuleParts {
  const words = new WordReader(answer)
  const frequency = words.choice(FREQUENCIES)
  const interval = words.number()
  const count = words.optional(readNumber)
  const until = words.optional(() => formatUntil(words.choice(UNTIL_KINDS), words.number()))
  const parts: { -readonly [Part in keyof RuleParts]: RuleParts[Part] } = {
    frequency,
    interval,
    weekStart: words.choice(WEEKDAYS),
    missingDays: words.choice(MISSING_DAYS),
    weekdays: weekdayList(words.list(readWeekday)),
    monthDays: readNumbers(words, 'monthDays'),
    yearDays: readNumbers(words, 'yearDays'),
    weekNumbers: readNumbers(words, 'weekNumbers'),
    months: readNumbers(words, 'months'),
    hours: readNumbers(words, 'hours'),
    minutes: readNumbers(words, 'minutes'),
    seconds: readNumbers(words, 'seconds'),
    positions: readNumbers(words, 'positions'),
  }
  if (count !== undefined) parts.count = count
  if (until !== undefined) parts.until = until
  return parts
}

function readNumbers(words: WordReader, part: NumberPart): readonly number[] {
  return words.takes(0) ? NONE : numberList(part, words.list(readNumber), NUMBER_PARTS[part].name)
}

function readNumber(words: WordReader): number {
  return words.number()
}

function readWeekday(words: WordReader): RuleWeekday {
  const weekday = words.choice(WEEKDAYS)
  const nth = words.number()
  return nth === 0 ? { weekday } : { weekday, nth: readPosition(nth, 53, 'the number in BYDAY') }
}
