import { type Fields, readChoice, readFlag, readLabel, readOptions } from '../base/arguments'
import { invalid } from '../base/errors'
import { isSubDaily, type RuleParts } from '../rule/parts'
import { type Rule, readRule } from '../rule/rule'
import { defaultLength, NO_LENGTH, readWholeSeconds } from '../time/duration'
import { checkLocalOrder, type LocalClock, midnightOf, readLocal, readStart, toStart } from '../time/local-time'
import { parseTime } from '../time/parse-time'
import { zoneFor } from '../time/read-time'
import { readTimeOfDay } from '../time/time-of-day'
import {
  type Definition,
  type Details,
  type Exception,
  emptyDefinition,
  exceptionAt,
  type OneOff,
  type Recurrence,
  type Series,
  seriesOf,
} from './definition'

// Turns the arguments of a schedule's building calls into parts of its definition.

export const NONEXISTENT_TIMES = ['shift', 'skip'] as const
export const REPEATED_TIMES = ['first', 'last'] as const
export const CLOCKS = ['wall', 'elapsed'] as const

const SCHEDULE_KEYS = ['startsAt', 'endsAt', 'timeZone', 'duration', 'nonexistentTime', 'repeatedTime'] as const
const DETAIL_KEYS = ['duration', 'label', 'allDay'] as const
const TIMING_KEYS = ['timeOfDay', 'startsAt', 'endsAt'] as const
const SHORTCUT_KEYS = [...TIMING_KEYS, ...DETAIL_KEYS, 'interval', 'count'] as const
const REPEAT_KEYS = [...TIMING_KEYS, ...DETAIL_KEYS, 'clock'] as const
const EXCEPTION_RULE_KEYS = [...TIMING_KEYS, 'allDay', 'clock'] as const

export function readScheduleOptions(value: unknown): Definition {
  const options = readOptions(value, SCHEDULE_KEYS)
  if (options.startsAt === undefined)
    throw invalid('INVALID_ARGUMENT', 'startsAt', undefined, 'a schedule needs a start')
  const start = parseTime(options.startsAt, 'startsAt')
  const clock: LocalClock = {
    zone: zoneFor(options.timeZone, start),
    repeatedTime: readChoice(options.repeatedTime, REPEATED_TIMES, 'repeatedTime'),
  }
  const startsAt = toStart(start, clock, 'startsAt', options.startsAt)
  const endsAt = options.endsAt === undefined ? undefined : readLocal(options.endsAt, clock, 'endsAt')
  if (endsAt !== undefined) checkLocalOrder(startsAt, endsAt, clock, ['startsAt', 'endsAt'])
  const length = options.duration === undefined ? NO_LENGTH : readWholeSeconds(options.duration, 'duration')
  const nonexistentTime = readChoice(options.nonexistentTime, NONEXISTENT_TIMES, 'nonexistentTime')
  return emptyDefinition(clock.zone, startsAt, length, { endsAt, nonexistentTime, repeatedTime: clock.repeatedTime })
}

function readDetails(options: Fields<(typeof DETAIL_KEYS)[number]>, definition: Definition): Details {
  const allDay = readFlag(options.allDay, 'allDay')
  const length =
    options.duration === undefined ? defaultLength(definition, allDay) : readWholeSeconds(options.duration, 'duration')
  return { length, label: readLabel(options.label), allDay }
}

export function checkAllDayRule(rule: RuleParts): void {
  if (!isSubDaily(rule)) return
  throw invalid('INVALID_RULE', 'the frequency', rule.frequency, 'an all-day series repeats daily or less often')
}

function readRecurrence(
  rule: RuleParts,
  options: Fields<(typeof EXCEPTION_RULE_KEYS)[number]>,
  definition: Definition,
): Recurrence {
  const allDay = readFlag(options.allDay, 'allDay')
  if (allDay) checkAllDayRule(rule)
  if (allDay && options.timeOfDay !== undefined) {
    throw invalid(
      'INVALID_ARGUMENT',
      'timeOfDay',
      options.timeOfDay,
      'an all-day series has none, so leave one of the two out',
    )
  }
  const startsAt =
    options.startsAt === undefined ? definition.startsAt : readStart(options.startsAt, definition, 'startsAt')
  const endsAt = options.endsAt === undefined ? definition.endsAt : readLocal(options.endsAt, definition, 'endsAt')
  if (endsAt !== undefined) checkLocalOrder(startsAt, endsAt, definition, ['startsAt', 'endsAt'])
  const timeOfDay = options.timeOfDay === undefined ? undefined : readTimeOfDay(options.timeOfDay, 'timeOfDay')
  const elapsed = readChoice(options.clock, CLOCKS, 'clock') === 'elapsed' && isSubDaily(rule)
  return { rule, startsAt, endsAt, timeOfDay, allDay, elapsed }
}

export function readSeries(rule: unknown, value: unknown, definition: Definition): Series {
  const options = readOptions(value, REPEAT_KEYS)
  return seriesOf(readRecurrence(readRule(rule, 'rule'), options, definition), readDetails(options, definition))
}

/** `ruleEvery` makes the shortcut's rule for an interval. */
export function readShortcut(ruleEvery: (interval?: number) => Rule, value: unknown, definition: Definition): Series {
  const options = readOptions(value, SHORTCUT_KEYS)
  const endless = ruleEvery(options.interval as number | undefined)
  const { parts } = options.count === undefined ? endless : endless.count(options.count as number)
  const { startsAt, endsAt, timeOfDay, allDay } = readRecurrence(parts, options, definition)
  const elapsed = isSubDaily(parts)
  const phaseFromFirstMatch = !elapsed && parts.interval > 1
  const recurrence = { rule: parts, startsAt, endsAt, timeOfDay, allDay, elapsed, phaseFromFirstMatch }
  return seriesOf(recurrence, readDetails(options, definition))
}

export function readExceptionRule(rule: unknown, value: unknown, definition: Definition): Recurrence {
  const options = readOptions(value, EXCEPTION_RULE_KEYS)
  const recurrence = readRecurrence(readRule(rule, 'rule'), options, definition)
  // Otherwise a start at 09:00 would spare its own day, which began earlier.
  return recurrence.allDay ? { ...recurrence, startsAt: midnightOf(recurrence.startsAt) } : recurrence
}

export function readOneOff(time: unknown, value: unknown, definition: Definition): OneOff {
  const details = readDetails(readOptions(value, DETAIL_KEYS), definition)
  const at = readStart(time, definition, 'the time')
  return { at: details.allDay ? midnightOf(at) : at, ...details }
}

export function readException(value: unknown, clock: LocalClock): Exception {
  const time = parseTime(value, 'the exception')
  const start = toStart(time, clock, 'the exception', value)
  return time.kind === 'date' ? exceptionAt(midnightOf(start), true) : exceptionAt(start, false)
}
