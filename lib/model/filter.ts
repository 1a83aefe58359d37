import { copyDefinition, type Definition, type Edit, type Entry, isSeries, type Series, withEdits } from './definition'
import { applyEdit } from './edited'
import { shiftOf } from './originals'
import type { Origin } from './source'

/** The series with no occurrences but its edited ones. */
export function emptied(series: Series): Series {
  return { ...series, endsAt: { ...series.startsAt, wall: series.startsAt.wall + shiftOf(series) } }
}

/** A copy with only the occurrences of the origins that pass. */
export function filterOrigins(definition: Definition, passes: (origin: Origin) => boolean): Definition {
  const copy = copyDefinition(definition)
  const entries = copy.entries.flatMap((entry): Entry[] => {
    const edits = [...(entry.edits ?? [])].map(([wall, edit]): [number, Edit] => [
      wall,
      edit.isCancelled || passes(applyEdit(entry, wall, edit, definition)) ? edit : { isCancelled: true },
    ])
    if (passes(entry)) return [withEdits(entry, edits)]
    const kept = edits.filter(([, { isCancelled }]) => !isCancelled)
    return kept.length === 0 ? [] : [withEdits(isSeries(entry) ? emptied(entry) : entry, kept)]
  })
  return { ...copy, entries }
}
