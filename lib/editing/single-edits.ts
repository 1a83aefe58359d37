import type { Data } from '../base/data'
import { type Edit, isDetached } from '../model/definition'
import { applyEdit, beginsDay } from '../model/edited'
import type { ScheduleState } from '../model/state'
import { fillsDays, type Length } from '../time/duration'
import { dateAt, isDate } from '../time/local-date'
import { instantOfLocal, type LocalTime, sameLocal } from '../time/local-time'
import { editAt, removalsOf, type Target } from './lookup'
import { mergedWith } from './merged'

// "Only this event".

/** What a call asks for. `null` clears a field. */
export interface Changes {
  readonly start: LocalTime | undefined
  readonly length: Length | undefined
  readonly label: string | null | undefined
  readonly data: Data | null | undefined
  readonly allDay: boolean | undefined
}

export function editOne(state: ScheduleState, target: Target, changes: Changes): void {
  if (Object.values(changes).every((value) => value === undefined)) return
  for (const one of mergedWith(state, target)) state.setEdit(one.index, one.originalWall, changed(state, one, changes))
}

function changed(state: ScheduleState, target: Target, changes: Changes): Edit {
  const { definition } = state
  const [entry, old = {}] = [state.entry(target.index), editAt(state, target)]
  const given = changes.start ?? old.start
  // A time of day makes it a timed occurrence, and a length in hours does not fill a day.
  const becomesTimed = changes.start !== undefined && old.allDay === true && !beginsDay(changes.start, definition)
  const allDay = changes.allDay ?? (becomesTimed ? false : old.allDay)
  const losesLength = changes.allDay === true && old.length !== undefined && !fillsDays(old.length)
  const isDay = allDay ?? (entry.allDay && given !== undefined && beginsDay(given, definition))
  const start = given !== undefined && !isDate(given) && isDay ? dateAt(given.wall) : given
  const edit: Edit = {
    ...old,
    start,
    allDay,
    length: changes.length ?? (losesLength ? undefined : old.length),
    label: changes.label === undefined ? old.label : changes.label,
    data: changes.data === undefined ? old.data : changes.data,
  }
  if (changes.start === undefined && changes.allDay === undefined) return edit
  const { from, to } = applyEdit(entry, target.originalWall, edit, definition)
  const isPut = start !== undefined || !sameLocal(from, to)
  return { ...edit, despiteExceptions: isPut && removalsOf(state).excepts(instantOfLocal(to, definition)) }
}

export function cancelOne(state: ScheduleState, targets: readonly Target[]): void {
  for (const { index, originalWall } of targets) state.setEdit(index, originalWall, { isCancelled: true })
}

export function restoreAll(state: ScheduleState, targets: readonly Target[]): void {
  const edited = targets.filter((target) => editAt(state, target) !== undefined)
  for (const { index, originalWall } of edited) state.setEdit(index, originalWall, undefined)
  // Their original starts belong to another schedule.
  const detached = new Set(edited.map(({ index }) => index).filter((index) => isDetached(state.entry(index))))
  if (detached.size > 0) state.removeEntries((_, index) => detached.has(index))
}
