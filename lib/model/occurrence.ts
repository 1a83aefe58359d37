import { DAY, SECOND } from '../civil/wall'
import { instantOfLocal, type LocalClock } from '../time/local-time'
import { utcZone } from '../zones/lookup'
import { type Entry, isMove, isSeries, type Move } from './definition'

/** What the occurrences of one series, one-off or move share. */
export interface Source {
  readonly label: string | undefined
  readonly allDay: boolean
  readonly clock: LocalClock
  readonly origin: Entry | Move
}

/** An occurrence as `JSON.stringify` writes it. */
export interface OccurrenceJSON {
  /** Local ISO text with its offset, such as `2027-01-04T09:30:00+01:00`. */
  startsAt: string
  /** The end, in the same form. */
  endsAt: string
  /** The label, if there is one. */
  label: string | undefined
  /** Whether it takes whole days. */
  allDay: boolean
}

export let sourceOf: (occurrence: Occurrence) => Source

/** One happening of a schedule. Its four fields survive `structuredClone` and Electron's IPC. */
export class Occurrence {
  // The times begin as `undefined`, which lets V8 keep one number for both where they are equal.
  /** The start, in epoch milliseconds. */
  readonly startMs: number
  /** The end, in epoch milliseconds. It is not part of the occurrence. */
  readonly endMs: number
  /** The label of its series, if that has one. */
  declare readonly label: string | undefined
  /** Whether it takes whole local days. */
  declare readonly allDay: boolean
  readonly #source: Source

  /** @internal */
  constructor(startMs: number, endMs: number, source: Source) {
    this.#source = source
    this.startMs = startMs
    this.endMs = endMs
    this.label = source.label
    this.allDay = source.allDay
  }

  /** The start, as a new `Date`. */
  get startsAt(): Date {
    return new Date(this.startMs)
  }

  /** The end, as a new `Date`. */
  get endsAt(): Date {
    return new Date(this.endMs)
  }

  /** The name of its schedule's zone. */
  get timeZone(): string {
    return this.#source.clock.zone.name
  }

  /** Its start before any move, which `moveOccurrence` and `restoreOccurrence` know it by. */
  get originalStartMs(): number {
    const { origin, clock } = this.#source
    if (isMove(origin)) return instantOfLocal(origin.from, clock)
    if (!isSeries(origin) || !origin.shift) return this.startMs
    return instantOfLocal({ wall: clock.zone.wallAt(this.startMs) - origin.shift * SECOND }, clock)
  }

  /** The times as local ISO text with their offsets. */
  toJSON(): OccurrenceJSON {
    const { clock, origin } = this.#source
    // A calendar without a zone has its dates in UTC, even one that replaces an instance of a series elsewhere.
    const isUtcDate = this.allDay && isMove(origin) && origin.to.wall % DAY !== 0 && this.startMs % DAY === 0
    const zone = isUtcDate ? utcZone() : clock.zone
    return {
      startsAt: zone.format(this.startMs),
      endsAt: zone.format(this.endMs),
      label: this.label,
      allDay: this.allDay,
    }
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](_depth: number, options: object, inspect: Inspect): string {
    const { startMs, endMs, label, allDay, ...extras } = this
    const { startsAt, endsAt } = this.toJSON()
    const shown = { startsAt, endsAt, ...(label !== undefined && { label }), ...(allDay && { allDay }), ...extras }
    return `Occurrence ${inspect(shown, { ...options, depth: 0, breakLength: 120, compact: 3 })}`
  }

  static {
    sourceOf = (occurrence) => occurrence.#source
  }
}

export type Inspect = (value: unknown, options: object) => string

/** The part of an occurrence that lies in a window. */
export class Suboccurrence extends Occurrence {
  /** Whether it begins where the whole occurrence does. */
  readonly includesStart: boolean
  /** Whether it ends where the whole occurrence does. */
  readonly includesEnd: boolean
  readonly #whole: Occurrence

  /** @internal */
  constructor(whole: Occurrence, fromMs: number, toMs: number) {
    super(Math.max(whole.startMs, fromMs), Math.min(whole.endMs, toMs), sourceOf(whole))
    this.includesStart = whole.startMs >= fromMs
    this.includesEnd = whole.endMs <= toMs
    this.#whole = whole
  }

  /** The whole occurrence's start before any move. */
  override get originalStartMs(): number {
    return this.#whole.originalStartMs
  }
}
