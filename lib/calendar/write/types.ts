import type { Nullable, Time } from '../../civil/types'
import type { Schedule } from '../../schedule/schedule'
import type { CalendarComponent, CalendarPerson, CalendarProperty } from '../types'

/** A line for `writeCalendar` to write. */
export interface CalendarPropertyInput extends Omit<CalendarProperty, 'parameters'> {
  /** By name. */
  readonly parameters?: CalendarProperty['parameters'] | undefined
}

/** An event for `writeCalendar`. Every `CalendarEvent` is one. */
export interface CalendarEventInput {
  /** When it happens. */
  readonly schedule: Schedule
  /** By default one is derived from the series, and is the same each time. */
  readonly uid?: string | undefined
  /** The title, in place of the first series' label. */
  readonly summary?: string | undefined
  /** Where it is. */
  readonly location?: string | undefined
  /** Its notes. */
  readonly description?: string | undefined
  /** Other lines. */
  readonly properties?: readonly CalendarPropertyInput[] | undefined
  /** The lines of each VALARM. */
  readonly alarms?: readonly (readonly CalendarPropertyInput[])[] | undefined
  /** Other components inside it. */
  readonly components?: readonly CalendarComponent[] | undefined
  /** Who invites, in place of any ORGANIZER in `properties`. */
  readonly organizer?: CalendarPerson | undefined
  /** Who is invited, in place of any ATTENDEE in `properties`. */
  readonly attendees?: readonly CalendarPerson[] | undefined
  /** The revision, which has to grow with each update of an invitation. */
  readonly sequence?: number | undefined
  /** Text for single occurrences. Without it, every occurrence is written with the event's own. */
  readonly overrides?: readonly CalendarOverrideInput[] | undefined
}

/** The text of one occurrence for `writeCalendar`, in place of all of its event's. Every `CalendarOverride` is one. */
export interface CalendarOverrideInput extends Nullable<Omit<CalendarEventInput, 'uid' | 'schedule' | 'overrides'>> {
  /** The `originalStartMs` of that occurrence. */
  readonly originalStartMs: number
}

/** A calendar for `writeCalendar`. Every `Calendar` is one. */
export interface CalendarInput {
  /** Its events. */
  readonly events: Iterable<Schedule | Nullable<CalendarEventInput>>
  /** What is written as VTODOs. */
  readonly tasks?: Iterable<Schedule | Nullable<CalendarEventInput>> | null | undefined
  /** The name that calendar programs show. */
  readonly name?: string | null | undefined
  /** Its METHOD, which is written as it is. */
  readonly method?: string | null | undefined
  /** Its other lines. */
  readonly properties?: readonly CalendarPropertyInput[] | null | undefined
  /** Its other components. */
  readonly components?: readonly CalendarComponent[] | null | undefined
}

/** How `writeCalendar` writes. */
export interface WriteCalendarOptions {
  /** The name that calendar programs show. */
  name?: string | null | undefined
  /** What the file is for (RFC 5546). An invitation and a cancellation need an organizer and an attendee. */
  method?: 'publish' | 'request' | 'cancel' | null | undefined
  /** Shares times alone: every event is titled "Busy" and says nothing else, and what does not block is left out. */
  busyOnly?: boolean | null | undefined
  /** An endless series that iCalendar cannot say is written as far as this, and is not refused. */
  listUntil?: Time | null | undefined
}
