import { formatDate, formatWall } from '../civil/wall'
import type { Answer } from '../native/addon'
import { MessageReader, type MessageWriter, writeNumber } from '../native/message'
import { WEEKDAYS } from '../time/calendar-names'
import { parseTime } from '../time/parse-time'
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
} from './parts'

// The layout that `src/node/rule.rs` reads and writes.

const UNTIL_KINDS = ['date', 'wall', 'instant'] as const

export function writeRule(message: MessageWriter, parts: RuleParts): void {
  message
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

function writeUntil(message: MessageWriter, until: string): void {
  const { kind, ms } = parseTime(until, 'until')
  message.number(UNTIL_KINDS.indexOf(kind)).number(ms)
}

function writeWeekday(message: MessageWriter, { weekday, nth = 0 }: RuleWeekday): void {
  message.number(WEEKDAYS.indexOf(weekday)).number(nth)
}

export function formatUntil(kind: (typeof UNTIL_KINDS)[number], ms: number): string {
  return kind === 'date' ? formatDate(ms) : formatWall(ms) + (kind === 'instant' ? 'Z' : '')
}

export function readRuleMessage(answer: Answer): RuleParts {
  const message = new MessageReader(answer)
  const frequency = message.choice(FREQUENCIES)
  const interval = message.number()
  const count = message.optional(readNumber)
  const until = message.optional(() => formatUntil(message.choice(UNTIL_KINDS), message.number()))
  const parts: { -readonly [Part in keyof RuleParts]: RuleParts[Part] } = {
    frequency,
    interval,
    weekStart: message.choice(WEEKDAYS),
    missingDays: message.choice(MISSING_DAYS),
    weekdays: weekdayList(message.list(readWeekday)),
    monthDays: readNumbers(message, 'monthDays'),
    yearDays: readNumbers(message, 'yearDays'),
    weekNumbers: readNumbers(message, 'weekNumbers'),
    months: readNumbers(message, 'months'),
    hours: readNumbers(message, 'hours'),
    minutes: readNumbers(message, 'minutes'),
    seconds: readNumbers(message, 'seconds'),
    positions: readNumbers(message, 'positions'),
  }
  if (count !== undefined) parts.count = count
  if (until !== undefined) parts.until = until
  return parts
}

function readNumbers(message: MessageReader, part: NumberPart): readonly number[] {
  return message.takes(0) ? NONE : numberList(part, message.list(readNumber), NUMBER_PARTS[part].name)
}

function readNumber(message: MessageReader): number {
  return message.number()
}

function readWeekday(message: MessageReader): RuleWeekday {
  const weekday = message.choice(WEEKDAYS)
  const nth = message.number()
  return nth === 0 ? { weekday } : { weekday, nth: readPosition(nth, 53, 'the number in BYDAY') }
}
