import { readLabel, readOptions } from '../../base/arguments'
import type { Nullable, Span, Time } from '../../civil/types'
import { readMatch } from '../../model/window'
import type { MatchOptions } from '../../schedule/options'
import { readSchedule, type Schedule, scheduleOf } from '../../schedule/schedule'
import { readWindow } from '../../time/read-time'
import type { Zone } from '../../zones/zone'
import { alarmsBetween } from '../alarms'
import { blockingPart } from '../busy'
import { busyPeriodsIn } from '../free-busy'
import { EventOccurrences, overridesOf } from '../occurrences'
import { addressIn } from '../people'
import type {
  BusyOptions,
  Calendar,
  CalendarAlarm,
  CalendarComponent,
  CalendarEvent,
  CalendarOccurrence,
  CalendarProperty,
  CalendarWarning,
} from '../types'

type Contents = Omit<Calendar, 'timeZone' | 'occurrencesBetween' | 'busy' | 'alarmsBetween'> & {
  readonly zone: Zone
}

export class ParsedCalendar implements Calendar {
  readonly events: CalendarEvent[]
  readonly warnings: CalendarWarning[]
  readonly tasks: CalendarEvent[]
  readonly name: string | undefined
  readonly method: string | undefined
  readonly properties: CalendarProperty[]
  readonly components: CalendarComponent[]
  readonly #context: { readonly zone: Zone }
  readonly #occurrences = new EventOccurrences()

  constructor(contents: Contents) {
    this.events = contents.events
    this.warnings = contents.warnings
    this.tasks = contents.tasks
    this.name = contents.name
    this.method = contents.method
    this.properties = contents.properties
    this.components = contents.components
    this.#context = { zone: contents.zone }
    // The result reads as a record, so people take it apart.
    for (const method of ['occurrencesBetween', 'busy', 'alarmsBetween'] as const) {
      Object.defineProperty(this, method, { value: this[method].bind(this) })
    }
  }

  get timeZone(): string {
    return this.#context.zone.name
  }

  occurrencesBetween(from: Time, to: Time, options?: Nullable<MatchOptions>): CalendarOccurrence[] {
    const { startMs, endMs } = readWindow(from, to, this.#context)
    return this.#occurrences.between(this.events, startMs, endMs, readMatch(options))
  }

  busy(options?: BusyOptions | null): (Schedule | Span)[] {
    const given = readLabel(readOptions(options, ['attendee']).attendee, 'attendee')
    const attendee = given === undefined ? undefined : addressIn(given).toLowerCase()
    // A cancellation that only withdraws an invitation has no STATUS (RFC 5546 §3.2.5).
    const schedules = (this.method === 'cancel' ? [] : this.events).flatMap((event) => {
      const { definition } = readSchedule(event.schedule, 'event.schedule')
      const blocking = blockingPart(definition, event, overridesOf(event, definition), attendee)
      return blocking.entries.length === 0 ? [] : [scheduleOf(blocking)]
    })
    return [...schedules, ...busyPeriodsIn(this.components)]
  }

  alarmsBetween(from: Time, to: Time): CalendarAlarm[] {
    return alarmsBetween([...this.events, ...this.tasks], readWindow(from, to, this.#context), this.#occurrences)
  }
}
