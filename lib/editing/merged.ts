import { DAY } from '../civil/wall'
import { canMerge, type Definition, type Entry, isAdjusted, isSeries, type Series } from '../model/definition'
import { applyEdit, mergeKey } from '../model/edited'
import { originalMs, originalTime, shiftOf } from '../model/originals'
import type { Reach, ScheduleState } from '../model/state'
import { EARLIEST_MS, LATEST_MS, STARTING } from '../model/window'
import { parseTime } from '../time/parse-time'
import { editAt, type Giver, giversAt, originalsAmong, originalsOf, type Target } from './lookup'
import { alone } from './starts'

// Equal occurrences of several entries are one, and a single edit has to reach them all.

/** So few entries are compiled on the spot, since each split of a series outdates the compiled form of them all. */
const FEW = 8
const LONG_RUN = 64
/** A larger count is taken for no end, as its last occurrence may take long to find. */
const MOST_COUNTED = 1000

/** The target, with the occurrences of other entries that are one with it, in the order of their entries. */
export function mergedWith(state: ScheduleState, target: Target): [Target, ...Target[]] {
  const { definition } = state
  const entry = state.entry(target.index)
  if (definition.entries.length === 1 || !canMerge(entry)) return [target]
  const isAlike = (other: Entry): boolean => other.label === entry.label && canMerge(other)
  const near = fewNear(
    state,
    isAdjusted(entry) ? originalTime(entry, target.originalWall, definition).wall : target.originalWall,
    isAlike,
  )
  if (near?.length === 1) return [target]
  const among = near === undefined ? originalsOf(state) : originalsAmong(near, definition)
  const ms = originalMs(entry, target.originalWall, definition)
  const alike = giversAt(state, ms, among).filter(({ index }) => isAlike(state.entry(index)))
  const own = alike.find(({ index }) => index === target.index)
  if (own === undefined || alike.length === 1) return [target]
  const keyOf = (giver: Giver): string => {
    const edit = editAt(state, giver)
    if (edit === undefined || edit.isCancelled) return `${edit?.isCancelled} ${giver.endMs}`
    return mergeKey(applyEdit(state.entry(giver.index), giver.originalWall, edit, definition), definition)
  }
  const key = keyOf(own)
  return alike.filter((giver) => keyOf(giver) === key) as [Giver, ...Giver[]]
}

/** The entries that pass the test and may have an occurrence at this wall time, unless there are many. */
function fewNear(state: ScheduleState, wall: number, passes: (entry: Entry) => boolean): number[] | undefined {
  const { definition, parts } = state
  // In a long run of lookups, compiling them all once costs less than a look at each every time.
  if (parts.originals !== undefined || ++parts.lookups > LONG_RUN) return undefined
  parts.reaches ??= []
  const near: number[] = []
  for (let index = 0; index < definition.entries.length; index++) {
    const entry = state.entry(index)
    const reach = parts.reaches[index] ?? reachOf(entry, definition)
    parts.reaches[index] = reach
    if (wall >= reach.from && wall <= reach.to && passes(entry) && near.push(index) > FEW) return undefined
  }
  return near
}

/** With a margin for clock changes, and for the edits that a split has left outside their series. */
function reachOf(entry: Entry, definition: Definition): Reach {
  if (isAdjusted(entry)) return { from: -Infinity, to: Infinity }
  let from = isSeries(entry) ? (entry.resumesAt?.wall ?? entry.startsAt.wall + shiftOf(entry)) : entry.at.wall
  let to = isSeries(entry) ? Math.max(latestWallOf(entry, definition), from) : from
  for (const wall of entry.edits?.keys() ?? []) [from, to] = [Math.min(from, wall), Math.max(to, wall)]
  return { from: from - 2 * DAY, to: to + 2 * DAY }
}

function latestWallOf(series: Series, definition: Definition): number {
  const { until, count = Infinity } = series.rule
  const end = series.endsAt?.wall ?? Infinity
  if (until !== undefined) return Math.min(end, parseTime(until, 'until').ms + DAY + shiftOf(series))
  if (count > MOST_COUNTED) return end
  return alone(series, definition).starts(EARLIEST_MS, LATEST_MS, STARTING, -1)[0] ?? -Infinity
}
