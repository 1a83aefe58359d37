import { readLabel, readOptions } from '../base/arguments'
import { invalid } from '../base/errors'
import { DAY, SECOND } from '../civil/wall'
import { Compiled } from '../model/compiled'
import { type Definition, type Details, isSeries, type Move, withOnly } from '../model/definition'
import { sourceOf } from '../model/occurrence'
import { readWholeSeconds } from '../time/duration'
import { instantOfLocal, type LocalTime, matcherOf, readStart } from '../time/local-time'

// "Only this event": each function gives a definition's moves after a change.

/** Moves whatever starts at `originalStart`, or what has already moved from there. */
export function withMove(definition: Definition, originalStart: unknown, value: unknown): Move[] {
  const options = readOptions(value, ['startsAt', 'duration', 'label'])
  if (options.startsAt === undefined)
    throw invalid('INVALID_ARGUMENT', 'startsAt', undefined, 'a move needs a new start')
  const from = findOriginal(definition, readStart(originalStart, definition, 'originalStart'))
  const to = readStart(options.startsAt, definition, 'startsAt')
  const length = options.duration === undefined ? undefined : readWholeSeconds(options.duration, 'duration')
  const label = readLabel(options.label)

  const fromMs = instantOfLocal(from, definition)
  const isThen = matcherOf(from, definition)
  const isReplaced = (move: Move): boolean => isThen(move.from)
  // Exclusions are left out: a closure is a common reason for a move.
  const unmoved = new Compiled({ ...definition, moves: [], exclusions: [] })
  let moving: Details[] = unmoved.excepts(fromMs) ? [] : definition.moves.filter(isReplaced)
  if (moving.length === 0) moving = unmoved.find(fromMs, fromMs + 1).map((found) => sourceOf(found).origin)
  if (moving.length === 0) {
    throw invalid(
      'INVALID_ARGUMENT',
      'originalStart',
      originalStart,
      `no occurrence starts then, so give one's originalStartMs`,
    )
  }
  const despiteExceptions = unmoved.excepts(instantOfLocal(to, definition))
  const moved = moving.map((details): Move => {
    const newLength = length ?? details.length
    const isMidnight = to.wall % DAY === 0 || instantOfLocal(to, definition) === definition.zone.startOfDay(to.wall)
    const allDay = details.allDay && isMidnight && newLength.ms === details.length.ms
    return { from, to, length: newLength, label: label ?? details.label, allDay, despiteExceptions }
  })
  return definition.moves.filter((move) => !isReplaced(move)).concat(moved)
}

export function withoutMove(definition: Definition, originalStart: unknown): Move[] {
  const isThen = matcherOf(findOriginal(definition, readStart(originalStart, definition, 'originalStart')), definition)
  return definition.moves.filter((move) => !isThen(move.from))
}

/** In a series that a calendar shifted, an occurrence's original start is not where the series puts it. */
function findOriginal(definition: Definition, start: LocalTime): LocalTime {
  for (const entry of definition.entries) {
    if (!isSeries(entry) || !entry.shift) continue
    const shifted = { wall: start.wall + entry.shift * SECOND }
    const ms = instantOfLocal(shifted, definition)
    if (new Compiled(withOnly(definition, [entry])).any(ms, ms + 1)) return shifted
  }
  return start
}

/** Drops the moves of occurrences that only entries left out of `kept` gave. */
export function movesAfterRemoval(definition: Definition, kept: Definition['entries']): Move[] {
  if (definition.moves.length === 0) return []
  const [before, after] = [definition.entries, kept].map((entries) => new Compiled(withOnly(definition, entries)))
  return definition.moves.filter((move) => {
    const ms = instantOfLocal(move.from, definition)
    const [had = [], has = []] = [before, after].map((compiled) => compiled?.find(ms, ms + 1).map(({ label }) => label))
    return had.includes(move.label) ? has.includes(move.label) : has.length > 0 || had.length === 0
  })
}

/** A new exception applies to moves that were put in spite of older ones. */
export function movesAfterException(definition: Definition, added: Partial<Definition>): Move[] {
  if (!definition.moves.some((move) => move.despiteExceptions)) return definition.moves
  const alone = new Compiled({ ...withOnly(definition, []), ...added })
  return definition.moves.map((move) =>
    move.despiteExceptions && alone.excepts(instantOfLocal(move.to, definition))
      ? { ...move, despiteExceptions: false }
      : move,
  )
}
