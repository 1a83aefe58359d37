import { wallOfDate } from '../civil/wall'
import { checkTabulated, tabulatedYears } from '../rule/calendars'
import { Compiled } from './compiled'
import { type Definition, type Entry, isSeries, type Series } from './definition'
import { EngineSchedule } from './engine-schedule'
import type { Occurrence } from './occurrence'
import { type MatchCode, STARTING } from './window'

export function isTabulated(entry: Entry): entry is Series {
  return isSeries(entry) && tabulatedYears(entry.rule.calendar) !== undefined
}

/** Refuses an answer that would hold a date from beyond a calendar's tables, which the engine can only estimate. */
export class CompiledWithinTables extends Compiled {
  readonly #definition: Definition

  constructor(definition: Definition) {
    super(definition)
    this.#definition = definition
  }

  override find<Data>(fromMs: number, toMs: number, match?: MatchCode, limit = Infinity): Occurrence<Data>[] {
    const found = super.find<Data>(fromMs, toMs, match, limit)
    const [first, last] = [found[0], found.at(-1)]
    if (first && last) this.#check(Math.min(first.startMs, last.startMs), Math.max(first.startMs, last.startMs) + 1)
    return found
  }

  override starts(fromMs: number, toMs: number, match: MatchCode, limit: number): Float64Array {
    if (limit === Infinity) this.#check(fromMs, toMs)
    return super.starts(fromMs, toMs, match, limit)
  }

  override any(fromMs: number, toMs: number, match?: MatchCode): boolean {
    return this.find(fromMs, toMs, match, 1).length > 0
  }

  override count(fromMs: number, toMs: number, match?: MatchCode): number {
    this.#check(fromMs, toMs)
    return super.count(fromMs, toMs, match)
  }

  #check(fromMs: number, toMs: number): void {
    const { zone, entries } = this.#definition
    for (const series of entries.filter(isTabulated)) {
      const [first, last] = tabulatedYears(series.rule.calendar) as [number, number]
      const before = [fromMs, Math.min(toMs, zone.startOfDay(wallOfDate(first, 1, 1)))] as const
      const after = [Math.max(fromMs, zone.startOfDay(wallOfDate(last + 1, 1, 1))), toMs] as const
      for (const [startMs, endMs] of [before, after]) {
        if (startMs >= endMs) continue
        const [ms] = new EngineSchedule({ ...this.#definition, entries: [series] }).starts(startMs, endMs, STARTING, 1)
        if (ms !== undefined) checkTabulated(series.rule.calendar, zone.wallAt(ms), 'give a date')
      }
    }
  }
}
