import type { LocalClock } from '../time/local-time'
import type { Definition, Details, Entry } from './definition'
import { type Edited, withEditedOccurrences } from './edited'

/** What gives occurrences: a series, a one-off, or one occurrence that was edited. */
export type Origin = Entry | Edited

/** What the occurrences of one origin share. It does not change when its schedule does. */
export interface Source {
  readonly label: string | undefined
  readonly allDay: boolean
  readonly clock: LocalClock
  readonly origin: Origin
  /** Every source of its schedule, since a derived id depends on the entries before it. */
  readonly siblings: readonly Source[]
  /** Its place among them, by which the engine names it. */
  readonly index: number
  /** Worked out when it is first read. */
  seriesId: string | undefined
}

export function isEdited(origin: Details): origin is Edited {
  return 'edit' in origin
}

export function entryOf(origin: Origin): Entry {
  return isEdited(origin) ? origin.entry : origin
}

export function sourcesOf(definition: Definition): Source[] {
  const { entries } = definition
  return sourcesFor(entries.some(hasEdits) ? withEditedOccurrences(definition) : entries, definition)
}

export function sourcesFor(origins: readonly Origin[], clock: LocalClock, seriesId?: string): Source[] {
  const siblings = new Array<Source>(origins.length)
  for (let index = 0; index < origins.length; index++) {
    const origin = origins[index] as Origin
    siblings[index] = { label: origin.label, allDay: origin.allDay, clock, origin, siblings, index, seriesId }
  }
  return siblings
}

export function hasEdits({ edits }: Entry): boolean {
  return edits !== undefined
}
