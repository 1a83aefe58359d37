import type { Compiled } from '../../../model/compiled'
import type { Series } from '../../../model/definition'
import { ROW, STARTING } from '../../../model/window'
import type { Bounds } from '../../../time/read-time'
import { mergeWindows } from '../../windows'
import type { Single } from './timing'

/** The occurrences of one series of a compiled schedule, which is its last entry. */
export interface Wanted {
  readonly compiled: Compiled
  readonly series: Series
}

export interface Differences {
  /** Starts that a reader would get, and should not. */
  readonly extra: number[]
  readonly missing: Single[]
}

const BATCH = 8192
const MOST_COMPARED = 5_000_000

/** Compares what a reader would get with what is wanted. Gives `undefined` if more than `most` differ. */
export function differences(
  wanted: Wanted,
  given: Compiled,
  windows: readonly Bounds[],
  most: number,
): Differences | undefined {
  const found: Differences = { extra: [], missing: [] }
  const source = wanted.compiled.sources.length - 1
  const size = BATCH + source
  let compared = 0
  for (const window of mergeWindows(windows)) {
    for (let fromMs = window.startMs; fromMs < window.endMs; ) {
      const [ours, theirs] = [
        batchOf(wanted.compiled, fromMs, window.endMs, size),
        batchOf(given, fromMs, window.endMs, size),
      ]
      fromMs = Math.min(ours.wholeUntil, theirs.wholeUntil)
      let other = 0
      const passUpTo = (ms: number): void => {
        for (; (theirs.rows[other] ?? Infinity) < ms; other += ROW) found.extra.push(theirs.rows[other] as number)
      }
      for (let at = 0; (ours.rows[at] ?? Infinity) < fromMs; at += ROW) {
        if (ours.rows[at + 2] !== source) continue
        const [startMs, endMs] = [ours.rows[at] as number, ours.rows[at + 1] as number]
        passUpTo(startMs)
        if (theirs.rows[other] === startMs && theirs.rows[other + 1] === endMs) other += ROW
        else found.missing.push({ startMs, endMs, origin: wanted.series })
      }
      passUpTo(fromMs)
      compared += ours.rows.length / ROW
      if (sizeOf(found) > most || compared > MOST_COMPARED) return undefined
    }
  }
  return found
}

export function sizeOf({ extra, missing }: Differences): number {
  return extra.length + missing.length
}

/** A full batch may lack some of the occurrences at its last start. */
function batchOf(
  compiled: Compiled,
  fromMs: number,
  toMs: number,
  size: number,
): { rows: Float64Array; wholeUntil: number } {
  const { numbers, length } = compiled.rows(fromMs, toMs, STARTING, size)
  return {
    rows: numbers.slice(0, length),
    wholeUntil: length === size * ROW ? (numbers[length - ROW] as number) : toMs,
  }
}
