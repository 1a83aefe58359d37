import { countWhile } from '../base/search'
import { DAY, END_WALL, formatDate, roundDown, SECOND } from '../civil/wall'
import {
  type ByWorkingDay,
  type Definition,
  type Rolling,
  type Series,
  uncounted,
  withEdits,
} from '../model/definition'
import { EngineSchedule } from '../model/engine-schedule'
import { nominalTime, originalMs, originalTime } from '../model/originals'
import { originalWallAt } from '../model/rule-walls'
import { EARLIEST_MS, LATEST_MS, STARTING } from '../model/window'
import { addWorkingDays, countWorkingDays, periodAt, timeOfSeries } from '../model/working/dates'
import { leftToMakeUp } from '../model/working/nominal'
import { changedParts } from '../rule/parts'
import { compareLocal, instantOfLocal, type LocalTime } from '../time/local-time'
import { plainForm, restarted } from './retime'
import { partBefore } from './series-cuts'
import { alone, isOnceADay } from './starts'

// Cuts a series that is on working days or is made up. Each cut is made in the series as its rule alone gives it, and
// then the working days and the count are put back.

/** The series as its rule alone gives it. One that is made up has no count here, as that says nothing of its end. */
export function nominalSeries(series: Series): Series {
  const { working, ...nominal } = uncounted(series)
  return nominal
}

/** `form` with the count that it has to make up, if `like` is made up and there is any. */
export function owing(form: Series, like: Series, count = like.rule.count): Series {
  if (!like.makeUp || !count) return form
  return { ...form, rule: changedParts(form.rule, { count }), makeUp: true }
}

/** The halves for "this and following". `keepsRule` is false if the second is about to get a new one. */
export function adjustedHalves(
  series: Series,
  wall: number,
  keepsRule: boolean,
  definition: Definition,
): [Series, Series] {
  const { working } = series
  const [open, cut] = [uncounted(series), originalTime(series, wall, definition)]
  const cutMs = instantOfLocal(cut, definition)
  let [before, rest] = [open, open]
  if (working !== undefined && 'nth' in working) {
    const { from } = periodAt(series, working, wall)
    const { count, until, ...endless } = open.rule
    const spent = count && alone({ ...open, resumesAt: undefined }, definition).count(EARLIEST_MS, cutMs)
    before = series.makeUp
      ? endedBy(open, { wall: from })
      : { ...open, rule: changedParts(endless, spent ? { count: spent } : { until: formatDate(from - DAY) }) }
    rest = fromFirstPeriod({ ...open, resumesAt: cut }, working, definition)
    if (!keepsRule) rest = { ...rest, startsAt: cut }
  } else {
    before = endedAt(open, cut, definition)
    rest = resumedAt(open, cut, definition)
    if (working !== undefined && !series.makeUp && isOnceADay(series)) {
      // As in any series, the end goes into the rule where it can.
      const nominal = partBefore(nominalSeries(open), (before.endsAt as LocalTime).wall, definition)
      before = { ...nominal, working }
    }
    const plain = series.elapsed ? undefined : plainForm(nominalSeries(rest), definition)
    if (plain !== undefined) rest = rest.working === undefined ? plain : { ...plain, working: rest.working }
  }
  if (!series.makeUp) return [before, rest]
  const left = leftToMakeUp(series, cutMs, definition)
  return [owing(before, series, (series.rule.count as number) - left), owing(rest, series, left)]
}

/** As much of the series as gives occurrences on each side of `cut`, for `splitAt`. */
export function adjustedPieces(series: Series, cut: LocalTime, definition: Definition): (Series | undefined)[] {
  const [open, cutMs] = [uncounted(series), instantOfLocal(cut, definition)]
  const compiled = alone(open, definition)
  const [hasEarly, hasLate] = [compiled.any(EARLIEST_MS, cutMs), compiled.any(cutMs, LATEST_MS)]
  const before = hasEarly ? endedAt(open, cut, definition) : undefined
  const after = !hasLate ? undefined : hasEarly ? resumedAt(open, cut, definition) : open
  if (!series.makeUp) return [before, after]
  const taken = new EngineSchedule({ ...definition, entries: [series] }).count(EARLIEST_MS, cutMs)
  const counts = [taken, (series.rule.count as number) - taken]
  return [before, after].map((piece, side) => (piece && counts[side] ? owing(piece, series, counts[side]) : undefined))
}

/** Without the edits that lie beyond the end of a series that is made up, which a half of it might bring back. */
export function withoutUnneededEdits(series: Series, definition: Definition): Series {
  if (!series.makeUp || series.edits === undefined) return series
  const edits = Array.from(series.edits, (edit) => ({ edit, ms: originalMs(series, edit[0], definition) }))
  edits.sort((a, b) => a.ms - b.ms)
  const needed = countWhile(edits, ({ ms }) => leftToMakeUp(series, ms, definition) > 0)
  return withEdits(
    series,
    edits.slice(0, needed).map(({ edit }) => edit),
  )
}

