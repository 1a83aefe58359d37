import { readInteger, readList, readOptions } from '../base/arguments'
import { invalid, ScheduleError } from '../base/errors'
import type { Inspect } from '../base/inspect'
import type { Nullable, Span, Time } from '../civil/types'
import { copyDefinition } from '../model/definition'
import { isSchedule, readSchedule, type Schedule, stateOf } from '../schedule/schedule'
import { readWindow } from '../time/read-time'
import { type Claim, readClaim } from './claim'
import { readAvailabilityJSON, writeAvailabilityJSON } from './json'
import { isLedger, type Ledger, openLedger, type Records } from './ledger'
import type { AvailabilityJSON, AvailabilityOptions, Booking, BookingResult, TimeSpan } from './types'

const OPTION_KEYS = ['open', 'busy', 'capacity'] as const

/** The ledger of an argument that has to be an availability. */
export let readAvailability: (value: unknown, field: string, advice?: string) => Ledger

/**
 * When a person, room or machine can be booked: open hours, less busy time and the time that bookings fill. It lives
 * in one process, so servers that share one put a database transaction around `fromJSON`, `book` and `toJSON`.
 *
 * @example
 * ```ts
 * const open = new Schedule({ startsAt: '2027-01-04T09:00', timeZone: 'Europe/Rome', duration: 'PT8H' }).repeatDaily()
 * const room = new Availability({ open })
 *
 * room.book({ startsAt: '2027-03-15T10:00', endsAt: '2027-03-15T11:00' }) // { ok: true, id: 1 }
 * ```
 */
export class Availability {
  readonly #ledger: Ledger

  /** Makes an availability with no bookings, from copies of the schedules given. */
  constructor(options: Nullable<AvailabilityOptions>) {
    this.#ledger = isLedger(options) ? options : openLedger(readAvailabilityOptions(options))
  }

  /** Reads what `toJSON` wrote, as an object or as text. Every booking is kept, even one that no longer fits. */
  static fromJSON(json: AvailabilityJSON | object | string): Availability {
    const ledger = openLedger(readAvailabilityJSON(json))
    // Made now, so that it is this call that refuses too many bookings.
    void ledger.index.handle
    return new Availability(ledger as unknown as AvailabilityOptions)
  }

  /** The name of the zone of its open hours, in which text without an offset is read. */
  get timeZone(): string {
    return this.#ledger.records.open.zone.name
  }

  /** How many bookings may be under way at the same moment. */
  get capacity(): number {
    return this.#ledger.records.capacity
  }

  /** Its bookings, in the order made. */
  get bookings(): Booking[] {
    return this.#ledger.listBookings()
  }

  /** The time in the window with room for one more booking, as spans in order, of which no two touch. */
  freeBetween(from: Time, to: Time): TimeSpan[] {
    return this.#ledger.freeBetween(readWindow(from, to, this.#ledger.records.open))
  }

  /** Whether there is room for all of a span, or for every occurrence of a schedule, which has to end. */
  allows(request: Span | Schedule): boolean {
    return this.#ledger.allows(this.#readRequest(request))
  }

  /** Books all of a span or of a schedule that ends, or else none of it, and says why. */
  book(request: Span | Schedule): BookingResult {
    return this.#ledger.book(this.#readRequest(request))
  }

  /** Frees all of a booking, and says whether there was one with this id. */
  cancel(id: number): boolean {
    return this.#ledger.cancel(readInteger(id, 0, Infinity, 'id'))
  }

  /** Everything, bookings and their ids included. Like a schedule's, its times are wall times. */
  toJSON(): AvailabilityJSON {
    return writeAvailabilityJSON(this.#ledger.records)
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](depth: number, options: object, inspect: Inspect): string {
    if (depth < 0) return '[Availability]'
    const { version, nextId, ...shown } = this.toJSON()
    return `Availability ${inspect(shown, { ...options, depth: 3 })}`
  }

  #readRequest(request: unknown): Claim {
    if (isSchedule(request) && !stateOf(request).isFinite) {
      throw new ScheduleError('UNBOUNDED', 'request is an endless schedule: give it endsAt or a count')
    }
    return readClaim(request, this.#ledger.records.open, 'request')
  }

  static {
    readAvailability = (value, field, advice = 'give an Availability') => {
      if (typeof value === 'object' && value !== null && #ledger in value) return value.#ledger
      throw invalid('INVALID_ARGUMENT', field, value, advice)
    }
  }
}

function readAvailabilityOptions(options: unknown): Records {
  const { open, busy = [], capacity = 1 } = readOptions(options, OPTION_KEYS)
  const definition = copyDefinition(readSchedule(open, 'open').definition)
  return {
    open: definition,
    capacity: readInteger(capacity, 1, Infinity, 'capacity'),
    busy: readList(busy, 'busy').map((item, index) => readClaim(item, definition, `busy[${index}]`)),
    bookings: new Map(),
    nextId: 1,
  }
}
