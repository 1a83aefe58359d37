import { checkYear, DAY } from '../../civil/wall'
import type { ContentLine } from '../../formats/ical/content-line'
import { instantOfWritten, onClock, readWrittenTime } from '../../formats/ical/read/times'
import { readLength } from '../../formats/ical/read/timing'
import { Compiled } from '../../model/compiled'
import type { Definition, Details } from '../../model/definition'
import { onOtherClock } from '../../model/edited'
import { dateAt } from '../../time/local-date'
import { type LocalTime, localTimeAt, midnightOf } from '../../time/local-time'
import { type Change, checkRange } from './changes'
import { isCancelled, startOf, supersedes, textOf, type WrittenEvent } from './event'

/** Runs `read`, and turns a failure into a warning about `event`. */
export type Attempt = <Result>(event: WrittenEvent, read: () => Result) => Result | undefined

interface Override {
  readonly event: WrittenEvent
  /** The instance that it names, on the master's clock. */
  readonly from: LocalTime | undefined
  /** An EXDATE has removed that instance. */
  readonly isExcepted: boolean
}

/** Sorts overrides into changes to their master, and those that match none of its instances. */
export function matchOverrides(
  master: Definition | undefined,
  events: readonly WrittenEvent[],
  attempt: Attempt,
): { changes: Change[]; unmatched: WrittenEvent[] } {
  const instances = master && new Instances(master)
  const latest = new Map<number, Override>()
  for (const event of events) {
    attempt(event, () => {
      const [key, override] = instances?.match(event) ?? unmatchedOverride(event)
      if (supersedes(event, latest.get(key)?.event)) latest.set(key, override)
    })
  }
  const unmatched: WrittenEvent[] = []
  const changes: Change[] = []
  for (const { event, from, isExcepted } of latest.values()) {
    const isRange = (event.recurrenceId as ContentLine).parameters.RANGE?.toUpperCase() === 'THISANDFUTURE'
    if (master === undefined || from === undefined) {
      if (!isCancelled(event)) unmatched.push(event)
    } else if (isRange || !isExcepted) {
      attempt(event, () => {
        const change = { from, isRange, to: isCancelled(event) ? undefined : replacementIn(master, event) }
        checkRange(master, change)
        changes.push(change)
      })
    }
  }
  return { changes, unmatched }
}

function unmatchedOverride(event: WrittenEvent): [number, Override] {
  const line = event.recurrenceId as ContentLine
  const { wall, zone } = readWrittenTime(line.value, line, event.context.zoneOf)
  return [zone?.instantOf(wall) ?? wall, { event, from: undefined, isExcepted: false }]
}

/** The instances of a master, before any are removed. */
class Instances {
  readonly #master: Definition
  readonly #all: Compiled
  readonly #removals: Compiled

  constructor(master: Definition) {
    this.#master = master
    this.#removals = new Compiled(master)
    const hasRemovals = master.exceptions.length + master.exceptionRules.length > 0
    this.#all = hasRemovals ? new Compiled({ ...master, exceptions: [], exceptionRules: [] }) : this.#removals
  }

  /** The override, with a key that its other revisions share. */
  match(event: WrittenEvent): [number, Override] {
    const master = this.#master
    const line = event.recurrenceId as ContentLine
    const written = readWrittenTime(line.value, line, event.context.zoneOf)
    const byDate = written.isDate || master.entries[0]?.allDay === true
    const exactMs = instantOfWritten(written, master)
    const namedMs = byDate ? master.zone.startOfDay(written.wall) : exactMs
    const endMs = byDate ? master.zone.startOfDay(written.wall + DAY) : exactMs + 1
    // Failing its written date, a time may still be the very instant at which an all-day instance starts.
    const ms = this.#firstIn(namedMs, endMs) ?? (byDate ? this.#firstIn(exactMs, exactMs + 1) : undefined)
    const isExcepted = this.#removals.excepts(ms ?? namedMs)
    if (ms === undefined && !isExcepted) return [namedMs, { event, from: undefined, isExcepted }]
    // The written wall time is the rule's own, even where the clocks skip it.
    const from = byDate ? localTimeAt(ms ?? namedMs, master) : onClock(written, master, line.name)
    return [ms ?? namedMs, { event, from: master.entries[0]?.allDay ? midnightOf(from) : from, isExcepted }]
  }

  #firstIn(fromMs: number, toMs: number): number | undefined {
    return this.#all.find(fromMs, toMs, undefined, 1)[0]?.startMs
  }
}

function replacementIn(master: Definition, event: WrittenEvent): Change['to'] {
  const text = textOf(event)
  const start = startOf(event)
  const { lines } = event.component
  const keepsTimes = !lines.some(({ name }) => name === 'DTSTART' || name === 'DTEND' || name === 'DURATION')
  const length = keepsTimes ? master.length : readLength(lines, start, event.context.zoneOf)
  const details: Details = { length, label: text.summary, allDay: start.allDay }
  if (start.zone.name === master.zone.name) return { at: start.time, details, text }
  const placed = onOtherClock(start.time.wall, length, start.zone, master)
  const startMs = start.zone.instantOf(start.time.wall)
  checkYear(master.zone.wallAt(startMs), 'DTSTART', new Date(startMs))
  const date = start.allDay ? { to: { ...dateAt(start.time.wall), zone: start.zone }, length } : undefined
  return { at: placed.to, details: { ...details, length: placed.length }, date, text }
}
