import { DAY, SECOND } from '../civil/wall'
import { NO_LENGTH } from '../time/duration'
import type { LocalClock } from '../time/local-time'
import { utcZone } from '../zones/lookup'
import type { Zone } from '../zones/zone'
import { type Entry, emptyDefinition, isSeries, type Series } from './definition'
import { EngineSchedule } from './engine-schedule'
import { shiftOf, startingOffset } from './originals'

// Finds the wall time that a rule gave, where the clocks show another.

/** The original wall time of the occurrence that the entry puts at `ms`. */
export function originalWallAt(entry: Entry, ms: number, clock: LocalClock): number {
  if (!isSeries(entry)) return entry.at.wall
  if (entry.elapsed) return ms + startingOffset(entry, clock)
  const [wall, skipped] = [clock.zone.wallAt(ms), skippedWallAt(ms, clock.zone)]
  if (skipped === undefined) return wall
  const isOpening = entry.includesStart === true && wall === entry.startsAt.wall + shiftOf(entry)
  return isOpening || wallTester([entry])(wall) ? wall : skipped
}

/** The skipped wall time that is shifted to `ms`, if there is one. */
export function skippedWallAt(ms: number, zone: Zone): number | undefined {
  // Two offsets are quicker to ask for than a period, and usually settle it.
  if (zone.offsetAt(ms - 2 * DAY) === zone.offsetAt(ms)) return undefined
  const { startMs, offsetSeconds } = zone.periodAt(ms)
  const before = zone.offsetAt(startMs - 1)
  return ms - startMs < (offsetSeconds - before) * SECOND ? ms + before * SECOND : undefined
}

/** Tests whether the rules themselves give a wall time, whatever their ends and the zone make of it. */
export function wallTester(series: readonly Series[]): (wall: number) => boolean {
  const entries = series.map(({ rule: { count, until, ...rule }, ...rest }) => ({
    ...rest,
    rule,
    endsAt: undefined,
    resumesAt: undefined,
    includesStart: false,
    edits: undefined,
  }))
  // In UTC a start is its own wall time.
  const compiled = new EngineSchedule({ ...emptyDefinition(utcZone(), { wall: 0 }, NO_LENGTH), entries })
  return (wall) => compiled.any(wall, wall + 1)
}
