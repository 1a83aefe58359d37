import { readFlag, readInteger, readOptions } from '../base/arguments'
import { ScheduleError } from '../base/errors'
import { DAY } from '../civil/wall'
import { checkOrder, instantOf, readInstant, readWindow, type TimeContext } from '../time/read-time'
import { parseTypedTime } from '../time/typed-time'
import { type Occurrence, Suboccurrence } from './occurrence'
import type { ScheduleState } from './state'
import { EARLIEST_MS, LATEST_MS, type MatchCode, OVERLAPPING, readMatch, STARTING } from './window'

// The questions that a schedule answers. Text without an offset is read in its zone.

const INCLUSIVE_KEYS = ['inclusive'] as const

export function allOccurrences<Data>(state: ScheduleState): Occurrence<Data>[] {
  requireEnd(state, 'occurrences()', 'use occurrencesBetween(), first(n) or iterate()')
  return state.compiled.find(EARLIEST_MS, LATEST_MS)
}

export function between<Data>(state: ScheduleState, from: unknown, to: unknown, options: unknown): Occurrence<Data>[] {
  const { startMs, endMs } = readWindow(from, to, state.definition)
  const match = readMatch(options)
  return state.compiled.find(startMs, endMs, match)
}

export function anyBetween(state: ScheduleState, from: unknown, to: unknown, options: unknown): boolean {
  const { startMs, endMs } = readWindow(from, to, state.definition)
  const match = readMatch(options)
  return state.compiled.any(startMs, endMs, match)
}

export function countBetween(state: ScheduleState, from: unknown, to: unknown, options: unknown): number {
  const { startMs, endMs } = readWindow(from, to, state.definition)
  const match = readMatch(options)
  return state.compiled.count(startMs, endMs, match)
}

export function startsBetween(state: ScheduleState, from: unknown, to: unknown, options: unknown): Float64Array {
  const { startMs, endMs } = readWindow(from, to, state.definition)
  const match = readMatch(options)
  return state.compiled.starts(startMs, endMs, match, Infinity)
}

export function partsBetween<Data>(state: ScheduleState, from: unknown, to: unknown): Suboccurrence<Data>[] {
  const { startMs, endMs } = readWindow(from, to, state.definition)
  return state.compiled.find(startMs, endMs, OVERLAPPING).map((whole) => new Suboccurrence(whole, startMs, endMs))
}

export function earliest<Data>(state: ScheduleState, limit: number): Occurrence<Data>[] {
  return state.compiled.find(EARLIEST_MS, LATEST_MS, STARTING, limit)
}

export function latest<Data>(state: ScheduleState, limit: number): Occurrence<Data>[] {
  requireEnd(state, 'last()', 'use previousOccurrence()')
  return state.compiled.find<Data>(EARLIEST_MS, LATEST_MS, STARTING, -limit).reverse()
}

export function following<Data>(
  state: ScheduleState,
  limit: number,
  after: unknown,
  options: unknown,
): Occurrence<Data>[] {
  const fromMs = readAfter(after, options, state.definition)
  return state.compiled.find(fromMs, LATEST_MS, STARTING, limit)
}

export function preceding<Data>(
  state: ScheduleState,
  limit: number,
  before: unknown,
  options: unknown,
): Occurrence<Data>[] {
  const ms = before === undefined || before === null ? Date.now() : readInstant(before, state.definition, 'before')
  const toMs = isInclusive(options) ? ms + 1 : ms
  return state.compiled.find<Data>(EARLIEST_MS, toMs, STARTING, -limit).reverse()
}

export function anyAt(state: ScheduleState, time: unknown, match: MatchCode): boolean {
  const ms = readInstant(time, state.definition, 'time')
  return state.compiled.any(ms, ms + 1, match)
}

export function anyOn({ definition, compiled }: ScheduleState, date: unknown): boolean {
  const time = parseTypedTime(date, 'date')
  const isLocal = time.kind === 'date' || (time.kind === 'wall' && time.zoneName === undefined)
  const wall = isLocal ? time.ms : definition.zone.wallAt(instantOf(time, definition, 'date', date))
  return compiled.any(definition.zone.startOfDay(wall), definition.zone.startOfDay(wall + DAY))
}

export function iterate<Data>(state: ScheduleState, options: unknown): IterableIterator<Occurrence<Data>> {
  const { from, to, reverse } = readOptions(options, ['from', 'to', 'reverse'])
  const startMs = from === undefined ? EARLIEST_MS : readInstant(from, state.definition, 'from')
  const endMs = to === undefined ? LATEST_MS : readInstant(to, state.definition, 'to')
  checkOrder(startMs, endMs, ['from', 'to'])
  const isReversed = readFlag(reverse, 'reverse')
  if (isReversed && to === undefined) requireEnd(state, 'iterating in reverse', 'give `to`')
  state.share()
  return state.compiled.walk(startMs, endMs, isReversed)
}

/** The time that a schedule spans, in epoch milliseconds. */
export interface ScheduleBounds {
  /** Its first start. */
  startMs: number
  /** Its latest end, or `Infinity`. */
  endMs: number
}

export function bounds(state: ScheduleState): ScheduleBounds | undefined {
  const [first] = earliest(state, 1)
  if (first === undefined) return undefined
  if (!state.isFinite) return { startMs: first.startMs, endMs: Infinity }
  // An earlier occurrence may outlast the last one.
  let [longer] = latest(state, 1)
  let { endMs } = first
  for (; longer !== undefined; [longer] = state.compiled.find(endMs + 1, LATEST_MS, OVERLAPPING, -1)) {
    endMs = longer.endMs
  }
  return { startMs: first.startMs, endMs }
}

function requireEnd(state: ScheduleState, what: string, otherwise: string): void {
  if (state.isFinite) return
  throw new ScheduleError('UNBOUNDED', `${what} needs a schedule that ends: give it endsAt or a count, or ${otherwise}`)
}

export function readCount(n: unknown): number {
  return readInteger(n, 0, Infinity, 'n')
}

/** The earliest start that counts as following `after`, which is now by default. */
export function readAfter(after: unknown, options: unknown, context: TimeContext): number {
  const ms = after === undefined || after === null ? Date.now() : readInstant(after, context, 'after')
  return isInclusive(options) ? ms : ms + 1
}

function isInclusive(options: unknown): boolean {
  return options !== undefined && readFlag(readOptions(options, INCLUSIVE_KEYS).inclusive, 'inclusive')
}
