import { DAY } from '../../civil/wall'
import { withMoves } from '../../editing/adopt-moves'
import { type Move, movesOf } from '../../editing/moves'
import { type Definition, type Edit, isDetached, type OneOff, withOnly } from '../../model/definition'
import { applyEdit, beginsDay, type Edited, editsInOrder } from '../../model/edited'
import { hasEdits } from '../../model/source'
import { dateAt, isDate, wallOf } from '../../time/local-date'
import { instantOfLocal, type LocalClock, type LocalTime } from '../../time/local-time'
import { utcZone } from '../../zones/lookup'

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
  return haveSameEdits(read, definition) ? moves : undefined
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

function haveSameEdits(a: Definition, b: Definition): boolean {
  const [ofA, ofB] = [factsOfEdits(a), factsOfEdits(b)]
  return ofA.length === ofB.length && ofA.every((fact, at) => fact === ofB[at])
}

/** All that is stored of the edits, as plain values. Version 1 keeps no place for detached entries. */
function factsOfEdits(definition: Definition): unknown[] {
  const detached = (definition.entries.filter(isDetached) as OneOff[]).sort((a, b) => a.at.wall - b.at.wall)
  const facts: unknown[] = []
  for (const entry of definition.entries.filter((one) => !isDetached(one)).concat(detached)) {
    facts.push(entry.edits?.size)
    for (const [wall, own] of editsInOrder(entry)) {
      const edit = essentials(applyEdit(entry, wall, own, definition), definition)
      const { start, length } = edit
      facts.push(wall, edit.isCancelled, edit.despiteExceptions === true, edit.label, edit.data, edit.allDay)
      facts.push(edit.outlivesOriginal === true, length?.days, length?.ms, start && wallOf(start))
      facts.push(start && (isDate(start) ? (start.zone ?? 'date') : start.repeated))
    }
  }
  return facts
}

/** The edit without the differences that change nothing, now or after other edits. */
function essentials({ entry, edit, to, length, label, allDay, dateZone }: Edited, clock: LocalClock): Edit {
  const isOwnDay = dateZone !== undefined && beginsDay(to, clock)
  const rest = isOwnDay ? { ...edit, start: dateAt(to.wall), length } : edit
  // A detached occurrence has no series whose later changes it could take.
  return isDetached(entry)
    ? { ...rest, start: dateZone && !isOwnDay ? edit.start : to, length, label: label ?? null, allDay }
    : rest
}
