import { isRecord } from '../base/arguments'
import { invalid, ScheduleError, show } from '../base/errors'
import type { RepeatedTime } from '../civil/types'
import { FURTHEST, formatOffset } from '../civil/wall'
import { readZone, utcZone } from '../zones/lookup'
import type { Zone } from '../zones/zone'
import type { ParsedTime } from './parse-time'
import { parseTypedTime } from './typed-time'

/** Where text without an offset is read. With no zone, such text is refused. */
export interface TimeContext {
  readonly zone: Zone | undefined
  readonly repeatedTime?: RepeatedTime
}

/** Epoch milliseconds, half-open. */
export interface Bounds {
  readonly startMs: number
  readonly endMs: number
}

/** The zone that is named, else the one that `time` carries, else UTC. */
export function zoneFor(timeZone: unknown, time: ParsedTime | undefined, field = 'timeZone'): Zone {
  if (timeZone !== undefined) return readZone(timeZone, field)
  return time?.zoneName === undefined ? utcZone() : readZone(time.zoneName, 'the zone of the time')
}

/** Epoch milliseconds. */
export function readInstant(value: unknown, context: TimeContext, field: string): number {
  const ms = value instanceof Date ? value.getTime() : value
  if (typeof ms === 'number' && Math.abs(ms) <= FURTHEST) return Math.floor(ms)
  return instantOf(parseTypedTime(value, field), context, field, value)
}

export function instantOf(time: ParsedTime, context: TimeContext, field: string, given: unknown): number {
  if (time.kind === 'instant') {
    if (time.zoneName !== undefined && time.offsetSeconds !== undefined) {
      checkOffset(time.offsetSeconds, readZone(time.zoneName, field).offsetAt(time.ms), field, given)
    }
    return time.ms
  }
  const zone = time.zoneName === undefined ? context.zone : readZone(time.zoneName, field)
  if (zone === undefined)
    throw invalid('INVALID_TIME', field, given, 'there is no zone to read it in, so add an offset or Z')
  return time.kind === 'date' ? zone.startOfDay(time.ms) : zone.instantOf(time.ms, context.repeatedTime)
}

/** RFC 9557 rounds an offset to the minute. */
function checkOffset(written: number, actual: number, field: string, given: unknown): void {
  if (Math.abs(written - actual) <= 30) return
  throw invalid(
    'INVALID_TIME',
    field,
    given,
    `the zone's offset then is ${formatOffset(actual)}, so drop one of the two`,
  )
}

export function checkOrder(startMs: number, endMs: number, names: readonly [string, string]): void {
  if (endMs >= startMs) return
  const [start, end] = [startMs, endMs].map((ms) => show(new Date(ms)))
  throw new ScheduleError('INVALID_RANGE', `${names[1]} is ${end}: it cannot be before ${names[0]}, which is ${start}`)
}

const WINDOW_NAMES = ['from', 'to'] as const

export function readWindow(from: unknown, to: unknown, context: TimeContext): Bounds {
  const startMs = readInstant(from, context, 'from')
  const endMs = readInstant(to, context, 'to')
  checkOrder(startMs, endMs, WINDOW_NAMES)
  return { startMs, endMs }
}

/** A span's two times as given, and their field names. Other keys are allowed, as any occurrence is a span. */
export function endsOfSpan(value: unknown, field: string): { times: [unknown, unknown]; names: [string, string] } {
  if (isRecord(value) && typeof value.startMs === 'number' && typeof value.endMs === 'number') {
    return { times: [value.startMs, value.endMs], names: [`${field}.startMs`, `${field}.endMs`] }
  }
  if (isRecord(value) && value.startsAt !== undefined && value.endsAt !== undefined) {
    return { times: [value.startsAt, value.endsAt], names: [`${field}.startsAt`, `${field}.endsAt`] }
  }
  throw invalid('INVALID_ARGUMENT', field, value, 'give { startsAt, endsAt }, or { startMs, endMs } as numbers')
}

export function readSpan(value: unknown, context: TimeContext, field: string): Bounds {
  const { times, names } = endsOfSpan(value, field)
  const startMs = readInstant(times[0], context, names[0])
  const endMs = readInstant(times[1], context, names[1])
  checkOrder(startMs, endMs, names)
  return { startMs, endMs }
}
