import { ScheduleError } from '../../../base/errors'
import { DAY, END_WALL, FIRST_WALL, roundDown } from '../../../civil/wall'
import { Compiled } from '../../../model/compiled'
import { isEndless, type Recurrence, type Series, withOnly } from '../../../model/definition'
import { type Occurrence, sourceOf } from '../../../model/occurrence'
import { skippedWallAt, wallTester } from '../../../model/rule-walls'
import { EARLIEST_MS, LATEST_MS, STARTING } from '../../../model/window'
import { NUMBER_PART_KEYS, type RuleParts } from '../../../rule/parts'
import type { Bounds } from '../../../time/read-time'
import { utcZone } from '../../../zones/lookup'
import { type Differences, differences, sizeOf, type Wanted } from './differences'
import { endedAt } from './ending'
import { byPlaceInMonth, narrowed, rewordings } from './rewordings'
import type { Setting } from './setting'
import {
  cannotSay,
  compileAsRead,
  hasLocalName,
  type Statement,
  singleOf,
  startMsOf,
  type Timing,
  takesDates,
  timingOf,
} from './timing'
import { probeWindows, removalWindows, settledAt, WIDEST_CHANGE } from './windows'

/** The most dates that are listed for one series, in place of what its rule cannot say. */
const MOST_LISTED = 100_000

/** Enough to pass a repeated hour second by second. */
const MOST_TRIED_AS_START = 8000
const SAMPLED_FOR_NARROWING = 5000

/**
 * Says one series in iCalendar's terms, less what `twins` give already. Each likely rule is expanded as a reader would
 * and compared with the series, and what differs is listed date by date.
 */
export function restate(series: Series, twins: readonly Series[], setting: Setting): Statement {
  return new Restatement(series, twins, setting).statement()
}

class Restatement {
  readonly #series: Series
  readonly #setting: Setting
  /** Rules that take occurrences from it. */
  readonly #rivals: readonly Recurrence[]
  readonly #twins: readonly Series[]
  readonly #wanted: Wanted
  /** The series with nothing removed. */
  readonly #whole: Compiled
  readonly #lastMs: number | undefined

  constructor(series: Series, twins: readonly Series[], setting: Setting) {
    const { definition } = setting
    this.#series = series
    this.#setting = setting
    this.#twins = twins
    this.#rivals = [...definition.exceptionRules, ...twins]
    this.#wanted = { compiled: new Compiled({ ...definition, entries: [...twins, series] }), series }
    this.#whole = new Compiled(withOnly(definition, [series]))
    this.#lastMs = isEndless(series) ? undefined : this.#whole.find(EARLIEST_MS, LATEST_MS, STARTING, -1)[0]?.startMs
  }

