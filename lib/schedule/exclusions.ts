import { sameDefinition } from '../formats/json/write'
import type { Definition } from '../model/definition'
import type { ScheduleState } from '../model/state'
import { withoutData } from '../model/working/nested'

/** Undoes the exclusion of every schedule that equals `other`. */
export function removeExcludedSchedule(state: ScheduleState, other: Definition): void {
  const removed = withoutData(other)
  const kept = state.definition.excludedSchedules?.filter(({ definition }) => !sameDefinition(definition, removed))
  if (kept !== undefined) state.replaceRemovals({ excludedSchedules: kept.length === 0 ? undefined : kept })
}
