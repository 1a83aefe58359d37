import { Compiled, EARLIEST_MS, LATEST_MS } from '../../../model/compiled'
import { type Definition, exceptionAt, isMove, isSeries, type Move } from '../../../model/definition'
import { sourceOf } from '../../../model/occurrence'
import { instantOfLocal } from '../../../time/local-time'
import { type Dialect, type Single, singleOf } from './timing'

/** What surrounds the series that is restated. */
export interface Setting {
  /** It has no moves: the starts that they left are among its exceptions. */
  readonly definition: Definition
  readonly dialect: Dialect
  /** Starts that were moved away, ascending. Each can still be a DTSTART, as its override will name it. */
  readonly moved: readonly number[]
}

export interface Moved extends Single {
  readonly origin: Move
  readonly fromMs: number
}

/** A schedule taken apart: what its series are restated in, and the one-offs and moves that happen. */
export function takeApart(
  whole: Definition,
  dialect: Dialect,
): { setting: Setting; oneOffs: Single[]; moves: Moved[] } {
  const vacated = whole.moves.map(({ from }) => exceptionAt(from, false))
  const definition = { ...whole, moves: [], exceptions: [...whole.exceptions, ...vacated] }
  const entries = whole.entries.filter((entry) => !isSeries(entry))
  const singles =
    entries.length + vacated.length === 0
      ? []
      : new Compiled({ ...whole, entries }).find(EARLIEST_MS, LATEST_MS).map(singleOf)
  const moves = singles.flatMap(({ origin, ...span }): Moved[] =>
    isMove(origin) ? [{ ...span, origin, fromMs: instantOfLocal(origin.from, whole) }] : [],
  )
  const series = new Compiled({ ...definition, entries: whole.entries.filter(isSeries) })
  const isTwinOfSeries = ({ startMs, endMs, origin }: Single): boolean =>
    series.find(startMs, startMs + 1).some((other) => other.endMs === endMs && sourceOf(other).label === origin.label)
  return {
    setting: {
      definition,
      dialect,
      moved: dialect === 'event' ? moves.map(({ fromMs }) => fromMs).sort((a, b) => a - b) : [],
    },
    oneOffs: singles.filter((single) => !isMove(single.origin) && !isTwinOfSeries(single)),
    moves,
  }
}
