import type { Series } from '../model/definition'
import { applyEdit } from '../model/edited'
import { originalMs } from '../model/originals'
import { originalWallAt } from '../model/rule-walls'
import type { ScheduleState } from '../model/state'
import { type DateOrTime, isDate } from '../time/local-date'
import { instantOfLocal } from '../time/local-time'
import { giversAt, type Target } from './lookup'
import type { Rewritten } from './retime'
import { cancelOne } from './single-edits'
import { alone } from './starts'

/**
 * Prepares for `old` to be retimed. A timed exception on one of its occurrences has to go along, and one on a new start
 * must not remove that. So each gives way to cancellations of all that it removes now.
 */
export function turnExceptionsIntoCancellations(state: ScheduleState, old: Series, moved: Rewritten): void {
  const { definition } = state
  const [before, after] = [alone(old, definition), alone(moved.series, definition)]
  const givesWay = (ms: number): boolean => {
    if (!before.any(ms, ms + 1)) return after.any(ms, ms + 1)
    const wall = moved.place(originalWallAt(old, ms, definition))
    return wall === undefined || originalMs(moved.series, wall, definition) !== ms
  }
  const msOf = (exception: DateOrTime): number => (isDate(exception) ? NaN : instantOfLocal(exception, definition))
  const spent = new Set(definition.exceptions.map(msOf).filter((ms) => !Number.isNaN(ms) && givesWay(ms)))
  if (spent.size === 0) return

  const removed: Target[] = [...spent].flatMap((ms) => giversAt(state, ms))
  for (const [index, entry] of definition.entries.entries()) {
    for (const [originalWall, edit] of entry.edits ?? []) {
      const { to } = applyEdit(entry, originalWall, edit, definition)
      if (!edit.despiteExceptions && spent.has(msOf(to))) removed.push({ index, originalWall })
    }
  }
  cancelOne(state, removed)
  state.replaceRemovals({ exceptions: definition.exceptions.filter((exception) => !spent.has(msOf(exception))) })
}
