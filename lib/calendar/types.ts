import type { ScheduleErrorCode } from '../base/errors'
import type { Time } from '../civil/types'
import type { Occurrence } from '../model/occurrence'
import type { MatchOptions } from '../schedule/options'
import type { Schedule } from '../schedule/schedule'

/** A line of a calendar, such as `ATTENDEE;ROLE=CHAIR:mailto:chair@example.com`. */
export interface CalendarProperty {
  /** In upper case. */
  readonly name: string
  /** By upper-case name, without quotes. */
  readonly parameters: Readonly<Record<string, string>>
  /** Text is unescaped, and any other type is as written. Each category or resource is a property of its own. */
  readonly value: string
}

/** An event of a calendar, or an override of some of its instances. */
export interface CalendarEvent {
  /** Its UID, which its overrides share. */
  readonly uid: string | undefined
  /** Its title, which is also the label of its occurrences. */
  readonly summary: string | undefined
  /** Where it is. */
  readonly location: string | undefined
  /** Its notes. */
  readonly description: string | undefined
  /** Its other lines in file order, apart from those that `schedule` holds. */
  readonly properties: readonly CalendarProperty[]
  /** The lines of each VALARM. */
  readonly alarms: readonly (readonly CalendarProperty[])[]
  /** When it happens, overrides included. An override shares the schedule of its event. */
  readonly schedule: Schedule
  /** The text of its overrides, by ascending original start. Their times are in `schedule`. */
  readonly overrides: readonly CalendarOverride[]
}

/** The text that one instance of an event has in place of the event's, as plain data. */
export interface CalendarOverride extends Omit<CalendarEvent, 'uid' | 'schedule' | 'overrides'> {
  /** The start that the instance had in the file before it was overridden. Edits to the schedule do not change it. */
  readonly originalStartMs: number
}

/** An occurrence in a calendar. */
export interface CalendarOccurrence extends Occurrence {
  /** Its event, or the override of this instance where there is one. */
  readonly event: CalendarEvent
}

/** Something in a calendar that was left out. */
export interface CalendarWarning {
  /** The line of the file on which the event begins, counted from 1. */
  readonly line: number
  /** The event's UID, if it has one. */
  readonly uid: string | undefined
  /** The kind of fault. */
  readonly code: ScheduleErrorCode
  /** What was wrong, with the line and the UID. */
  readonly message: string
}

/** What `parseCalendar` gives. */
export interface Calendar {
  /** The events in file order, less the cancelled and the unreadable. */
  readonly events: CalendarEvent[]
  /** What could not be read, in file order. */
  readonly warnings: CalendarWarning[]
  /** The zone of its dates and floating times, and of text without an offset in a query. */
  readonly timeZone: string
  /** The occurrences of all events from `from` up to but not including `to`, by start and then in file order. */
  occurrencesBetween(from: Time, to: Time, options?: MatchOptions): CalendarOccurrence[]
}

/** What `parseCalendar` takes. */
export interface ParseCalendarOptions {
  /** The zone of dates and floating times. By default the file's X-WR-TIMEZONE, else UTC. */
  timeZone?: string | undefined
}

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
  /** Text for single occurrences. Without it, every occurrence is written with the event's own. */
  readonly overrides?: readonly CalendarOverrideInput[] | undefined
}

/** The text of one occurrence for `writeCalendar`, in place of all of its event's. Every `CalendarOverride` is one. */
export interface CalendarOverrideInput extends Omit<CalendarEventInput, 'uid' | 'schedule' | 'overrides'> {
  /** The `originalStartMs` of that occurrence. */
  readonly originalStartMs: number
}
