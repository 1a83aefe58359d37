import { readFlag, readInteger, readOptions } from '../base/arguments'
import { invalid, ScheduleError } from '../base/errors'
import type { Time } from '../civil/types'
import { DAY } from '../civil/wall'
import { EARLIEST_MS, LATEST_MS, OVERLAPPING, ROW, readMatch, STARTING } from '../model/compiled'
import { type Occurrence, Suboccurrence } from '../model/occurrence'
import type { ScheduleState } from '../model/state'
import { parseTime } from '../time/parse-time'
import { checkOrder, instantOf, readInstant, readWindow, type TimeContext } from '../time/read-time'
import type { InclusiveOptions, IterateOptions, MatchOptions } from './options'

const INCLUSIVE_KEYS = ['inclusive'] as const

export let stateOf: (schedule: ScheduleQueries) => ScheduleState
export let isSchedule: (value: unknown) => value is ScheduleQueries

/** The state of an argument that has to be a schedule. */
export function readSchedule(value: unknown, field: string): ScheduleState {
  if (isSchedule(value)) return stateOf(value)
  throw invalid('INVALID_ARGUMENT', field, value, 'give a Schedule')
}

/** The questions that a `Schedule` answers. Text without an offset is read in the schedule's zone. */
export abstract class ScheduleQueries {
  readonly #state: ScheduleState

  /** @internal */
  constructor(state: ScheduleState) {
    this.#state = state
  }

  /** The name of the zone on whose wall clock the schedule is defined. */
  get timeZone(): string {
    return this.#state.definition.zone.name
  }

  /** Whether every series ends. */
  get isFinite(): boolean {
    return this.#state.isFinite
  }

  /** Every occurrence, in order. Throws `UNBOUNDED` if there is no last one. */
  occurrences(): Occurrence[] {
    this.#requireEnd('occurrences()', 'use occurrencesBetween(), first(n) or iterate()')
    return this.#state.compiled.find(EARLIEST_MS, LATEST_MS)
  }

