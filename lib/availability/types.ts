import type { ScheduleJSON } from '../formats/json/types'
import type { Schedule } from '../schedule/schedule'
import type { Duration, Span, Time } from '../time/types'
import type { Availability } from './availability'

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

/** What `findSlots` looks for. */
export interface FindSlotsOptions {
  /** The people, rooms or machines. */
  participants: readonly Availability[]
  /** No slot starts before this. */
  from: Time
  /** No slot ends after this. */
  to: Time
  /** The length of a slot. */
  duration: Duration
  /** Slots start on its multiples from local midnight. The default is `duration`. */
  step?: Duration | undefined
  /** The zone of that midnight, and of text without an offset. The default is the first participant's. */
  timeZone?: string | undefined
  /** Time before a slot that must be neither busy nor fully booked. It may lie outside open hours. */
  bufferBefore?: Duration | undefined
  /** The same after a slot. */
  bufferAfter?: Duration | undefined
  /** How many participants must be free: `'all'` (the default), `'any'`, or at least this number. */
  require?: 'all' | 'any' | number | undefined
  /** The search stops at this many slots. */
  limit?: number | undefined
}

/** A time at which enough participants are free. */
export interface Slot extends TimeSpan {
  /** Everyone who is free for all of it, by index, ascending. */
  readonly participants: number[]
}

/** Stored time: a span of wall times on the clock of the open hours, or a schedule. */
export type StoredTimeJSON = { startsAt: string; endsAt: string } | { schedule: ScheduleJSON }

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
  bookings?: ({ id: number } & StoredTimeJSON)[]
  /** The id that the next booking gets. */
  nextId: number
}
