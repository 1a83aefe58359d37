import { type Edit, type Series, withEdits } from '../model/definition'
import { digest } from '../model/identity/series-ids'
import { originalMs, unshiftedMs } from '../model/originals'
import { instantOfLocal, type LocalClock } from '../time/local-time'

// A calendar event keeps its text apart from its schedule. These marks let that text find its occurrences again, and
// tell a label that came with it from one that was edited since.

export function labelDigest(label: string | undefined): string {
  return digest(JSON.stringify([label]))
}

/**
 * A series from a calendar file, marked as it stands before it is changed. The reader marks overrides, but version 1 of
 * the JSON does not hold the marks, and no other series needs any.
 */
export function stamped(series: Series, clock: LocalClock): Series {
  if (!series.includesStart || series.imported !== undefined) return series
  const edits = [...(series.edits ?? [])].map(([wall, edit]): [number, Edit] => {
    if (edit.imported !== undefined || edit.isCancelled) return [wall, edit]
    const startMs = unshiftedMs(series, originalMs(series, wall, clock), clock)
    return [
      wall,
      { ...edit, imported: { startMs, labelDigest: edit.label === undefined ? labelDigest(series.label) : undefined } },
    ]
  })
  return withEdits(
    { ...series, imported: { startMs: resumedMs(series, clock), labelDigest: labelDigest(series.label) } },
    edits,
  )
}

/** The original start at which a series takes over, as it does from a ranged override. */
export function resumedMs(series: Series, clock: LocalClock): number | undefined {
  return series.resumesAt && unshiftedMs(series, instantOfLocal(series.resumesAt, clock), clock)
}
