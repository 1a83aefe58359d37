import { DAY } from '../../civil/wall'
import { withMoves } from '../../editing/adopt-moves'
import { type Move, movesOf } from '../../editing/moves'
import { type Definition, type Edit, type Entry, isDetached, withOnly } from '../../model/definition'
import { applyEdit, beginsDay, type Edited, editsInOrder } from '../../model/edited'
import { hasEdits } from '../../model/source'
import { dateAt } from '../../time/local-date'
import { instantOfLocal, type LocalClock, type LocalTime } from '../../time/local-time'
import { utcZone } from '../../zones/lookup'
import { writeEdit } from './edits'
import type { EditJSON } from './types'

// Version 1 has moves in place of edits. A move does not say which series it came from, or which fields are its own.

/** The moves that stand for a definition's edits, unless reading them back would give other edits. */
export function asMoves(definition: Definition): ReturnType<typeof movesOf> | undefined {
  const { entries } = definition
  if (!entries.some(hasEdits)) return []
  const moves = movesOf(definition)
  if (moves.length === 0) return undefined
  const stored = withOnly(
    definition,
    entries.filter((entry) => !isDetached(entry)),
  )
  const read = withMoves(
    stored,
    moves.map((move) => withUtcDate(move, definition)),
  )
  return summaryOfEdits(read) === summaryOfEdits(definition) ? moves : undefined
}

/** An all-day move that begins at midnight in UTC, and not on its own clock, is a date from a calendar in UTC. */
export function withUtcDate(move: Move & { readonly to: LocalTime }, clock: LocalClock): Move {
  const { to, length, allDay } = move
  if (!allDay || length.days > 0 || length.ms === 0 || length.ms % DAY !== 0 || beginsDay(to, clock)) return move
  const ms = instantOfLocal(to, clock)
  return ms % DAY === 0
    ? { ...move, to: { ...dateAt(ms), zone: utcZone() }, length: { days: length.ms / DAY, ms: 0 } }
    : move
}

function summaryOfEdits(definition: Definition): string {
  const editsOf = (entry: Entry): EditJSON[] =>
    editsInOrder(entry).map(([wall, edit]) =>
      writeEdit(wall, essentials(applyEdit(entry, wall, edit, definition), definition)),
    )
  const { entries } = definition
  const detached = entries.filter(isDetached).map((entry) => JSON.stringify(editsOf(entry)))
  return JSON.stringify([entries.filter((entry) => !isDetached(entry)).map(editsOf), detached.sort()])
}

/** The edit without the differences that change nothing, now or after other edits. */
function essentials({ entry, edit, to, length, label, allDay, dateZone }: Edited, clock: LocalClock): Edit {
  const isOwnDay = dateZone !== undefined && beginsDay(to, clock)
  const rest = { ...edit, imported: undefined, ...(isOwnDay && { start: dateAt(to.wall), length }) }
  // A detached occurrence has no series whose later changes it could take.
  return isDetached(entry)
    ? { ...rest, start: dateZone && !isOwnDay ? edit.start : to, length, label: label ?? null, allDay }
    : rest
}
