import type { RepeatedTime } from '../civil/types'
import { checkYear, DAY, END_WALL, roundDown, SECOND } from '../civil/wall'
import { findZone } from '../zones/lookup'
import type { Zone } from '../zones/zone'
import type { ParsedTime } from './parse-time'
import { checkOrder, endsOfSpan, instantOf } from './read-time'
import { parseTypedTime } from './typed-time'

/** A time as a schedule stores it: on the wall clock, so that it follows a change of the zone's rules. */
export interface LocalTime {
  readonly wall: number
  /** Which of two it is, where the schedule's policy would choose the other. */
  readonly repeated?: RepeatedTime | undefined
}

export interface LocalSpan {
  readonly startsAt: LocalTime
  readonly endsAt: LocalTime
}

/** The clock on which local times are kept. */
export interface LocalClock {
  readonly zone: Zone
  readonly repeatedTime: RepeatedTime
}

export function localTimeAt(ms: number, { zone, repeatedTime }: LocalClock): LocalTime {
  const wall = zone.wallAt(ms)
  if (zone.instantOf(wall, repeatedTime) === ms) return { wall }
  return { wall, repeated: repeatedTime === 'first' ? 'last' : 'first' }
}

export function instantOfLocal(time: LocalTime, { zone, repeatedTime }: LocalClock): number {
  return zone.instantOf(time.wall, time.repeated ?? repeatedTime)
}

export function compareLocal(a: LocalTime, b: LocalTime): number {
  const side = ({ repeated }: LocalTime): number => (repeated === undefined ? 0 : repeated === 'last' ? 1 : -1)
  return a.wall - b.wall || side(a) - side(b)
}

export function sameLocal(a: LocalTime | undefined, b: LocalTime | undefined): boolean {
  return a?.wall === b?.wall && a?.repeated === b?.repeated
}

/** Tests by instant, as a skipped 02:30 and the 03:30 that it becomes are one time. */
export function matcherOf(time: LocalTime, clock: LocalClock): (other: LocalTime) => boolean {
  const ms = instantOfLocal(time, clock)
  return (other) => Math.abs(other.wall - time.wall) <= 2 * DAY && instantOfLocal(other, clock) === ms
}

export function midnightOf(time: LocalTime): LocalTime {
  return { wall: roundDown(time.wall, DAY) }
}

/** A day begins at the first of two midnights, whichever the clock would choose. */
export function dayStart(midnight: number, { zone, repeatedTime }: LocalClock): LocalTime {
  const isTwice = repeatedTime === 'last' && zone.instantOf(midnight, 'last') !== zone.instantOf(midnight)
  return isTwice ? { wall: midnight, repeated: 'first' } : { wall: midnight }
}

export function toLocal(time: ParsedTime, clock: LocalClock, field: string, given: unknown): LocalTime {
  const isOwnWall =
    time.kind !== 'instant' && (time.zoneName === undefined || findZone(time.zoneName)?.name === clock.zone.name)
  let local: LocalTime = { wall: time.ms }
  if (!isOwnWall) local = localTimeAt(instantOf(time, clock, field, given), clock)
  else if (time.kind === 'date') local = dayStart(time.ms, clock)
  // An exclusive end may be the very end of the year 9999.
  if (local.wall !== END_WALL) checkYear(local.wall, field, given)
  return local
}

/** A bound, which keeps its milliseconds. */
export function readLocal(value: unknown, clock: LocalClock, field: string): LocalTime {
  return toLocal(parseTypedTime(value, field), clock, field, value)
}

export function toStart(time: ParsedTime, clock: LocalClock, field: string, given: unknown): LocalTime {
  const local = toLocal(time, clock, field, given)
  checkYear(local.wall, field, given)
  return local.wall % SECOND === 0 ? local : { ...local, wall: roundDown(local.wall, SECOND) }
}

/** A start, which drops its fraction of a second. */
export function readStart(value: unknown, clock: LocalClock, field: string): LocalTime {
  return toStart(parseTypedTime(value, field), clock, field, value)
}

/** An end comes too early only if it does on both clocks: 02:30 to 03:00 is fine on the night that skips it. */
export function checkLocalOrder(start: LocalTime, end: LocalTime, clock: LocalClock, names: [string, string]): void {
  if (end.wall >= start.wall && start.repeated === undefined && end.repeated === undefined) return
  checkOrder(instantOfLocal(start, clock), instantOfLocal(end, clock), names)
}

export function readLocalSpan(value: unknown, clock: LocalClock, field: string): LocalSpan {
  const { times, names } = endsOfSpan(value, field)
  const span = { startsAt: readLocal(times[0], clock, names[0]), endsAt: readLocal(times[1], clock, names[1]) }
  checkLocalOrder(span.startsAt, span.endsAt, clock, names)
  return span
}
