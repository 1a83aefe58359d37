import type { Definition } from '../model/definition'
import { Occurrence, sourceOf } from '../model/occurrence'
import type { Source } from '../model/source'
import { checkResultCount, type MatchCode, MOST_RESULTS, ROW } from '../model/window'
import { readSchedule } from '../schedule/schedule'
import { ParsedEvent } from './event'
import { OverrideIndex } from './override-index'
import type { CalendarEvent, CalendarOccurrence, CalendarOverride } from './types'

interface EventSource extends Source {
  readonly event: CalendarEvent
}

class EventOccurrence extends Occurrence implements CalendarOccurrence {
  get event(): CalendarEvent {
    return (sourceOf(this) as EventSource).event
  }
}

/** Finds the occurrences of events, each with its event or its override. */
export class EventOccurrences {
  /** So that each query gives the same object for one override. */
  readonly #overridden = new WeakMap<CalendarOverride, CalendarEvent>()

  /** By start, and then in the order of the events. */
  between(events: readonly CalendarEvent[], fromMs: number, toMs: number, match: MatchCode): CalendarOccurrence[] {
    // Numbers first, so that a result that is too long is refused before any object is made.
    const [times, sources]: [number[], EventSource[]] = [[], []]
    for (const event of events) {
      const { compiled, definition } = readSchedule(event.schedule, 'event.schedule')
      const { numbers, length } = compiled.rows(fromMs, toMs, match, MOST_RESULTS + 1 - sources.length)
      checkResultCount(sources.length + length / ROW)
      if (length === 0) continue
      const own: EventSource[] = []
      const overrides = overridesOf(event, definition)
      for (let at = 0; at < length; at += ROW) {
        const index = numbers[at + 2] as number
        own[index] ??= this.#withEvent(compiled.sources[index] as Source, event, overrides)
        times.push(numbers[at] as number, numbers[at + 1] as number)
        sources.push(own[index])
      }
    }
    const made = (source: EventSource, index: number): CalendarOccurrence =>
      new EventOccurrence(times[2 * index] as number, times[2 * index + 1] as number, source)
    return sources.map(made).sort((a, b) => a.startMs - b.startMs)
  }

  #withEvent(source: Source, master: CalendarEvent, overrides: OverrideIndex | undefined): EventSource {
    const { label, allDay, clock, origin, siblings, index, seriesId } = source
    const override = overrides?.find(origin)?.override
    let event = override === undefined ? master : this.#overridden.get(override)
    if (override !== undefined && (event?.schedule !== master.schedule || event.uid !== master.uid)) {
      event = new ParsedEvent(master.uid, override, master.schedule)
      this.#overridden.set(override, event)
    }
    return { label, allDay, clock, origin, siblings, index, seriesId, event: event as CalendarEvent }
  }
}

/** An event that a program put in a calendar's list may have no `overrides`. */
export function overridesOf(event: CalendarEvent, definition: Definition): OverrideIndex | undefined {
  return event.overrides?.length ? new OverrideIndex(event.overrides, definition) : undefined
}
