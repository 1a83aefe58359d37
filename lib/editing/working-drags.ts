import { DAY, formatDate, roundDown, SECOND, timeOf } from '../civil/wall'
import { type ByWorkingDay, type Definition, isEndless, type Series, uncounted } from '../model/definition'
import { originalMs, originalTime } from '../model/originals'
import { originalWallAt } from '../model/rule-walls'
import { EARLIEST_MS, LATEST_MS, STARTING } from '../model/window'
import { countWorkingDays, periodAt } from '../model/working/dates'
import { leftToMakeUp } from '../model/working/nominal'
import { withOwnDays } from '../rule/days'
import { changedParts, type RuleParts } from '../rule/parts'
import { instantOfLocal, type LocalTime } from '../time/local-time'
import { withNewRule } from './new-rule'
import { type Rewritten, retimed } from './retime'
import { alone, ONE_ROUND, startsOf } from './starts'
import { fromFirstPeriod, nearestWall, nominalSeries, owing, restartedAdjusted } from './working-cuts'

// Drags a series that is on working days or is made up, or gives it a new rule.

/** As `retimed`. The target has to land on `to`, and no occurrence may be gained or lost, unless that is made up. */
export function retimedAdjusted(
  series: Series,
  from: number,
  to: number,
  allDay: boolean,
  definition: Definition,
): Rewritten | undefined {
  const { working } = series
  const open = uncounted(series)
  let forms: Rewritten[]
  if (working !== undefined && 'nth' in working) forms = byOtherWorkingDay(open, working, from, to, allDay, definition)
  else {
    const moved = retimed(nominalSeries(series), from, nominalFor(series, from, to, definition), allDay, definition)
    forms = moved === undefined ? [] : [{ ...moved, series: { ...moved.series, ...(working && { working }) } }]
  }
  const lands = ({ series: form, place }: Rewritten): boolean => {
    const wall = place(from) as number
    const ms = originalMs(form, wall, definition)
    return originalTime(form, wall, definition).wall === to && alone(form, definition).any(ms, ms + 1)
  }
  const landing = working === undefined ? forms : forms.filter(lands)
  const fitting = series.makeUp ? withinCount(series, from, to, allDay, landing, definition) : landing
  const found =
    fitting.find((form) => working === undefined || keepsEach(open, form, definition)) ??
    (series.makeUp ? fitting.at(-1) : undefined)
  return found && { ...found, series: owing(found.series, series) }
}

/** The forms that do not put the target behind so many others that the count runs out before it. */
function withinCount(
  series: Series,
  from: number,
  to: number,
  allDay: boolean,
  forms: readonly Rewritten[],
  definition: Definition,
): Rewritten[] {
  const placeIn = (form: Series, wall: number): number =>
    alone(uncounted(form), definition).count(EARLIEST_MS, originalMs(form, wall, definition))
  const count =
    placeIn(series, from) + Math.max(leftToMakeUp(series, originalMs(series, from, definition), definition), 1)
  const fits = ({ series: form, place }: Rewritten): boolean => placeIn(form, place(from) as number) < count
  if (forms.some(fits) || series.working !== undefined) return forms.filter(fits)
  const nominal = nominalSeries(series)
  const counted = retimed({ ...nominal, rule: changedParts(nominal.rule, { count }) }, from, to, allDay, definition)
  return counted === undefined ? [] : [counted]
}

/** As `withNewRule`. A series goes on rolling, and is made up if the rule has a COUNT. One by working day ceases to be. */
export function adjustedWithNewRule(
  series: Series,
  rule: RuleParts,
  from: number,
  to: LocalTime | undefined,
  allDay: boolean,
  definition: Definition,
): Rewritten {
  const old = uncounted(restartedAdjusted(series, definition))
  const { working } = old
  const rolling = working !== undefined && 'roll' in working ? working : undefined
  const nominalTo = to && rolling ? { ...to, wall: nominalFor(series, from, to.wall, definition) } : to
  // Edits beyond the rule's COUNT stay, since a series that is made up may run that far.
  const { count, ...endless } = rule
  const isMadeUp = series.makeUp === true && count !== undefined
  const given = { ...(rolling ? nominalSeries(old) : old), ...(isMadeUp && { endsAt: definition.endsAt }) }
  const moved = withNewRule(given, isMadeUp ? changedParts(endless, {}) : rule, from, nominalTo, allDay, definition)
  const rolled = rolling ? { ...moved.series, working: rolling } : moved.series
  const form =
    rolling && to === undefined
      ? fromRolledDate(rolled, from, originalTime(series, from, definition), definition)
      : rolled
  return { ...moved, series: isMadeUp ? owing(form, series, count) : form }
}

