import { readChoice, readOptions } from '../base/arguments'
import { ScheduleError } from '../base/errors'
import { FURTHEST } from '../civil/wall'
import { type Addon, type Answer, askAddon, callAddon } from '../native/addon'
import { Resource } from '../native/resource'
import type { Definition, Entry, Move } from './definition'
import { definitionMessage } from './message'
import { Occurrence, type Source } from './occurrence'

const MATCHES = ['starting', 'overlapping', 'contained'] as const
const MATCH_KEYS = ['match'] as const

/** A `Match` as the addon numbers it. */
export type MatchCode = 0 | 1 | 2
export const STARTING = 0
export const OVERLAPPING = 1

/** The bounds of a window that holds all of time. */
export const EARLIEST_MS: number = -FURTHEST
export const LATEST_MS: number = FURTHEST

/** Numbers in the addon's answer for each occurrence: start, end and source. */
export const ROW = 3

/** The most results that one call may return, as in the addon. */
export const MOST_RESULTS = 5_000_000

export function checkResultCount(count: number): void {
  if (count <= MOST_RESULTS) return
  throw new ScheduleError('LIMIT_EXCEEDED', `there are more than ${MOST_RESULTS} results: ask about a shorter window`)
}

export function readMatch(options: unknown): MatchCode {
  if (options === undefined) return STARTING
  return MATCHES.indexOf(readChoice(readOptions(options, MATCH_KEYS).match, MATCHES, 'match')) as MatchCode
}

/**
 * A definition in the addon. The definition must not change while this is in use, unless its resource is kept.
 * A `limit` below zero counts from the window's end, and gives the latest first.
 */
export class Compiled {
  readonly resource: Resource
  readonly sources: readonly Source[]
  readonly zoneTable: Resource
  readonly #definition: Definition

  constructor(definition: Definition) {
    const sourceOf = (origin: Entry | Move): Source => ({
      label: origin.label,
      allDay: origin.allDay,
      clock: definition,
      origin,
    })
    const { entries, moves } = definition
    this.sources = (moves.length === 0 ? entries : [...entries, ...moves]).map(sourceOf)
    this.zoneTable = definition.zone.table
    this.resource = new Resource(this)
    this.#definition = definition
  }

  make(addon: Addon): number {
    return addon.compileSchedule(this.zoneTable.handle, definitionMessage(this.#definition))
  }

  rows(fromMs: number, toMs: number, match: MatchCode, limit: number): Answer {
    const { handle } = this.resource
    return askAddon((addon, array) => addon.findOccurrences(handle, fromMs, toMs, match, limit, array))
  }

  find(fromMs: number, toMs: number, match: MatchCode = STARTING, limit = Infinity): Occurrence[] {
    const { numbers, length } = this.rows(fromMs, toMs, match, limit)
    const { sources } = this
    const found = new Array<Occurrence>(length / ROW)
    for (let index = 0, at = 0; at < length; index++, at += ROW) {
      const source = sources[(numbers[at + 2] as number) | 0] as Source
      const startMs = numbers[at] as number
      const endMs = numbers[at + 1] as number
      // One value passed twice is stored once.
      found[index] =
        endMs === startMs ? new Occurrence(startMs, startMs, source) : new Occurrence(startMs, endMs, source)
    }
    return found
  }

  any(fromMs: number, toMs: number, match: MatchCode = STARTING): boolean {
    return this.rows(fromMs, toMs, match, 1).length > 0
  }

  count(fromMs: number, toMs: number, match: MatchCode = STARTING): number {
    return callAddon((addon) => addon.countOccurrences(this.resource.handle, fromMs, toMs, match))
  }

  /** Whether an exception or an exception rule covers a start. */
  excepts(startMs: number): boolean {
    return callAddon((addon) => addon.isExcepted(this.resource.handle, startMs))
  }

  /** Walks a window in growing batches, each a fresh seek, so that it holds no state in the addon. */
  *walk(fromMs: number, toMs: number, reverse: boolean): Generator<Occurrence, undefined, undefined> {
    let [from, to, size, largest] = [fromMs, toMs, 8, 1024]
    // The next batch begins at the last start given, as more may share it.
    let [lastStart, givenAtLastStart] = [NaN, 0]
    for (;;) {
      const limit = givenAtLastStart + size
      let batch: Occurrence[]
      try {
        batch = this.find(from, to, STARTING, reverse ? -limit : limit)
      } catch (error) {
        // What comes before a search that is too long is still owed.
        if (size === 1 || !(error instanceof ScheduleError)) throw error
        size = largest = 1
        continue
      }
      for (const occurrence of batch.slice(givenAtLastStart)) {
        givenAtLastStart = occurrence.startMs === lastStart ? givenAtLastStart + 1 : 1
        lastStart = occurrence.startMs
        yield occurrence
      }
      if (batch.length < limit) return
      if (reverse) to = lastStart + 1
      else from = lastStart
      size = Math.min(size * 4, largest)
    }
  }
}
