import { ScheduleError } from '../../base/errors'
import { DAY, END_WALL, FIRST_WALL, SECOND } from '../../civil/wall'
import { Compiled } from '../../model/compiled'
import {
  type Definition,
  type Details,
  type Entry,
  type Exception,
  exceptionAt,
  isSeries,
  type Move,
  type Recurrence,
  withOnly,
} from '../../model/definition'
import { checkAllDayRule } from '../../model/read-options'
import { type Schedule, scheduleOf } from '../../schedule/schedule'
import { compareLocal, instantOfLocal, type LocalTime, localTimeAt, midnightOf } from '../../time/local-time'
import { overrideOf } from '../overriding'
import { type EventText, eventOf } from './event'

/** What one override does to its master. */
export interface Change {
  readonly from: LocalTime
  /** It goes for the later instances too (RANGE=THISANDFUTURE). */
  readonly isRange: boolean
  /** Absent if it cancels. */
  readonly to: { readonly at: LocalTime; readonly details: Details; readonly text: EventText } | undefined
}

/** Each range repeats every rule of its master. */
const MOST_RULES_UNDER_RANGES = 32

export function checkRange({ entries, exceptionRules }: Definition, { isRange, to }: Change): void {
  if (!isRange || to === undefined) return
  // A master's rules come before its dates.
  const rules = entries.slice(0, MOST_RULES_UNDER_RANGES + 1).filter(isSeries)
  if (rules.length + exceptionRules.length > MOST_RULES_UNDER_RANGES) {
    const message = `RANGE=THISANDFUTURE works on at most ${MOST_RULES_UNDER_RANGES} rules: use several events`
    throw new ScheduleError('LIMIT_EXCEEDED', message)
  }
  if (to.details.allDay) for (const { rule } of [...rules, ...exceptionRules]) checkAllDayRule(rule)
}

/** The instances from one ranged override up to the next. The master's own come first, with no change. */
class Stretch {
  readonly change: Change | undefined
  readonly #end: LocalTime | undefined
  /** Its instances are whole days, whatever times the master gave them. */
  readonly #byDay: boolean
  readonly #shift: number

  constructor(change: Change | undefined, end: LocalTime | undefined) {
    this.change = change
    this.#end = end
    this.#byDay = change?.to?.details.allDay === true && change.to.at.wall % DAY === 0
    this.#shift = change?.to === undefined ? 0 : change.to.at.wall - this.#unshifted(change.from).wall
  }

  get isCancelled(): boolean {
    return this.change !== undefined && this.change.to === undefined
  }

