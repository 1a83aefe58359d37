import { ignore, unlessBad } from '../../formats/ical/read/repairs'
import { sequenceIn } from '../event'
import { valueIn } from './components'
import type { Warnings } from './warnings'
import { startOf, type WrittenEvent } from './written-event'

// Which of several components with one UID count.

/** Positive if `a` is the newer: by SEQUENCE, then DTSTAMP, then LAST-MODIFIED. */
function compareRevisions(a: WrittenEvent, b: WrittenEvent): number {
  return sequenceOf(a) - sequenceOf(b) || compareStamps(a, b, 'DTSTAMP') || compareStamps(a, b, 'LAST-MODIFIED')
}

function sequenceOf({ lines }: WrittenEvent): number {
  return sequenceIn(lines)
}

function compareStamps(a: WrittenEvent, b: WrittenEvent, name: string): number {
  const [ofA = '', ofB = ''] = [a, b].map(({ component }) => valueIn(component, name)?.replace(/\D/g, ''))
  return ofA === ofB ? 0 : ofA > ofB ? 1 : -1
}

/** Equal for equal starts, however they are written. */
function startKey(event: WrittenEvent): number | string {
  const start = unlessBad(ignore, '', () => startOf({ ...event, context: { ...event.context, repairs: ignore } }))
  return start === undefined ? (valueIn(event.component, 'DTSTART') ?? '') : start.zone.instantOf(start.time.wall)
}

/**
 * The newest revision. Some feeds give all their events one UID, so where several are as new as can be told, each start
 * is an event. Of those with one start, the last in the file counts.
 */
export function newestRevisions(events: readonly WrittenEvent[], warnings: Warnings, keepsAll = true): WrittenEvent[] {
  if (events.length < 2) return [...events]
  const newest = events.reduce((best, event) => (compareRevisions(event, best) >= 0 ? event : best))
  const tied = keepsAll ? events.filter((event) => compareRevisions(event, newest) === 0) : [newest]
  const kept = new Map(tied.map((event) => [startKey(event), event]))
  const [first] = kept.values()
  for (const event of events) {
    if (event === first || sequenceOf(event) !== sequenceOf(newest)) continue
    const winner = kept.get(startKey(event))
    if (winner === event)
      warnings.add(
        event.component,
        'INVALID_FORMAT',
        `is read as an event of its own: the one on line ${first?.component.line} has the same UID`,
      )
    if (winner === undefined)
      warnings.add(
        event.component,
        'INVALID_FORMAT',
        `is left out: the one on line ${newest.component.line} has the same UID and SEQUENCE, another start, and is newer`,
      )
  }
  return [...kept.values()]
}
