import type { Span } from '../civil/types'
import type { ScheduleJSON, SpanJSON } from '../formats/json/types'
import type { Schedule } from '../schedule/schedule'

/** What an `Availability` is made of. Later changes to these schedules do not reach it. */
export interface AvailabilityOptions {
  /** Its occurrences are the open hours, and those that touch join. Text without an offset is read in its zone. */
  open: Schedule
  /** Time that cannot be booked, whatever the capacity. */
  busy?: readonly (Span | Schedule)[] | undefined
  /** How many bookings may be under way at the same moment. The default is 1. */
  capacity?: number | undefined
}

/** A stretch of time in an answer, as plain data. It is a `Span`, and its end is not part of it. */
export interface TimeSpan {
  /** The start, in epoch milliseconds. */
  readonly startMs: number
  /** The end, in epoch milliseconds. */
  readonly endMs: number
  /** The start. */
  readonly startsAt: Date
  /** The end. */
  readonly endsAt: Date
}

/** What an availability has booked: a span, or the occurrences of a schedule. */
export type Booking = {
  /** What `cancel` knows it by. */
  readonly id: number
} & (
  | {
      /** The start, in epoch milliseconds. */
      readonly startMs: number
      /** The end, in epoch milliseconds. */
      readonly endMs: number
    }
  | {
      /** A copy of the schedule that was booked. */
      readonly schedule: Schedule
    }
)

/** What `book` answers. */
export type BookingResult =
  | {
      /** All of the request is booked. */
      readonly ok: true
      /** What `cancel` knows it by. One availability never gives an id twice, even across `toJSON`. */
      readonly id: number
    }
  | {
      /** Nothing is booked. */
      readonly ok: false
      /** `'closed'`: outside open hours, or busy. `'full'`: other bookings use all the capacity. */
      readonly reason: 'closed' | 'full'
      /** The span that was asked for, or the first occurrence that cannot be had. */
      readonly at: TimeSpan
    }

/** Stored time: a span of wall times on the clock of the open hours, or a schedule. */
export type StoredTimeJSON =
  | SpanJSON
  | {
      /** The time is that of its occurrences. */
      schedule: ScheduleJSON
    }

/** A stored availability. An empty list is absent. */
export interface AvailabilityJSON {
  /** The format's version. */
  version: 1
  /** The open hours. */
  open: ScheduleJSON
  /** How many bookings may be under way at once. */
  capacity: number
  /** The busy time, in the order given. */
  busy?: StoredTimeJSON[]
  /** The bookings that have not been cancelled. */
  bookings?: ({
    /** What `cancel` knows it by. */
    id: number
  } & StoredTimeJSON)[]
  /** The id that the next booking gets. */
  nextId: number
}