  /** Where it puts the instance that the master has at `time`. */
  place(time: LocalTime): LocalTime {
    if (this.#shift === 0) return this.#unshifted(time)
    return { wall: Math.min(Math.max(this.#unshifted(time).wall + this.#shift, FIRST_WALL), END_WALL - SECOND) }
  }

  /** Its part of one of the master's rules. */
  cut<Rule extends Recurrence>(recurrence: Rule): Rule {
    const startsAt = this.#unshifted(recurrence.startsAt)
    // A range can begin before DTSTART, at an RDATE or an EXDATE.
    const endsAt = this.#end && this.place(compareLocal(this.#end, startsAt) < 0 ? startsAt : this.#end)
    if (this.change === undefined) return { ...recurrence, endsAt }
    const resumesAt = this.place(this.change.from)
    return { ...recurrence, startsAt, resumesAt, endsAt, allDay: this.#byDay, shift: this.#shift / SECOND }
  }

  #unshifted(time: LocalTime): LocalTime {
    return this.#byDay ? midnightOf(time) : time
  }
}

/** The master's schedule with the changes made. */
export function scheduleWith(master: Definition, changes: readonly Change[]): Schedule {
  const ranges = changes.filter(({ isRange }) => isRange).sort((a, b) => compareLocal(a.from, b.from))
  const stretches = [undefined, ...ranges].map((change, index) => new Stretch(change, ranges[index]?.from))
  const stretchAt = (time: LocalTime): Stretch => stretches[countUpTo(ranges, time)] as Stretch
  const definition = withOnly(master, [])
  // Nothing asks the schedule until its definition is filled.
  const schedule = scheduleOf(definition)
  const events = new Map(changes.map(({ to }) => [to, to && eventOf(to.text, schedule)]))
  const add = <Origin extends Entry | Move>(list: Origin[], origin: Origin, to: Change['to']): void => {
    const event = events.get(to)
    if (event !== undefined) overrideOf.set(origin, event)
    list.push(origin)
  }

  const series = master.entries.filter(isSeries)
  for (const stretch of stretches.filter(({ isCancelled }) => !isCancelled)) {
    const to = stretch.change?.to
    for (const one of series) add(definition.entries, stretch.cut({ ...one, ...to?.details }), to)
    for (const rule of master.exceptionRules) definition.exceptionRules.push(stretch.cut(rule))
  }
  for (const entry of master.entries) {
    if (isSeries(entry)) continue
    const stretch = stretchAt(entry.at)
    const to = stretch.change?.to
    if (stretch.isCancelled) continue
    add(definition.entries, to === undefined ? entry : { at: stretch.place(entry.at), ...to.details }, to)
  }
  for (const exception of ranges.length === 0 ? master.exceptions : exactExceptions(master)) {
    const stretch = stretchAt(exception)
    if (!stretch.isCancelled) definition.exceptions.push(exceptionAt(stretch.place(exception), exception.wholeDay))
  }
  const singles = changes.filter(({ isRange, from }) => !isRange && !stretchAt(from).isCancelled)
  for (const { from, to } of singles) {
    if (to === undefined) definition.exceptions.push(exceptionAt(stretchAt(from).place(from), false))
  }
  // The master's own moves are RDATE periods, which yield to any override.
  const overridden = new Set(singles.map(({ from }) => instantOfLocal(from, master)))
  for (const move of master.moves) {
    const isOwn = stretchAt(move.from).change === undefined && !overridden.has(instantOfLocal(move.from, master))
    if (isOwn) definition.moves.push(move)
  }
  // An EXDATE names an instance by its original start, so it never removes one that was moved onto that time.
  const hasRemovals = definition.exceptions.length + definition.exceptionRules.length > 0
  const removals = new Compiled({ ...definition, entries: [], moves: [] })
  for (const { from, to } of singles) {
    if (to === undefined) continue
    const despiteExceptions = hasRemovals && removals.excepts(instantOfLocal(to.at, master))
    add(definition.moves, { from: stretchAt(from).place(from), to: to.at, ...to.details, despiteExceptions }, to)
  }
  return schedule
}

/** A shifted day straddles two, so a date-only EXDATE becomes the starts that it removes. */
function exactExceptions(master: Definition): Exception[] {
  const instances = new Compiled(withOnly(master, master.entries))
  let room = 100_000
  return master.exceptions.flatMap((exception) => {
    if (!exception.wholeDay) return [exception]
    const [fromMs, toMs] = [master.zone.startOfDay(exception.wall), master.zone.startOfDay(exception.wall + DAY)]
    const removed = instances.find(fromMs, toMs, undefined, room + 1)
    room -= removed.length
    if (room < 0)
      throw new ScheduleError('LIMIT_EXCEEDED', 'its EXDATEs remove over 100,000 instances: shorten the rule')
    return removed.map(({ startMs }) => exceptionAt(localTimeAt(startMs, master), false))
  })
}

/** How many of the ascending ranges begin at or before `time`. */
function countUpTo(ranges: readonly Change[], time: LocalTime): number {
  let [low, high] = [0, ranges.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (compareLocal((ranges[middle] as Change).from, time) <= 0) low = middle + 1
    else high = middle
  }
  return low
}
