import { isRecord, readOptions } from '../base/arguments'
import { invalid } from '../base/errors'
import type { Nullable, Time } from '../civil/types'
import type { Occurrence } from '../model/occurrence'
import { readAfter, readCount } from '../model/queries'
import { LATEST_MS, readMatch, STARTING } from '../model/window'
import type { InclusiveOptions, MatchOptions } from '../schedule/options'
import { readSchedule, type Schedule } from '../schedule/schedule'
import { readInstant, readWindow, type TimeContext } from '../time/read-time'
import { type Member, Roster } from './roster'
import type { AgendaOccurrence, WatchOptions } from './types'
import { startWatch } from './watch'

const NO_ZONE: TimeContext = { zone: undefined }

/**
 * Many schedules, each on its own clock, and what is due across them all.
 *
 * Results ascend by start. Equal starts come in the order in which their ids were added, as a `Map` has its keys, and
 * then in their schedule's own order. An agenda has no zone, so times given as text need an offset.
 *
 * @example
 * ```ts
 * const agenda = new Agenda()
 * agenda.set('standup', new Schedule({ startsAt: '2027-01-04T09:30', timeZone: 'Europe/Rome' }).repeatDaily())
 *
 * for await (const { id, occurrence } of agenda.watch()) console.log(id, occurrence.startsAt)
 * ```
 */
export class Agenda<Id = string, Data = unknown> {
  readonly #roster = new Roster<Id>()
  readonly #index = this.#roster.newIndex()

  /** Makes an empty agenda. */
  constructor()
  constructor(unexpected?: unknown) {
    if (unexpected === undefined || unexpected === null) return
    throw invalid('INVALID_ARGUMENT', 'the argument', unexpected, 'an Agenda takes none, so add schedules with set()')
  }

  /** How many schedules it holds. */
  get size(): number {
    return this.#roster.size
  }

  /**
   * Adds a schedule as it is now, or replaces the one with this id. Later changes to the schedule need another `set`.
   * Ids are compared as a `Map` compares keys.
   */
  set(id: Id, schedule: Schedule<Data>): this {
    this.#roster.set(id, readSchedule(schedule, 'schedule'))
    return this
  }

  /** Removes the schedule with this id, and says whether there was one. */
  delete(id: Id): boolean {
    return this.#roster.delete(id)
  }

  /** Whether a schedule has this id. */
  has(id: Id): boolean {
    return this.#roster.has(id)
  }

  /** The occurrences of every schedule from `from` up to but not including `to`, in order. */
  occurrencesBetween(from: Time, to: Time, options?: Nullable<MatchOptions> | null): AgendaOccurrence<Id, Data>[] {
    const { startMs, endMs } = readWindow(from, to, NO_ZONE)
    const question = { fromMs: startMs, toMs: endMs, match: readMatch(options), limit: Infinity }
    return this.#roster.find(this.#index, question, withId<Id, Data>)
  }

  /** Up to `n` occurrences that start after `after`, which is now by default, in order. */
  nextOccurrences(
    n: number,
    after?: Time | null,
    options?: Nullable<InclusiveOptions> | null,
  ): AgendaOccurrence<Id, Data>[] {
    const limit = readCount(n)
    const fromMs = readAfter(after, options, NO_ZONE)
    return this.#roster.find(this.#index, { fromMs, toMs: LATEST_MS, match: STARTING, limit }, withId<Id, Data>)
  }

  /**
   * Yields each occurrence once, when the clock has reached its start. What falls due while the consumer is busy or
   * the machine asleep comes late, in order. It follows `set` and `delete`, and keeps the process alive until `signal`
   * aborts or the loop is left.
   */
  watch(options?: Nullable<WatchOptions> | null): AsyncIterableIterator<AgendaOccurrence<Id, Data>> {
    const { from, signal } = readOptions(options, ['from', 'signal'])
    const fromMs = from === undefined ? Date.now() : readInstant(from, NO_ZONE, 'from')
    return startWatch(this.#roster, fromMs, readSignal(signal)) as AsyncIterableIterator<AgendaOccurrence<Id, Data>>
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Agenda { size: ${this.size} }`
  }
}

function withId<Id, Data>({ id }: Member<Id>, occurrence: Occurrence): AgendaOccurrence<Id, Data> {
  return { id, occurrence: occurrence as Occurrence<Data> }
}

/** By shape, as Electron and test runners have signals of their own. */
function readSignal(value: unknown): AbortSignal | undefined {
  if (value === undefined) return undefined
  if (isRecord(value) && typeof value.aborted === 'boolean' && typeof value.addEventListener === 'function') {
    return value as unknown as AbortSignal
  }
  throw invalid('INVALID_ARGUMENT', 'signal', value, `give an AbortSignal, such as an AbortController's signal`)
}
