import { END_WALL, FOUR_CENTURIES, HOUR, SECOND } from '../../../civil/wall'
import { Compiled } from '../../../model/compiled'
import { type Definition, isEndless, type Recurrence, type Series, withOnly } from '../../../model/definition'
import { cancelledWalls } from '../../../model/edited'
import { originalTime } from '../../../model/originals'
import { EARLIEST_MS, LATEST_MS, ROW, STARTING } from '../../../model/window'
import { NO_LENGTH, nominalMs, ONE_DAY } from '../../../time/duration'
import { boundsOfDate, isDate } from '../../../time/local-date'
import { instantOfLocal } from '../../../time/local-time'
import type { Bounds } from '../../../time/read-time'

// Where a written rule may differ from its series, so that only those stretches of time need be compared.

/** No clock change moves a time further. */
export const WIDEST_CHANGE: number = 26 * HOUR

/** The start of the year 2000. */
const STANDARD_TIME_EVERYWHERE = 946_684_800_000
const PROBED_OCCURRENCES = 150_000
const FEW_OCCURRENCES = 100
const PROBED_CLOCK_CHANGES = 60
const PROBED_RIVALS = 400

/** The starts that exceptions, exclusions and the cancellations in `edited` may take from a series. */
export function removalWindows(definition: Definition, { length }: Series, edited: readonly Series[]): Bounds[] {
  const { zone } = definition
  const reach = nominalMs(length) + (length.days > 0 ? WIDEST_CHANGE : 0)
  const cancelled = edited.flatMap((one) => cancelledWalls(one).map((wall) => originalTime(one, wall, definition)))
  const exceptions = [...definition.exceptions, ...cancelled].map((time): Bounds => {
    if (isDate(time)) return boundsOfDate(time, zone)
    const startMs = instantOfLocal(time, definition)
    return { startMs, endMs: startMs + SECOND }
  })
  const exclusions = definition.exclusions.map(({ startsAt, endsAt }) => ({
    startMs: instantOfLocal(startsAt, definition) - reach,
    endMs: instantOfLocal(endsAt, definition),
  }))
  return [...exceptions, ...exclusions]
}

/** The time from which nothing begins, ends or is removed any more, so that what differs then differs for good. */
export function settledAt(definition: Definition, rules: readonly Recurrence[], removals: readonly Bounds[]): number {
  const lastPeriod = definition.zone.periodAt(END_WALL)
  const lastChange = lastPeriod.endMs > END_WALL + FOUR_CENTURIES ? lastPeriod.startMs : EARLIEST_MS
  const edges = rules.map(
    (rule) =>
      compileRule(definition, rule).find(EARLIEST_MS, LATEST_MS, STARTING, isEndless(rule) ? 1 : -1)[0]?.endMs ??
      EARLIEST_MS,
  )
  const ends = [lastChange, ...edges, ...removals.map(({ endMs }) => endMs)]
  return ends.reduce((a, b) => Math.max(a, b)) + WIDEST_CHANGE
}

/**
 * The end of a sample from `fromMs`: 400 years, after which the calendar and every zone's last rule repeat;
 * fewer years of a frequent rule; or all of a rare one.
 */
export function sampleEnd(compiled: Compiled, fromMs: number): number {
  const { numbers, length } = compiled.rows(fromMs, fromMs + FOUR_CENTURIES, STARTING, PROBED_OCCURRENCES)
  if (length < FEW_OCCURRENCES * ROW) return LATEST_MS
  return length === PROBED_OCCURRENCES * ROW ? (numbers[length - ROW] as number) : fromMs + FOUR_CENTURIES
}

/** A sample of the endless future: the series' own next occurrences, the next clock changes, and its rivals' times. */
export function probeWindows(
  definition: Definition,
  series: Series,
  rivals: readonly Recurrence[],
  fromMs: number,
): Bounds[] {
  const { zone } = definition
  const compiled = compileRule(definition, series)
  // A sample of an early series may end before its zone leaves local mean time.
  const starts = fromMs < 0 ? [fromMs, STANDARD_TIME_EVERYWHERE] : [fromMs]
  const windows = starts.map((startMs): Bounds => ({ startMs, endMs: sampleEnd(compiled, startMs) }))
  let change = zone.periodAt(fromMs + WIDEST_CHANGE).endMs
  for (let left = PROBED_CLOCK_CHANGES; left > 0 && change < END_WALL; left--) {
    windows.push({ startMs: change - 3 * HOUR, endMs: change + 3 * HOUR })
    change = zone.periodAt(change).endMs
  }
  for (const rival of rivals) {
    for (const { startMs, endMs } of compileRule(definition, rival).find(fromMs, LATEST_MS, STARTING, PROBED_RIVALS)) {
      windows.push({ startMs, endMs: Math.max(endMs, startMs + SECOND) })
    }
  }
  return windows
}

function compileRule(definition: Definition, rule: Recurrence): Compiled {
  return new Compiled(withOnly(definition, [asSeries(rule)]))
}

export function asSeries(rule: Recurrence): Series {
  return { ...rule, length: rule.allDay ? ONE_DAY : NO_LENGTH, label: undefined }
}
