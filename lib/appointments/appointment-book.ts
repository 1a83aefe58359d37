import type { Inspect } from '../base/inspect'
import type { Time } from '../civil/types'
import { type Book, openBook } from './book'
import type {
  Appointment,
  AppointmentBookOptions,
  AppointmentResult,
  AppointmentSlot,
  AppointmentSlotOptions,
  BookOptions,
  HostOptions,
  RescheduleOptions,
} from './types'

/**
 * Offers slots and takes appointments for hosts with opening hours. It holds only the rows that it is given, so a server
 * makes one for each request, from the rows near the time in question.
 *
 * @example
 * ```ts
 * const clinic = new AppointmentBook({
 *   hosts: { surgery: openingHours({ 'mon-fri': '09:30-12:30' }, { timeZone: 'Europe/Rome' }) },
 *   types: { consult: { duration: 'PT45M', bufferAfter: 'PT15M', step: 'PT1H' } },
 * })
 * clinic.book('consult', clinic.slotsBetween('consult', '2037-03-16', '2037-03-17')[0].startMs)
 * ```
 */
export class AppointmentBook<Data = unknown> {
  readonly #book: Book<Data>

  /** Makes a book from copies of its hosts and rows. */
  constructor(options: AppointmentBookOptions<Data>) {
    this.#book = openBook(options)
  }

  /** The name of the zone in which text without an offset is read. */
  get timeZone(): string {
    return this.#book.setup.zone.name
  }

  /** The starts from `from` up to but not including `to` that `book` would take, each once and in order. */
  slotsBetween(type: string, from: Time, to: Time, options?: AppointmentSlotOptions | null): AppointmentSlot[] {
    return this.#book.slotsBetween(type, from, to, options)
  }

  /** Makes an appointment if that start is offered, and otherwise says why not. */
  book(type: string, startsAt: Time, options?: BookOptions<Data> | null): AppointmentResult<Data> {
    return this.#book.book(type, startsAt, options)
  }

  /** Moves an appointment, as if it were cancelled first. It keeps its id, seats and data, and its host if they are free. */
  reschedule(id: string, startsAt: Time, options?: RescheduleOptions | null): AppointmentResult<Data> {
    return this.#book.reschedule(id, startsAt, options)
  }

  /** Removes an appointment, and says whether there was one with this id. */
  cancel(id: string): boolean {
    return this.#book.cancel(id)
  }

  /** The row with this id, if there is one. */
  get(id: string): Appointment<Data> | undefined {
    return this.#book.get(id)
  }

  /** The rows that overlap the window, by start. */
  appointmentsBetween(from: Time, to: Time, options?: HostOptions | null): Appointment<Data>[] {
    return this.#book.appointmentsBetween(from, to, options)
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](_depth: number, options: object, inspect: Inspect): string {
    const { setup, size } = this.#book
    return `AppointmentBook ${inspect({ hosts: [...setup.hosts.keys()], types: [...setup.types.keys()], appointments: size }, options)}`
  }
}
