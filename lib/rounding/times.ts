import { isRecord, readOptions } from '../base/arguments'
import type { Duration, Nullable, Time } from '../civil/types'
import { checkYear, DAY, roundDown } from '../civil/wall'
import { nominalMs, readStep } from '../time/duration'
import { toLocal } from '../time/local-time'
import { instantOf, zoneFor } from '../time/read-time'
import { parseTypedTime } from '../time/typed-time'
import type { Zone } from '../zones/zone'

/** The clock on which a time is rounded. */
export interface RoundTimeOptions {
  /** By default the zone that the time carries, else UTC. */
  timeZone?: string | undefined
  /** The wall time from which steps count. By default it is local 1970-01-01, a Thursday. */
  origin?: Time | undefined
}

/** The latest step on the wall clock that is not after `time`. */
export function floorTime(time: Time, step: Duration, options?: Nullable<RoundTimeOptions> | null): Date {
  return new Date(neighbours(time, step, options).floor)
}

/** The earliest step on the wall clock that is not before `time`. */
export function ceilTime(time: Time, step: Duration, options?: Nullable<RoundTimeOptions> | null): Date {
  return new Date(neighbours(time, step, options).ceil)
}

/** Whichever of `floorTime` and `ceilTime` is nearer in real time, and the later one at a tie. */
export function roundTime(time: Time, step: Duration, options?: Nullable<RoundTimeOptions> | null): Date {
  const { ms, floor, ceil } = neighbours(time, step, options)
  return new Date(ms - floor + fractionOfMs(time) < (ceil - floor) / 2 ? floor : ceil)
}

function neighbours(time: unknown, step: unknown, options: unknown): { ms: number; floor: number; ceil: number } {
  const { timeZone, origin } = readOptions(options, ['timeZone', 'origin'])
  const parsed = parseTypedTime(time, 'time')
  const clock = { zone: zoneFor(timeZone, parsed), repeatedTime: 'first' } as const
  const { zone } = clock
  const size = nominalMs(readStep(step, 'step'))
  const first = origin === undefined ? 0 : toLocal(parseTypedTime(origin, 'origin'), clock, 'origin', origin).wall
  const stepAtOrBefore = (wall: number): number => first + roundDown(wall - first, size)

  const ms = instantOf(parsed, clock, 'time', time)
  const wall = checkYear(zone.wallAt(ms), 'time', time)
  const below = stepAtOrBefore(wall)
  const [early, late] = instantsOf(below, zone)
  // A day has one beginning, even where midnight comes twice.
  const floor = late <= ms && size % DAY !== 0 ? late : early
  if (floor === ms && fractionOfMs(time) === 0) return { ms, floor, ceil: ms }

  const above = below + size
  // At 02:00 the clocks may turn back to 01:00. If both are steps, that moment is the next one.
  const onInputsClock = ms + above - wall
  const isTurningPoint = onInputsClock === zone.periodAt(ms).endMs && size % DAY !== 0
  if (isTurningPoint && stepAtOrBefore(zone.wallAt(onInputsClock)) === zone.wallAt(onInputsClock)) {
    return { ms, floor, ceil: onInputsClock }
  }
  const [soon, later] = instantsOf(above, zone)
  if (soon > ms) return { ms, floor, ceil: soon }
  if (size % DAY !== 0) return { ms, floor, ceil: later }
  // The clocks turned back across midnight, so the next day has already begun.
  return { ms, floor: soon, ceil: instantsOf(above + size, zone)[0] }
}

/** What a time has below a millisecond, which reading it drops. */
function fractionOfMs(time: unknown): number {
  if (typeof time === 'number') return time - Math.floor(time)
  if (isRecord(time) && typeof time.epochNanoseconds === 'bigint') {
    return Number(((time.epochNanoseconds % 1_000_000n) + 1_000_000n) % 1_000_000n) / 1e6
  }
  // A Temporal.PlainDateTime prints all of its digits.
  const text = typeof time === 'string' || (isRecord(time) && 'nanosecond' in time) ? String(time) : ''
  return Number(`0.${/(?::|[T ]\d{4})\d\d[.,]\d{3}(\d+)/.exec(text)?.[1] ?? 0}`)
}

/** A step that the clocks skip is taken at the moment when they jump, so that steps stay in order. */
function instantsOf(wall: number, zone: Zone): [first: number, last: number] {
  const first = zone.instantOf(wall, 'first')
  if (zone.wallAt(first) === wall) return [first, zone.instantOf(wall, 'last')]
  const jump = zone.periodAt(first).startMs
  return [jump, jump]
}
