import { readTiming } from '../../formats/ical/read/timing'
import type { Definition } from '../../model/definition'
import { scheduleOf } from '../../schedule/schedule'
import type { CalendarEvent } from '../types'
import { withChanges } from './changes'
import { eventOf, isCancelled, startOf, supersedes, textOf, type WrittenEvent } from './event'
import { type Attempt, matchOverrides } from './overrides'

/** The VEVENTs with one UID: the latest revision of the master, and every override. */
export class Family {
  #master: WrittenEvent | undefined
  readonly #overrides: WrittenEvent[] = []

  add(event: WrittenEvent): void {
    if (event.recurrenceId !== undefined) this.#overrides.push(event)
    else if (supersedes(event, this.#master)) this.#master = event
  }

  /** The master with its overrides applied, then the overrides that match none of its instances. */
  read(attempt: Attempt): CalendarEvent[] {
    const master = this.#master
    if (master !== undefined && isCancelled(master)) return []
    if (this.#overrides.length === 0) return (master && attempt(master, () => [readAlone(master)])) ?? []
    const text = master && textOf(master)
    const definition = master && attempt(master, () => definitionOf(master, text?.summary))
    const { changes, unmatched } = matchOverrides(definition, this.#overrides, attempt)
    const changed = master && definition && attempt(master, () => withChanges(definition, changes))
    const events = unmatched.flatMap((override) => attempt(override, () => [readAlone(override)]) ?? [])
    return text && changed ? [eventOf(text, scheduleOf(changed.definition), changed.overrides), ...events] : events
  }
}

function readAlone(event: WrittenEvent): CalendarEvent {
  const text = textOf(event)
  return eventOf(text, scheduleOf(definitionOf(event, text.summary)))
}

function definitionOf(event: WrittenEvent, label: string | undefined): Definition {
  let { lines } = event.component
  // Some programs copy the master's rule into its overrides.
  if (event.recurrenceId !== undefined) {
    lines = lines.filter(({ name }) => name === 'DTEND' || name === 'DURATION')
  }
  return readTiming(lines, startOf(event), event.context.zoneOf, { isEvent: true, label })
}