  /** The occurrences from `from` up to but not including `to`, in order. */
  occurrencesBetween(from: Time, to: Time, options?: MatchOptions): Occurrence[] {
    const { startMs, endMs } = readWindow(from, to, this.#state.definition)
    const match = readMatch(options)
    return this.#state.compiled.find(startMs, endMs, match)
  }

  /** Whether `occurrencesBetween` would give any. */
  occursBetween(from: Time, to: Time, options?: MatchOptions): boolean {
    const { startMs, endMs } = readWindow(from, to, this.#state.definition)
    const match = readMatch(options)
    return this.#state.compiled.any(startMs, endMs, match)
  }

  /** How many `occurrencesBetween` would give, without making them. */
  countBetween(from: Time, to: Time, options?: MatchOptions): number {
    const { startMs, endMs } = readWindow(from, to, this.#state.definition)
    const match = readMatch(options)
    return this.#state.compiled.count(startMs, endMs, match)
  }

  /** The starts of `occurrencesBetween` in epoch milliseconds, in a new array. */
  timestampsBetween(from: Time, to: Time, options?: MatchOptions): Float64Array {
    const { startMs, endMs } = readWindow(from, to, this.#state.definition)
    const match = readMatch(options)
    const { numbers, length } = this.#state.compiled.rows(startMs, endMs, match, Infinity)
    const starts = new Float64Array(length / ROW)
    for (let index = 0; index < starts.length; index++) starts[index] = numbers[index * ROW] as number
    return starts
  }

  /** The occurrences that overlap the window, each cut to fit it. */
  suboccurrencesBetween(from: Time, to: Time): Suboccurrence[] {
    const { startMs, endMs } = readWindow(from, to, this.#state.definition)
    return this.#state.compiled
      .find(startMs, endMs, OVERLAPPING)
      .map((whole) => new Suboccurrence(whole, startMs, endMs))
  }

  /** The first occurrence, if there is one. */
  first(): Occurrence | undefined
  /** Up to `n` occurrences from the beginning, in order. */
  first(n: number): Occurrence[]
  first(n?: number): Occurrence[] | Occurrence | undefined {
    const found = this.#state.compiled.find(EARLIEST_MS, LATEST_MS, STARTING, n === undefined ? 1 : readCount(n))
    return n === undefined ? found[0] : found
  }

  /** The last occurrence, if there is one. Throws `UNBOUNDED` if the schedule is endless. */
  last(): Occurrence | undefined
  /** Up to `n` occurrences from the end, earliest first. Throws `UNBOUNDED` if the schedule is endless. */
  last(n: number): Occurrence[]
  last(n?: number): Occurrence[] | Occurrence | undefined {
    const limit = n === undefined ? 1 : readCount(n)
    this.#requireEnd('last()', 'use previousOccurrence()')
    const found = this.#state.compiled.find(EARLIEST_MS, LATEST_MS, STARTING, -limit)
    return n === undefined ? found[0] : found.reverse()
  }

  /** The first occurrence that starts after `after`, which is now by default. */
  nextOccurrence(after?: Time, options?: InclusiveOptions): Occurrence | undefined {
    return this.#following(1, after, options)[0]
  }

  /** Up to `n` occurrences that start after `after`, which is now by default, in order. */
  nextOccurrences(n: number, after?: Time, options?: InclusiveOptions): Occurrence[] {
    return this.#following(readCount(n), after, options)
  }

  /** The last occurrence that starts before `before`, which is now by default. */
  previousOccurrence(before?: Time, options?: InclusiveOptions): Occurrence | undefined {
    return this.#preceding(1, before, options)[0]
  }

  /** Up to `n` occurrences that start just before `before`, which is now by default, earliest first. */
  previousOccurrences(n: number, before?: Time, options?: InclusiveOptions): Occurrence[] {
    return this.#preceding(readCount(n), before, options).reverse()
  }

  /** Whether an occurrence starts exactly at `time`. */
  occursAt(time: Time): boolean {
    const ms = readInstant(time, this.#state.definition, 'time')
    return this.#state.compiled.any(ms, ms + 1)
  }

  /** Whether an occurrence is under way at `time`. */
  occurringAt(time: Time): boolean {
    const ms = readInstant(time, this.#state.definition, 'time')
    return this.#state.compiled.any(ms, ms + 1, OVERLAPPING)
  }

  /** Whether an occurrence starts on the local day of `date`. */
  occursOn(date: Time): boolean {
    const { definition, compiled } = this.#state
    const time = parseTime(date, 'date')
    const isLocal = time.kind === 'date' || (time.kind === 'wall' && time.zoneName === undefined)
    const wall = isLocal ? time.ms : definition.zone.wallAt(instantOf(time, definition, 'date', date))
    return compiled.any(definition.zone.startOfDay(wall), definition.zone.startOfDay(wall + DAY))
  }

  /** Yields occurrences one by one, in constant memory. Later changes to the schedule do not reach the iterator. */
  iterate(options?: IterateOptions): IterableIterator<Occurrence> {
    const { from, to, reverse } = readOptions(options, ['from', 'to', 'reverse'])
    const startMs = from === undefined ? EARLIEST_MS : readInstant(from, this.#state.definition, 'from')
    const endMs = to === undefined ? LATEST_MS : readInstant(to, this.#state.definition, 'to')
    checkOrder(startMs, endMs, ['from', 'to'])
    const isReversed = readFlag(reverse, 'reverse')
    if (isReversed && to === undefined) this.#requireEnd('iterating in reverse', 'give `to`')
    return this.#state.snapshot().walk(startMs, endMs, isReversed)
  }

  #following(limit: number, after: unknown, options: unknown): Occurrence[] {
    const fromMs = readAfter(after, options, this.#state.definition)
    return this.#state.compiled.find(fromMs, LATEST_MS, STARTING, limit)
  }

  #preceding(limit: number, before: unknown, options: unknown): Occurrence[] {
    const ms = before === undefined ? Date.now() : readInstant(before, this.#state.definition, 'before')
    const toMs = isInclusive(options) ? ms + 1 : ms
    return this.#state.compiled.find(EARLIEST_MS, toMs, STARTING, -limit)
  }

  #requireEnd(what: string, otherwise: string): void {
    if (this.#state.isFinite) return
    throw new ScheduleError(
      'UNBOUNDED',
      `${what} needs a schedule that ends: give it endsAt or a count, or ${otherwise}`,
    )
  }

  static {
    stateOf = (schedule) => schedule.#state
    isSchedule = (value): value is ScheduleQueries => typeof value === 'object' && value !== null && #state in value
  }
}

export function readCount(n: unknown): number {
  return readInteger(n, 0, Infinity, 'n')
}

/** The earliest start that counts as following `after`, which is now by default. */
export function readAfter(after: unknown, options: unknown, context: TimeContext): number {
  const ms = after === undefined ? Date.now() : readInstant(after, context, 'after')
  return isInclusive(options) ? ms : ms + 1
}

function isInclusive(options: unknown): boolean {
  return options !== undefined && readFlag(readOptions(options, INCLUSIVE_KEYS).inclusive, 'inclusive')
}