/** The series from its first occurrence on, as its options would make it. */
export function restartedAdjusted(series: Series, definition: Definition): Series {
  const { working } = series
  const open = uncounted(series)
  if (working === undefined) return owing(restarted(open, definition), series)
  if ('nth' in working) return owing(open.resumesAt ? fromFirstPeriod(open, working, definition) : open, series)
  const { shownFrom, shownUntil, ...rolling } = working
  let nominal = nominalSeries(series)
  const [first, last] = [shownFrom && nearestWall(open, 1, definition), shownUntil && nearestWall(open, -1, definition)]
  if (first !== undefined) nominal = { ...nominal, resumesAt: nominalTime(series, first, definition) }
  if (last !== undefined) nominal = endedBy(nominal, nominalTime(series, last + SECOND, definition))
  return owing({ ...restarted(nominal, definition), working: rolling }, series)
}

/** A series by working day that begins with the period of its first occurrence, which no new holiday can leave out. */
export function fromFirstPeriod(series: Series, working: ByWorkingDay, definition: Definition): Series {
  const first = nearestWall(series, 1, definition)
  if (first === undefined) return series
  const { rule } = series
  const whole = alone({ ...series, resumesAt: undefined }, definition)
  const count = rule.count && rule.count - whole.count(EARLIEST_MS, originalMs(series, first, definition))
  return {
    ...series,
    rule: count === undefined ? rule : changedParts(rule, { count }),
    startsAt: { wall: periodAt(series, working, first).from + timeOfSeries(series) },
    timeOfDay: undefined,
    resumesAt: undefined,
    phaseFromFirstMatch: false,
  }
}

/** The original wall time of the series' first occurrence, or with a `side` of -1 its last, between two instants. */
export function nearestWall(
  series: Series,
  side: 1 | -1,
  definition: Definition,
  [fromMs, toMs] = [EARLIEST_MS, LATEST_MS],
): number | undefined {
  const [ms] = alone(series, definition).starts(fromMs, toMs, STARTING, side)
  return ms === undefined ? undefined : originalWallAt(series, ms, definition)
}

function rollingOf({ working }: Series): Rolling | undefined {
  return working !== undefined && 'roll' in working ? working : undefined
}

function endedBy(series: Series, end: LocalTime): Series {
  const { endsAt, startsAt } = series
  if (endsAt !== undefined && compareLocal(endsAt, end) <= 0) return series
  return { ...series, endsAt: compareLocal(end, startsAt) < 0 ? startsAt : end }
}

// Rolling keeps the order of a series with one time a day, so a bound on its nominal times can make any cut. With more
// times a day, those of several dates are interleaved, and the bound has to be on the rolled times.

/** The series without the occurrences that it puts at or after `cut`. */
export function endedAt(series: Series, cut: LocalTime, definition: Definition): Series {
  const rolling = rollingOf(series)
  if (rolling === undefined) return endedBy(series, cut)
  if (isOnceADay(series)) {
    const last = nearestWall(series, -1, definition, [EARLIEST_MS, instantOfLocal(cut, definition)])
    return endedBy(series, last === undefined ? series.startsAt : { wall: roundDown(last, DAY) + DAY })
  }
  // No later date rolls back past a working day.
  const date = roundDown(cut.wall, DAY)
  const rollsBack = rolling.roll !== 'skip' && rolling.roll !== 'following'
  const hasNext = (): boolean => countWorkingDays(rolling.days, date + DAY, Math.min(date + 3660 * DAY, END_WALL)) > 0
  const end = !rollsBack ? date + DAY : hasNext() ? addWorkingDays(rolling.days, date, 1) : END_WALL
  const { shownUntil = cut } = rolling
  const isEarlier = instantOfLocal(shownUntil, definition) < instantOfLocal(cut, definition)
  const working = { ...rolling, shownUntil: isEarlier ? shownUntil : cut }
  return endedBy({ ...series, working }, { wall: Math.min(end, END_WALL) })
}

function resumedAt(series: Series, cut: LocalTime, definition: Definition): Series {
  const rolling = rollingOf(series)
  const later = (old: LocalTime | undefined, time: LocalTime): LocalTime =>
    old !== undefined && instantOfLocal(old, definition) > instantOfLocal(time, definition) ? old : time
  if (rolling === undefined) return { ...series, resumesAt: later(series.resumesAt, cut) }
  if (!isOnceADay(series)) return { ...series, working: { ...rolling, shownFrom: later(rolling.shownFrom, cut) } }
  const first = nearestWall(series, 1, definition, [instantOfLocal(cut, definition), LATEST_MS])
  return first === undefined
    ? endedBy(series, series.startsAt)
    : { ...series, resumesAt: { wall: roundDown(first, DAY) } }
}
