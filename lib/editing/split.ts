import { checkYear, END_WALL, roundDown, SECOND } from '../civil/wall'
import { Compiled, EARLIEST_MS, LATEST_MS } from '../model/compiled'
import {
  copyDefinition,
  type Definition,
  type Entry,
  exceptionAt,
  isSeries,
  type Move,
  withOnly,
} from '../model/definition'
import { instantOfLocal, type LocalTime, localTimeAt, readLocal } from '../time/local-time'

/** Two definitions: one with the occurrences that start before `time`, and one with the rest. */
export function split(definition: Definition, time: unknown): [Definition, Definition] {
  const msOf = (local: LocalTime): number => instantOfLocal(local, definition)
  const cutMs = roundDown(msOf(readLocal(time, definition, 'time')) + SECOND - 1, SECOND)
  const cut = localTimeAt(cutMs, definition)
  // A skipped time can be shifted out of the year 9999.
  if (cut.wall > END_WALL) checkYear(cut.wall, 'time', time)
  const isEarly = (local: LocalTime): boolean => msOf(local) < cutMs
  const endByCut = (end: LocalTime | undefined): LocalTime => (end !== undefined && isEarly(end) ? end : cut)

  const [before, after]: [Entry[], Entry[]] = [[], []]
  for (const entry of definition.entries) {
    const alone = new Compiled(withOnly(definition, [entry]))
    const hasEarly = alone.any(EARLIEST_MS, cutMs)
    if (hasEarly) before.push(isSeries(entry) ? { ...entry, endsAt: endByCut(entry.endsAt) } : entry)
    // The series keeps its start, and with it its phase and what it has spent of its count.
    if (alone.any(cutMs, LATEST_MS)) after.push(hasEarly ? { ...entry, resumesAt: cut } : entry)
  }

  const { startsAt, endsAt } = definition
  const middle = isEarly(startsAt) ? endByCut(endsAt) : startsAt
  const laterStart = { ...middle, wall: Math.min(roundDown(middle.wall, SECOND), END_WALL - SECOND) }
  // A rule that begins later would be stored with the first half's end, which is before its start.
  const exceptionRules = definition.exceptionRules.filter(({ startsAt, shift }) => shift || isEarly(startsAt))
  return [
    keepMoves({ ...copyDefinition(definition), endsAt: middle, entries: before, exceptionRules }, isEarly),
    keepMoves({ ...copyDefinition(definition), startsAt: laterStart, entries: after }, (local) => !isEarly(local)),
  ]
}

/** A move belongs to the half that it lands in. The half that it left gets an exception in its place. */
function keepMoves(half: Definition, isInHalf: (time: LocalTime) => boolean): Definition {
  const kept = half.moves.filter((move) => isInHalf(move.to))
  // An exception would also remove a kept move from the same start, which vacates it anyway.
  const keptStarts = new Set(kept.map((move) => instantOfLocal(move.from, half)))
  const left = half.moves.filter(({ from }) => isInHalf(from) && !keptStarts.has(instantOfLocal(from, half)))
  const vacated = new Set(left.map((move) => instantOfLocal(move.from, half)))
  const original = new Compiled(half)
  const stay = (move: Move): Move => {
    const ms = instantOfLocal(move.to, half)
    return vacated.has(ms) && !original.excepts(ms) ? { ...move, despiteExceptions: true } : move
  }
  return {
    ...half,
    moves: kept.map(stay),
    exceptions: [...half.exceptions, ...left.map((move) => exceptionAt(move.from, false))],
  }
}