  statement(): Statement {
    const { definition, dialect } = this.#setting
    const series = this.#series
    const starts = this.#firstStarts()
    const firstMs = starts.next().value
    if (firstMs === undefined) return { timings: [], singles: [] }
    let anchor = this.#anchorAt(firstMs)
    for (let left = MOST_TRIED_AS_START; anchor === undefined && left > 0; left--) {
      const { value } = starts.next()
      if (value === undefined) break
      anchor = this.#anchorAt(value)
    }
    if (anchor === undefined) return this.#listed()

    const { windows, probes } = this.#windows(firstMs, anchor)
    let best: [Timing, Differences] | undefined
    let differsForGood = true
    for (const rule of this.#rules(anchor, probes[0]?.startMs ?? firstMs)) {
      let timing = timingOf({ ...anchor, rules: [rule] })
      if (this.#lastMs !== undefined) timing = endedAt(timing, this.#lastMs, series, definition, dialect)
      const given = compileAsRead(timing, dialect)
      if (differences(this.#wanted, given, probes, 0) === undefined) continue
      differsForGood = false
      // Few readers know RSCALE, so in a calendar it is the last resort.
      if (best !== undefined && rule.missingDays !== 'skip' && dialect === 'event') continue
      const found = differences(this.#wanted, given, windows, best === undefined ? MOST_LISTED : sizeOf(best[1]) - 1)
      if (found !== undefined) best = [timing, found]
      if (found !== undefined && sizeOf(found) === 0) break
    }
    if (best === undefined) throw differsForGood ? this.#endlessRefusal() : this.#tooManyDates()
    const [timing, { extra, missing }] = best
    for (const ms of extra) timing.exceptions.add(ms)
    return { timings: [timing], singles: missing }
  }

  /** Its occurrences in order, after the earliest of its moved starts if that comes first. */
  *#firstStarts(): Generator<number, undefined> {
    const { definition, moved } = this.#setting
    let movedMs = moved.find((ms) => this.#whole.any(ms, ms + 1))
    let covered = 0
    const hasTwins = this.#wanted.compiled.sources.length > 1
    const alone = hasTwins ? new Compiled({ ...definition, entries: [this.#series] }) : this.#wanted.compiled
    for (const { startMs } of alone.walk(EARLIEST_MS, LATEST_MS, false)) {
      if (movedMs !== undefined && movedMs < startMs) yield movedMs
      movedMs = undefined
      const isCovered = hasTwins && this.#own(startMs, startMs + 1, Infinity).length === 0
      if (!isCovered || ++covered > MOST_TRIED_AS_START) yield startMs
    }
    if (movedMs !== undefined) yield movedMs
  }

  #own(fromMs: number, toMs: number, limit: number): Occurrence[] {
    const found = this.#wanted.compiled.find(fromMs, toMs, STARTING, limit)
    return found.filter((occurrence) => sourceOf(occurrence).origin === this.#series)
  }

  /** A timing, as yet without a rule, that starts at `ms`, if a DTSTART can name that. */
  #anchorAt(ms: number): Timing | undefined {
    const series = this.#series
    const { definition, dialect } = this.#setting
    const { zone } = definition
    const basis = { origin: series, zone, isDate: takesDates(series), length: series.length, rules: [] }
    if (this.#stepsInUtc(ms)) return timingOf({ ...basis, zone: utcZone(), start: ms })
    if (!hasLocalName(ms, zone)) return undefined
    const wall = series.allDay ? roundDown(zone.wallAt(ms), DAY) : zone.wallAt(ms)
    const hasOneReading = !series.includesStart && skippedWallAt(ms, zone) === undefined
    const isRuleWall = hasOneReading ? () => true : wallTester([series])
    const opens = dialect === 'event' && series.includesStart === true
    const start = [wall, skippedWallAt(ms, zone)].find(
      (own) => own !== undefined && (series.elapsed || isRuleWall(own) || (opens && own === series.startsAt.wall)),
    )
    return start === undefined ? undefined : timingOf({ ...basis, start })
  }

  /** Real time is the wall clock of UTC, as long as no part of the rule reads the local one. */
  #stepsInUtc(fromMs: number): boolean {
    const { rule, elapsed, length, shift } = this.#series
    const hasParts = rule.weekdays.length > 0 || NUMBER_PART_KEYS.some((part) => rule[part].length > 0)
    if (!elapsed || hasParts || length.days > 0 || shift || fromMs < FIRST_WALL) return false
    const { startMs, endMs } = this.#setting.definition.zone.periodAt(fromMs)
    return endMs <= (this.#lastMs ?? END_WALL) || fromMs - startMs < WIDEST_CHANGE
  }

  *#rules(anchor: Timing, sampleFromMs: number): Generator<RuleParts> {
    const rules = rewordings(this.#series, anchor.start)
    yield* rules
    if (this.#rivals.length === 0) return
    const walls = this.#own(sampleFromMs, LATEST_MS, SAMPLED_FOR_NARROWING).map(({ startMs }) =>
      anchor.zone.wallAt(startMs),
    )
    if (walls.length === 0) return
    const narrower = rules.map((rule) => narrowed(rule, anchor.start, walls))
    yield* narrower
    // A series that ends is better known by its own rule and some dates.
    if (this.#lastMs === undefined) yield* narrower.flatMap((rule) => byPlaceInMonth(rule, walls))
  }

  /** `windows` may hold differences. If `probes` do, they go on for good. */
  #windows(firstMs: number, anchor: Timing): { windows: Bounds[]; probes: Bounds[] } {
    const { definition } = this.#setting
    const series = this.#series
    const lastMs = this.#lastMs
    const removals = removalWindows(definition, series, [series, ...this.#twins])
    if (this.#isRegular(anchor)) {
      const start = { startMs: firstMs, endMs: startMsOf(anchor) + WIDEST_CHANGE }
      const end = lastMs === undefined ? [] : [{ startMs: lastMs - WIDEST_CHANGE, endMs: LATEST_MS }]
      return { windows: [start, ...removals, ...end], probes: [] }
    }
    if (lastMs !== undefined) return { windows: [{ startMs: EARLIEST_MS, endMs: LATEST_MS }], probes: [] }
    const endMs = settledAt(definition, [series, ...this.#rivals], removals)
    return { windows: [{ startMs: EARLIEST_MS, endMs }], probes: probeWindows(definition, series, this.#rivals, endMs) }
  }

  /** Whether its rule means to a reader just what it means here. */
  #isRegular(anchor: Timing): boolean {
    const { zone, nonexistentTime, repeatedTime } = this.#setting.definition
    const series = this.#series
    if (this.#rivals.length > 0 || series.shift || series.rule.missingDays !== 'skip') return false
    if (series.includesStart && (series.timeOfDay !== undefined || series.phaseFromFirstMatch)) return false
    if (series.allDay) return anchor.isDate
    if (
      anchor.zone !== zone ||
      zone.periodAt(startMsOf(anchor)).endMs > (this.#lastMs ?? END_WALL) + 2 * DAY + series.length.days * DAY
    ) {
      return true
    }
    return !series.elapsed && nonexistentTime === 'shift' && repeatedTime === 'first'
  }

  #listed(): Statement {
    if (this.#lastMs === undefined && !this.#neverMatches()) throw this.#endlessRefusal()
    const singles = this.#own(EARLIEST_MS, LATEST_MS, MOST_LISTED + 1).map(singleOf)
    if (singles.length > MOST_LISTED) throw this.#tooManyDates()
    return { timings: [], singles }
  }

  #neverMatches(): boolean {
    return this.#whole.find(EARLIEST_MS, LATEST_MS, STARTING, 2).length < 2
  }

  #endlessRefusal(): ScheduleError {
    const { nonexistentTime, repeatedTime, exceptionRules } = this.#setting.definition
    const causes = [
      exceptionRules.length > 0 && 'an exception rule',
      this.#rivals.length > exceptionRules.length && 'another series that shares some of its occurrences',
      this.#series.elapsed && `clock: 'elapsed'`,
      this.#series.shift && 'a change to this and all following instances',
      nonexistentTime === 'skip' && `nonexistentTime: 'skip'`,
      repeatedTime === 'last' && `repeatedTime: 'last'`,
    ]
    const cause = causes.filter(Boolean).join(' or ') || 'its missing days'
    return cannotSay(
      this.#series,
      `differs without end from any RRULE, because of ${cause}. Give it an end, or use toJSON`,
    )
  }

  #tooManyDates(): ScheduleError {
    const { message } = cannotSay(
      this.#series,
      `would need more than ${MOST_LISTED} listed dates, or is too long to check`,
    )
    return new ScheduleError('LIMIT_EXCEEDED', `${message}. End it sooner, or use toJSON`)
  }
}
