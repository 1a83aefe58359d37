import { DAY, END_WALL, FIRST_WALL, roundDown, SECOND, timeOf } from '../civil/wall'
import type { Definition, Series } from '../model/definition'
import { originalTime } from '../model/originals'
import { checkAllDayRule } from '../model/read-options'
import { originalWallAt } from '../model/rule-walls'
import { STARTING } from '../model/window'
import { isSubDaily, type RuleParts } from '../rule/parts'
import { checkLocalOrder, instantOfLocal, type LocalTime } from '../time/local-time'
import { type Rewritten, restarted } from './retime'
import { alone, isOnceADay } from './starts'

/**
 * The series with `rule` as `repeat` takes it, from its own start. The occurrence at the original wall time `from` is
 * meant to be at `to`, if that is given, which sets the time of day.
 */
export function withNewRule(
  given: Series,
  rule: RuleParts,
  from: number,
  to: LocalTime | undefined,
  allDay: boolean,
  definition: Definition,
): Rewritten {
  if (allDay) checkAllDayRule(rule)
  const hasOwnEnd = rule.count !== undefined || rule.until !== undefined
  // A series by working day has its start already, and the new rule takes the place of its working days.
  const { working, ...old } = given.working === undefined ? restarted(given, definition) : given
  const base: Series = {
    ...old,
    rule,
    allDay,
    endsAt: hasOwnEnd ? definition.endsAt : given.endsAt,
    elapsed: given.elapsed === true && isSubDaily(rule),
    resumesAt: undefined,
    phaseFromFirstMatch: false,
    includesStart: false,
    shift: undefined,
  }
  const fromTime = originalTime(given, from, definition)
  // Where the old rule had a time of day of its own, the start need not have it.
  const time = to ?? (isOnceADay(given) && !isSubDaily(rule) ? fromTime : undefined)
  const timed = (days: number): Series => atTime(base, allDay ? 0 : time && timeOf(time.wall), days)
  const days = to === undefined ? 0 : (roundDown(to.wall, DAY) - roundDown(fromTime.wall, DAY)) / DAY
  const hasTarget = (form: Series): boolean => {
    const ms = to === undefined ? 0 : instantOfLocal(to, definition)
    return to === undefined || alone(form, definition).any(ms, ms + 1)
  }
  const isFirst = base.startsAt.wall === fromTime.wall
  const forms = [timed(isFirst ? days : 0), timed(days)].filter(
    ({ startsAt: { wall } }) => wall >= FIRST_WALL && wall < END_WALL,
  )
  const series = forms.find(hasTarget) ?? forms[0] ?? base
  if (series.endsAt !== undefined)
    checkLocalOrder(series.startsAt, series.endsAt, definition, ['startsAt', `the series' end`])
  return { series, place: placer(given, series, from, to, definition) }
}

/** The series at this time of day, starting so many days later. */
function atTime(series: Series, time: number | undefined, days: number): Series {
  const { startsAt, timeOfDay, allDay } = series
  const present = timeOfDay === undefined ? timeOf(startsAt.wall) : timeOfDay * SECOND
  const keepsTime = time === undefined || (time === present && !(allDay && timeOfDay !== undefined))
  if (keepsTime) return days === 0 ? series : { ...series, startsAt: { wall: startsAt.wall + days * DAY } }
  // A start that is past that day's time leaves the day out, and still does.
  const skipped = timeOf(startsAt.wall) > present && !isSubDaily(series.rule)
  const date = roundDown(startsAt.wall, DAY) + days * DAY
  if (skipped && timeOf(startsAt.wall) > time) {
    return {
      ...series,
      startsAt: { wall: date + timeOf(startsAt.wall) },
      timeOfDay: allDay ? undefined : time / SECOND,
    }
  }
  return { ...series, startsAt: { wall: date + time }, timeOfDay: undefined }
}

/** An occurrence keeps its start if the new rule gives that, and otherwise takes the first that its date still has free. */
function placer(
  old: Series,
  series: Series,
  from: number,
  to: LocalTime | undefined,
  definition: Definition,
): Rewritten['place'] {
  const [before, after] = [alone(old, definition), alone(series, definition)]
  const wallAt = (ms: number): number => originalWallAt(series, ms, definition)
  const toMs = to && instantOfLocal(to, definition)
  const targetMs = toMs !== undefined && after.any(toMs, toMs + 1) ? toMs : undefined
  const taken = new Set(targetMs === undefined ? [] : [targetMs])
  const placed = new Map<number, number | undefined>()
  const find = (wall: number): number | undefined => {
    if (wall === from && targetMs !== undefined) return wallAt(targetMs)
    const time = originalTime(old, wall, definition)
    const ms = instantOfLocal(time, definition)
    if (ms !== targetMs && after.any(ms, ms + 1)) return wallAt(ms)
    const { zone } = definition
    const onItsDate = after.starts(zone.startOfDay(time.wall), zone.startOfDay(time.wall + DAY), STARTING, Infinity)
    const free = onItsDate.find((start) => !taken.has(start) && !before.any(start, start + 1))
    if (free !== undefined) taken.add(free)
    return free === undefined ? undefined : wallAt(free)
  }
  return (wall) => (placed.has(wall) ? placed : placed.set(wall, find(wall))).get(wall)
}
