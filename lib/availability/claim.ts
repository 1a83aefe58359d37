import { isRecord } from '../base/arguments'
import { invalid } from '../base/errors'
import { END_WALL, FIRST_WALL } from '../civil/wall'
import { copyDefinition, type Definition } from '../model/definition'
import { isSchedule, stateOf } from '../schedule/schedule'
import { instantOfLocal, type LocalClock, type LocalSpan, type LocalTime, localTimeAt } from '../time/local-time'
import { type Bounds, readSpan } from '../time/read-time'
import type { TimeSpan } from './types'

/** Busy or booked time: one span, or a schedule that nothing else changes. */
export type Claim = Bounds | Definition

export function isSpan(claim: Claim): claim is Bounds {
  return 'startMs' in claim
}

export function readClaim(value: unknown, clock: LocalClock, field: string): Claim {
  if (isSchedule(value)) return copyDefinition(stateOf(value).definition)
  if (isRecord(value)) return readSpan(value, clock, field)
  throw invalid('INVALID_ARGUMENT', field, value, 'give a span such as { startsAt, endsAt }, or a Schedule')
}

export function timeSpan(startMs: number, endMs: number): TimeSpan {
  return { startMs, endMs, startsAt: new Date(startMs), endsAt: new Date(endMs) }
}

/** Cut to the years 1 to 9999, outside which nothing is open. */
export function toWallClock({ startMs, endMs }: Bounds, clock: LocalClock): LocalSpan {
  const localAt = (ms: number): LocalTime => {
    const local = localTimeAt(ms, clock)
    const wall = Math.min(Math.max(local.wall, FIRST_WALL), END_WALL)
    return wall === local.wall ? local : { wall }
  }
  return { startsAt: localAt(startMs), endsAt: localAt(endMs) }
}

/** Under new rules the clocks may skip the start, which moves it past the end. The span then keeps its length. */
export function fromWallClock({ startsAt, endsAt }: LocalSpan, clock: LocalClock): Bounds {
  const startMs = instantOfLocal(startsAt, clock)
  const endMs = instantOfLocal(endsAt, clock)
  return { startMs, endMs: endMs > startMs ? endMs : startMs + Math.max(endsAt.wall - startsAt.wall, 0) }
}
