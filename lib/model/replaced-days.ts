import { dateAt } from '../time/local-date'
import { instantOfLocal, type LocalTime } from '../time/local-time'
import { type Definition, type Edit, type Entry, isReplacement, withEdits } from './definition'
import { applyEdit } from './edited'
import { EngineSchedule } from './engine-schedule'

/** Whether an occurrence of `entry` that starts at `ms` has to give way to the hours of a replaced day. */
export function isReplaced(entry: Entry, ms: number, { replacedDays, zone }: Definition): boolean {
  return replacedDays?.has(dateAt(zone.wallAt(ms)).day) === true && !isReplacement(entry)
}

/** The same occurrences by exceptions and edits alone, for a format that has those. */
export function withoutReplacedDays(definition: Definition): Definition {
  const { replacedDays } = definition
  if (replacedDays === undefined) return definition
  const removals = new EngineSchedule({ ...definition, entries: [], replacedDays: undefined })
  const isExcepted = (time: LocalTime): boolean => removals.excepts(instantOfLocal(time, definition))
  const entries = definition.entries.map((entry) => {
    const own = entry.edits ?? (isReplacement(entry) ? new Map([[entry.at.wall, {}]]) : [])
    const edits = [...own].map(([wall, edit]: [number, Edit]): [number, Edit] => {
      const { from, to } = applyEdit(entry, wall, edit, definition)
      const isGone =
        edit.isCancelled ||
        (!edit.outlivesOriginal && isExcepted(from)) ||
        (!edit.despiteExceptions && isExcepted(to)) ||
        isReplaced(entry, instantOfLocal(to, definition), definition)
      return [wall, isGone ? { isCancelled: true } : { ...edit, outlivesOriginal: true, despiteExceptions: true }]
    })
    return withEdits(entry, edits)
  })
  const exceptions = [...definition.exceptions, ...Array.from(replacedDays, (day) => ({ day }))]
  return { ...definition, entries, exceptions, replacedDays: undefined }
}
