import { groupBy } from '../base/groups'
import {
  canMerge,
  type Definition,
  type Details,
  type Edit,
  type Entry,
  isSeries,
  withEdits,
  withOnly,
} from '../model/definition'
import { originalWallAt } from '../model/rule-walls'
import { ScheduleState } from '../model/state'
import { nominalMs } from '../time/duration'
import { instantOfLocal, sameLocal } from '../time/local-time'
import { type Giver, giversAt, type Target } from './lookup'
import { editFor, type Move } from './moves'
import { cancelOne } from './single-edits'

// Finds the entries that stored moves belong to.

/** Entries whose occurrences at some start are one. */
type Owners = readonly [Giver, ...Giver[]]

/** From the best sign that a move came from an entry down to none. */
const LIKENESSES: readonly ((details: Details) => unknown)[] = [
  ({ label, length }) => [label, nominalMs(length)],
  ({ label }) => [label],
  ({ length }) => nominalMs(length),
  () => 0,
]

/** The definition, which it takes as its own, with the moves made. */
export function withMoves(definition: Definition, moves: readonly Move[]): Definition {
  if (moves.length === 0) return definition
  const state = new ScheduleState(definition)
  const owners = new Map<Move, Owners>()
  let unsplit: ScheduleState | undefined
  for (const alike of groupBy(moves, ({ from }) => instantOfLocal(from, definition)).values()) {
    const ms = instantOfLocal(alike[0].from, definition)
    const givers = giversAt(state, ms)
    // A move takes all that starts then.
    for (const left of pair(alike, merged(givers, state), state, owners)) cancelOne(state, left)
    const strays = alike.filter((move) => !owners.has(move))
    if (strays.length === 0) continue
    unsplit ??= new ScheduleState(beforeSplit(definition))
    const indexes = new Set(givers.map(({ index }) => index))
    const former = giversAt(unsplit, ms).filter(({ index }) => !indexes.has(index))
    pair(strays, merged(former, state), state, owners)
  }
  for (const move of moves) {
    for (const { index, originalWall } of owners.get(move) ?? [addDetached(state, move)]) {
      state.setEdit(index, originalWall, editFor(move, state.entry(index), originalWall, definition))
    }
  }
  return state.definition
}

/** The same for a definition with one entry, which is known to give each original start. That needs no search. */
export function withMovesOfOnlyEntry(definition: Definition, moves: readonly Move[]): Definition {
  const entry = definition.entries[0] as Entry
  const edits = moves.map((move): [number, Edit] => {
    const wall = originalWallAt(entry, instantOfLocal(move.from, definition), definition)
    return [wall, editFor(move, entry, wall, definition)]
  })
  definition.entries[0] = withEdits(entry, edits)
  return definition
}

function merged(givers: readonly Giver[], state: ScheduleState): Owners[] {
  if (givers.length === 1) return [givers as Owners]
  const keyOf = ({ index, endMs }: Giver): string =>
    JSON.stringify(canMerge(state.entry(index)) ? [state.entry(index).label, endMs] : index)
  return [...groupBy(givers, keyOf).values()]
}

/** Notes the owners of as many moves as can have them, and gives the candidates that are left. */
function pair(moves: readonly Move[], candidates: Owners[], state: ScheduleState, owners: Map<Move, Owners>): Owners[] {
  if (moves.length === 1 && candidates.length === 1) {
    owners.set(moves[0] as Move, candidates[0] as Owners)
    return []
  }
  let left = candidates
  for (const likeness of LIKENESSES) {
    const keyOf = (details: Details): string => JSON.stringify(likeness(details))
    const waiting = groupBy(left.toReversed(), ([{ index }]) => keyOf(state.entry(index)))
    for (const move of moves) {
      const found = owners.has(move) ? undefined : waiting.get(keyOf(move))?.pop()
      if (found !== undefined) owners.set(move, found)
    }
    left = [...waiting.values()].flat().sort(([a], [b]) => a.index - b.index)
  }
  return left
}

/** The entries without the bounds that `splitAt` gives them. */
function beforeSplit(definition: Definition): Definition {
  // A half that was cut before the schedule's start ends where it begins, and later than its series.
  const isEmpty = sameLocal(definition.startsAt, definition.endsAt)
  const unbounded = (entry: Entry): Entry => {
    if (!isSeries(entry)) return entry
    const isCut = isEmpty || sameLocal(entry.endsAt, definition.endsAt)
    return { ...entry, resumesAt: undefined, endsAt: isCut ? undefined : entry.endsAt }
  }
  return withOnly(definition, definition.entries.map(unbounded))
}

function addDetached(state: ScheduleState, { from, length, label, allDay }: Move): Target {
  const index = state.definition.entries.length
  state.setEntry(index, { at: from, length, label, allDay, isDetached: true })
  return { index, originalWall: from.wall }
}
