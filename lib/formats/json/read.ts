import { type Fields, isRecord, readChoice, readFlag, readInteger, readLabel, readText } from '../../base/arguments'
import { invalid, ScheduleError } from '../../base/errors'
import { DAY, parseOffset } from '../../civil/wall'
import {
  type Definition,
  type Details,
  type Entry,
  type Exception,
  exceptionAt,
  type Move,
  type Recurrence,
  seriesOf,
} from '../../model/definition'
import { type Observance, ObservedZone } from '../../model/observed-zone'
import { CLOCKS, checkAllDayRule, NONEXISTENT_TIMES, REPEATED_TIMES } from '../../model/read-options'
import { isSubDaily, type RuleParts } from '../../rule/parts'
import { parseRuleText } from '../../rule/text'
import { defaultLength, NO_LENGTH, readWholeSeconds } from '../../time/duration'
import { checkLocalOrder, type LocalClock, type LocalSpan, midnightOf } from '../../time/local-time'
import { readTimeOfDay } from '../../time/time-of-day'
import { readZone } from '../../zones/lookup'
import type { Zone } from '../../zones/zone'
import {
  asFormat,
  checkVersion,
  optional,
  parseJSON,
  readArray,
  readObject,
  readStoredStart,
  readStoredTime,
} from './fields'

const SCHEDULE_KEYS = [
  'version',
  'timeZone',
  'startsAt',
  'endsAt',
  'duration',
  'nonexistentTime',
  'repeatedTime',
  'series',
  'moves',
  'exceptions',
  'exceptionRules',
  'exclusions',
] as const
const BOUND_KEYS = ['startsAt', 'endsAt', 'resumesAt', 'timeOfDay'] as const
const RECURRENCE_KEYS = ['rule', ...BOUND_KEYS, 'allDay', 'clock', 'phase', 'includesStart', 'shiftSeconds'] as const
const DETAIL_KEYS = ['duration', 'label', 'allDay'] as const
const OBSERVANCE_KEYS = ['startsAt', 'offsetFrom', 'offsetTo', 'isDst', 'abbreviation', 'rules', 'dates'] as const
const LONGEST_SHIFT = 3_660_000 * 86_400

type Defaults = LocalClock & Pick<Definition, 'startsAt' | 'endsAt' | 'length'>

export function readScheduleJSON(input: unknown): Definition {
  return asFormat(() => readDefinition(parseJSON(input), ''))
}

/** `prefix` is the path to a schedule inside another document, with its dot. */
export function readDefinition(value: unknown, prefix: string): Definition {
  checkVersion(value, prefix, 'schedule')
  const json = readObject(value, SCHEDULE_KEYS, prefix.slice(0, -1) || 'the JSON')
  const defaults: Defaults = {
    zone: readStoredZone(json.timeZone, `${prefix}timeZone`),
    repeatedTime: readChoice(json.repeatedTime, REPEATED_TIMES, `${prefix}repeatedTime`),
    startsAt: readStoredStart(json.startsAt, `${prefix}startsAt`),
    endsAt: optional(json.endsAt, `${prefix}endsAt`, readStoredTime),
    length: optional(json.duration, `${prefix}duration`, readWholeSeconds) ?? NO_LENGTH,
  }
  checkStoredOrder(defaults, defaults, prefix)
  return {
    zone: defaults.zone,
    startsAt: defaults.startsAt,
    endsAt: defaults.endsAt,
    length: defaults.length,
    nonexistentTime: readChoice(json.nonexistentTime, NONEXISTENT_TIMES, `${prefix}nonexistentTime`),
    repeatedTime: defaults.repeatedTime,
    entries: readArray(json.series, `${prefix}series`, (item, path) => readEntry(item, path, defaults)),
    moves: readArray(json.moves, `${prefix}moves`, (item, path) => readMove(item, path, defaults)),
    exceptions: readArray(json.exceptions, `${prefix}exceptions`, readException),
    exceptionRules: readArray(json.exceptionRules, `${prefix}exceptionRules`, (item, path) =>
      readRecurrence(readObject(item, RECURRENCE_KEYS, path), path, defaults),
    ),
    exclusions: readArray(json.exclusions, `${prefix}exclusions`, (item, path) => readStoredSpan(item, path, defaults)),
  }
}

export function readStoredSpan(value: unknown, path: string, clock: LocalClock): LocalSpan {
  const json = readObject(value, ['startsAt', 'endsAt'], path)
  const span = {
    startsAt: readStoredTime(json.startsAt, `${path}.startsAt`),
    endsAt: readStoredTime(json.endsAt, `${path}.endsAt`),
  }
  checkStoredOrder(span, clock, `${path}.`)
  return span
}

/** Near a clock change the order depends on the zone's rules, which may have changed since this was stored. */
function checkStoredOrder(
  { startsAt, endsAt }: Pick<Recurrence, 'startsAt' | 'endsAt'>,
  clock: LocalClock,
  prefix: string,
): void {
  if (endsAt === undefined || (endsAt.repeated !== startsAt.repeated && endsAt.wall > startsAt.wall - DAY)) return
  checkLocalOrder(startsAt, endsAt, clock, [`${prefix}startsAt`, `${prefix}endsAt`])
}

