import type { Time } from '../../civil/types'
import { Occurrence, sourceOf } from '../../model/occurrence'
import type { Source } from '../../model/source'
import { checkResultCount, MOST_RESULTS, ROW, readMatch } from '../../model/window'
import type { MatchOptions } from '../../schedule/options'
import { readSchedule } from '../../schedule/schedule'
import { readWindow, type TimeContext } from '../../time/read-time'
import type { Zone } from '../../zones/zone'
import { OverrideIndex } from '../override-index'
import type { Calendar, CalendarEvent, CalendarOccurrence, CalendarOverride, CalendarWarning } from '../types'
import { eventOf } from './event'

interface EventSource extends Source {
  readonly event: CalendarEvent
}

class EventOccurrence extends Occurrence implements CalendarOccurrence {
  get event(): CalendarEvent {
    return (sourceOf(this) as EventSource).event
  }
}

export class ParsedCalendar implements Calendar {
  readonly events: CalendarEvent[]
  readonly warnings: CalendarWarning[]
  /** An unknown X-WR-TIMEZONE is an error only for what has to be read in it. */
  readonly #context: TimeContext & { readonly zone: Zone }
  /** So that each query gives the same object for one override. */
  readonly #overridden = new WeakMap<CalendarOverride, CalendarEvent>()

  constructor(events: CalendarEvent[], warnings: CalendarWarning[], defaultZone: () => Zone) {
    this.events = events
    this.warnings = warnings
    this.#context = {
      get zone() {
        return defaultZone()
      },
    }
    // The result reads as a record, so people take it apart.
    Object.defineProperty(this, 'occurrencesBetween', { value: this.occurrencesBetween.bind(this) })
  }

  get timeZone(): string {
    return this.#context.zone.name
  }

  occurrencesBetween(from: Time, to: Time, options?: MatchOptions): CalendarOccurrence[] {
    const { startMs, endMs } = readWindow(from, to, this.#context)
    const match = readMatch(options)
    // Numbers first, so that a result that is too long is refused before any object is made.
    const [times, sources]: [number[], EventSource[]] = [[], []]
    for (const event of this.events) {
      const { compiled, definition } = readSchedule(event.schedule, 'event.schedule')
      const { numbers, length } = compiled.rows(startMs, endMs, match, MOST_RESULTS + 1 - sources.length)
      checkResultCount(sources.length + length / ROW)
      if (length === 0) continue
      const own: EventSource[] = []
      // An event that a program put in the list may have no overrides.
      const overrides = event.overrides?.length ? new OverrideIndex(event.overrides, definition) : undefined
      for (let at = 0; at < length; at += ROW) {
        const index = numbers[at + 2] as number
        own[index] ??= this.#withEvent(compiled.sources[index] as Source, event, overrides)
        times.push(numbers[at] as number, numbers[at + 1] as number)
        sources.push(own[index])
      }
    }
    const made = (index: number): CalendarOccurrence =>
      new EventOccurrence(times[2 * index] as number, times[2 * index + 1] as number, sources[index] as EventSource)
    return Array.from(sources.keys(), made).sort((a, b) => a.startMs - b.startMs)
  }

  #withEvent(source: Source, master: CalendarEvent, overrides: OverrideIndex | undefined): EventSource {
    const { label, allDay, clock, origin, siblings, index, seriesId } = source
    const override = overrides?.find(origin)?.override
    let event = override === undefined ? master : this.#overridden.get(override)
    if (override !== undefined && (event?.schedule !== master.schedule || event.uid !== master.uid)) {
      event = eventOf({ uid: master.uid, ...override }, master.schedule)
      this.#overridden.set(override, event)
    }
    return { label, allDay, clock, origin, siblings, index, seriesId, event: event as CalendarEvent }
  }
}
