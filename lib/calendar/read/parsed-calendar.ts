import type { Time } from '../../civil/types'
import { checkResultCount, MOST_RESULTS, ROW, readMatch } from '../../model/compiled'
import { Occurrence, type Source, sourceOf } from '../../model/occurrence'
import type { MatchOptions } from '../../schedule/options'
import { readSchedule } from '../../schedule/queries'
import { readWindow, type TimeContext } from '../../time/read-time'
import type { Zone } from '../../zones/zone'
import { overrideOf } from '../overriding'
import type { Calendar, CalendarEvent, CalendarOccurrence, CalendarWarning } from '../types'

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
      const { compiled } = readSchedule(event.schedule, 'event.schedule')
      const { numbers, length } = compiled.rows(startMs, endMs, match, MOST_RESULTS + 1 - sources.length)
      checkResultCount(sources.length + length / ROW)
      const own: EventSource[] = []
      for (let at = 0; at < length; at += ROW) {
        const index = numbers[at + 2] as number
        own[index] ??= withEvent(compiled.sources[index] as Source, event)
        times.push(numbers[at] as number, numbers[at + 1] as number)
        sources.push(own[index])
      }
    }
    const made = (index: number): CalendarOccurrence =>
      new EventOccurrence(times[2 * index] as number, times[2 * index + 1] as number, sources[index] as EventSource)
    return Array.from(sources.keys(), made).sort((a, b) => a.startMs - b.startMs)
  }
}

function withEvent({ label, allDay, clock, origin }: Source, event: CalendarEvent): EventSource {
  return { label, allDay, clock, origin, event: overrideOf.get(origin) ?? event }
}