function readEntry(value: unknown, path: string, defaults: Defaults): Entry {
  if (isRecord(value) && value.at !== undefined) {
    const json = readObject(value, ['at', ...DETAIL_KEYS], path)
    return { at: readStoredStart(json.at, `${path}.at`), ...readDetails(json, path, defaults) }
  }
  const json = readObject(value, [...RECURRENCE_KEYS, 'duration', 'label'], path)
  return seriesOf(readRecurrence(json, path, defaults), readDetails(json, path, defaults))
}

function readMove(value: unknown, path: string, defaults: Defaults): Move {
  const json = readObject(value, ['from', 'to', ...DETAIL_KEYS, 'despiteExceptions'], path)
  return {
    from: readStoredStart(json.from, `${path}.from`),
    to: readStoredStart(json.to, `${path}.to`),
    ...readDetails(json, path, defaults),
    despiteExceptions: readFlag(json.despiteExceptions, `${path}.despiteExceptions`),
  }
}

function readDetails(json: Fields<(typeof DETAIL_KEYS)[number]>, path: string, defaults: Defaults): Details {
  const allDay = readFlag(json.allDay, `${path}.allDay`)
  const length = optional(json.duration, `${path}.duration`, readWholeSeconds) ?? defaultLength(defaults, allDay)
  return { length, label: readLabel(json.label, `${path}.label`), allDay }
}

function readRecurrence(json: Fields<(typeof RECURRENCE_KEYS)[number]>, path: string, defaults: Defaults): Recurrence {
  const allDay = readFlag(json.allDay, `${path}.allDay`)
  const rule = readStoredRule(json.rule, `${path}.rule`, allDay)
  const startsAt = optional(json.startsAt, `${path}.startsAt`, readStoredStart) ?? defaults.startsAt
  const includesStart = readFlag(json.includesStart, `${path}.includesStart`)
  const recurrence = {
    rule,
    // An included start is an occurrence, and a whole day begins at midnight.
    startsAt: allDay && includesStart ? midnightOf(startsAt) : startsAt,
    endsAt: optional(json.endsAt, `${path}.endsAt`, readStoredTime) ?? defaults.endsAt,
    resumesAt: optional(json.resumesAt, `${path}.resumesAt`, readStoredTime),
    timeOfDay: optional(json.timeOfDay, `${path}.timeOfDay`, readTimeOfDay),
    allDay,
    elapsed: readChoice(json.clock, CLOCKS, `${path}.clock`) === 'elapsed' && isSubDaily(rule),
    phaseFromFirstMatch: readChoice(json.phase, ['start', 'firstMatch'], `${path}.phase`) === 'firstMatch',
    includesStart,
    shift: optional(json.shiftSeconds, `${path}.shiftSeconds`, (value, at) =>
      readInteger(value, -LONGEST_SHIFT, LONGEST_SHIFT, at),
    ),
  }
  // The ends of a shifted series bound its moved times, so they may come before its start.
  if (!recurrence.shift) checkStoredOrder(recurrence, defaults, `${path}.`)
  return recurrence
}

function readStoredRule(value: unknown, path: string, allDay = false): RuleParts {
  const text = readText(value, path)
  try {
    const rule = parseRuleText(text)
    if (allDay) checkAllDayRule(rule)
    return rule
  } catch (error) {
    throw error instanceof ScheduleError ? new ScheduleError(error.code, `${path}: ${error.message}`) : error
  }
}

function readException(value: unknown, path: string): Exception {
  const wholeDay = typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value)
  return exceptionAt(readStoredStart(wholeDay ? `${value}T00:00` : value, path), wholeDay)
}

function readStoredZone(value: unknown, path: string): Zone {
  if (typeof value === 'string') return readZone(value, path)
  const json = readObject(value, ['name', 'observances'], path)
  return new ObservedZone(
    readText(json.name, `${path}.name`),
    readArray(json.observances, `${path}.observances`, readObservance),
  )
}

function readObservance(value: unknown, path: string): Observance {
  const json = readObject(value, OBSERVANCE_KEYS, path)
  return {
    start: readStoredStart(json.startsAt, `${path}.startsAt`).wall,
    offsetFrom: readStoredOffset(json.offsetFrom, `${path}.offsetFrom`),
    offsetTo: readStoredOffset(json.offsetTo, `${path}.offsetTo`),
    isDst: readFlag(json.isDst, `${path}.isDst`),
    abbreviation: readLabel(json.abbreviation, `${path}.abbreviation`),
    rules: readArray(json.rules, `${path}.rules`, readStoredRule),
    dates: readArray(json.dates, `${path}.dates`, (date, at) => readStoredStart(date, at).wall),
  }
}

function readStoredOffset(value: unknown, path: string): number {
  const seconds = parseOffset(readText(value, path))
  if (seconds !== undefined) return seconds
  throw invalid('INVALID_FORMAT', path, value, 'write an offset such as +01:00')
}