/** A series that would begin at the target's nominal time begins where that has rolled back to, if it has a date there. */
function fromRolledDate(series: Series, from: number, rolled: LocalTime, definition: Definition): Series {
  const { startsAt, rule } = series
  if (startsAt.wall !== from || rolled.wall >= from || rule.interval > 1) return series
  const earlier = { ...series, startsAt: rolled, rule: withOwnDays(rule, from) }
  const hasDate = alone(nominalSeries(earlier), definition).any(EARLIEST_MS, instantOfLocal(startsAt, definition))
  return hasDate ? earlier : series
}

/** A new time on the day that the occurrence has rolled to leaves its nominal date as it is. */
function nominalFor(series: Series, from: number, to: number, definition: Definition): number {
  if (series.working === undefined || series.elapsed) return to
  const isSameDay = roundDown(originalTime(series, from, definition).wall, DAY) === roundDown(to, DAY)
  return isSameDay ? roundDown(from, DAY) + timeOf(to) : to
}

/** The likely forms of a series by working day, from the least changed to that which keeps its periods whole. */
function byOtherWorkingDay(
  series: Series,
  old: ByWorkingDay,
  from: number,
  to: number,
  allDay: boolean,
  definition: Definition,
): Rewritten[] {
  const [period, date] = [periodAt(series, old, from), roundDown(to, DAY)]
  if (date < period.from || date >= period.to) return []
  const nth =
    old.nth > 0 ? countWorkingDays(old.days, period.from, date + DAY) : -countWorkingDays(old.days, date, period.to)
  if (nth === 0) return []
  const [time, working] = [to - date, { ...old, nth }]
  const restarted = fromFirstPeriod(series, old, definition)
  const forms = [
    { ...series, allDay, working, timeOfDay: allDay ? undefined : time / SECOND },
    { ...restarted, allDay, working, startsAt: { wall: roundDown(restarted.startsAt.wall, DAY) + time } },
  ]
  const last = isEndless(series) ? undefined : nearestWall(series, -1, definition)
  const end = last === undefined ? undefined : periodAt(series, old, last).to
  const ended = (form: Series, wall: number): Series => ({
    ...form,
    rule: form.rule.until === undefined ? form.rule : changedParts(form.rule, { until: formatDate(wall - DAY) }),
    endsAt: form.endsAt && { wall },
  })
  const place = (wall: number): number => roundDown(wall, DAY) + time
  return [...forms, ...(end === undefined ? [] : forms.map((form) => ended(form, end)))].map((form) => ({
    series: form,
    place,
  }))
}

/** Whether the new form has one occurrence for each old one, and no others, as far as a sample shows. */
function keepsEach(old: Series, { series, place }: Rewritten, definition: Definition): boolean {
  const compiled = alone(series, definition)
  const { first, last } = startsOf(old, definition)
  const placed = first
    .map((ms) => originalMs(series, place(originalWallAt(old, ms, definition)) as number, definition))
    .sort((a, b) => a - b)
  // The sample's last round may change places with what follows it.
  const sure = last === first.at(-1) ? placed : placed.slice(0, -ONE_ROUND)
  const found = compiled.starts(EARLIEST_MS, LATEST_MS, STARTING, sure.length)
  if (found.length !== sure.length || found.some((ms, index) => ms !== sure[index])) return false
  return (
    last === undefined ||
    compiled.count(EARLIEST_MS, LATEST_MS) === alone(old, definition).count(EARLIEST_MS, LATEST_MS)
  )
}
