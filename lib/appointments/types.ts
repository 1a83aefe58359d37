import type { Availability } from '../availability/availability'
import type { SlotAlignment } from '../availability/shape'
import type { TimeSpan } from '../availability/types'
import type { Duration, Time } from '../civil/types'
import type { Schedule } from '../schedule/schedule'

/** One kind of appointment. */
export interface AppointmentType {
  /** Its length. */
  duration: Duration
  /** Who gives it, in the order that breaks ties. By default every host does. */
  hosts?: readonly string[] | null | undefined
  /** Whether any one of them gives it (the default), or all together. */
  require?: 'any' | 'all' | null | undefined
  /** The time between offered starts. The default is `duration`, and more than a day counts as a day. */
  step?: Duration | null | undefined
  /** Steps count from each opening (the default), from the first start that fits in free time, or from midnight. */
  align?: SlotAlignment | null | undefined
  /** Time before it that it takes from its hosts too. That may lie outside open hours, but not on busy time. */
  bufferBefore?: Duration | null | undefined
  /** The same after it. */
  bufferAfter?: Duration | null | undefined
  /** How long after now the earliest start is. */
  notice?: Duration | null | undefined
  /** Starts are sooner after now than this. */
  horizon?: Duration | null | undefined
  /** The most sessions of this type for each host. */
  limits?: AppointmentLimits | null | undefined
  /** How many may join one session. The default is 1. */
  seats?: number | null | undefined
}

/** The most sessions that start in each period, in the host's zone. */
export interface AppointmentLimits {
  /** In a day. */
  perDay?: number | null | undefined
  /** In a week, which begins on Monday. */
  perWeek?: number | null | undefined
  /** In a month. */
  perMonth?: number | null | undefined
}

/** An appointment as a row of plain JSON. Every later release reads it. */
export interface Appointment<Data = unknown> {
  /** Text that no other appointment of the book has. */
  id: string
  /** The name of its type. */
  type: string
  /** The names of those who give it. */
  hosts: string[]
  /** Its start, as `toISOString` writes it. */
  startsAt: string
  /** Its end, in the same form and without any buffer. */
  endsAt: string
  /** How many seats it takes. */
  seats: number
  /** Its data, if it has any. */
  data?: Data
}

/** A row as a database gives it. Other columns are dropped. */
export interface AppointmentInput<Data = unknown> extends Pick<Appointment, 'id' | 'type'> {
  /** The names of those who give it. Those whom the book does not have are passed over. */
  hosts: readonly string[]
  /** Its start. */
  startsAt: Time
  /** Its end. */
  endsAt: Time
  /** The default is 1. */
  seats?: number | null | undefined
  /** Any JSON value. */
  data?: Data | null | undefined
}

/** What an `AppointmentBook` is made of. Later changes to these do not reach it. */
export interface AppointmentBookOptions<Data = unknown> {
  /** By name: open hours, or an availability whose busy time, bookings and capacity count too. */
  hosts: Readonly<Record<string, Schedule | Availability>>
  /** By name. */
  types: Readonly<Record<string, AppointmentType>>
  /** The appointments so far. Each is kept, even if it no longer fits. */
  appointments?: Iterable<AppointmentInput<Data>> | null | undefined
  /** The zone of text without an offset, and of days in a duration. The default is the first host's. */
  timeZone?: string | null | undefined
}

/** Which host's appointments are meant. */
export interface HostOptions {
  /** Only this host. A type that needs all of its hosts still takes them all. */
  host?: string | null | undefined
}

/** What `reschedule` takes. */
export interface RescheduleOptions extends HostOptions {
  /** The time from which notice and horizon count. The default is the present. */
  now?: Time | null | undefined
}

/** What `slotsBetween` takes. */
export interface AppointmentSlotOptions extends RescheduleOptions {
  /** How many seats are wanted. The default is 1. */
  seats?: number | null | undefined
  /** The search stops at this many slots. */
  limit?: number | null | undefined
}

/** What `book` takes. */
export interface BookOptions<Data = unknown> extends Omit<AppointmentSlotOptions, 'limit'> {
  /** The appointment's id, with which a retry is safe. By default it is a random UUID. */
  id?: string | null | undefined
  /** Any JSON value, which is copied and frozen. */
  data?: Data | null | undefined
}

/** A start that can be booked. */
export interface AppointmentSlot extends TimeSpan {
  /** All who could take it, in the order of the type's hosts. */
  readonly hosts: string[]
  /** The most seats that one booking could have. */
  readonly seatsLeft: number
}

/** Why a start cannot be booked. The first of these that holds is given. */
export type RefusalReason = 'too-soon' | 'too-far' | 'closed' | 'full' | 'limit' | 'off-grid'

/** What `book` and `reschedule` answer. */
export type AppointmentResult<Data = unknown> =
  | {
      /** It is in the book. */
      readonly ok: true
      /** The row to store. */
      readonly appointment: Appointment<Data>
    }
  | {
      /** Nothing has changed. */
      readonly ok: false
      /** Why not. */
      readonly reason: RefusalReason
    }
