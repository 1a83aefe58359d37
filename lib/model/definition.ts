import type { RuleParts } from '../rule/parts'
import type { Length } from '../time/duration'
import type { LocalClock, LocalSpan, LocalTime } from '../time/local-time'
import type { Zone } from '../zones/zone'

// A schedule as plain data. Its lists may grow in place; what is in them never changes, so copies can share it.

/** A rule with its place in time. */
export interface Recurrence {
  readonly rule: RuleParts
  readonly startsAt: LocalTime
  readonly endsAt?: LocalTime | undefined
  /** Earlier occurrences are counted but not shown: the second half of a split. */
  readonly resumesAt?: LocalTime | undefined
  /** Seconds from midnight, where it is not the start's. */
  readonly timeOfDay?: number | undefined
  readonly allDay: boolean
  /** An hourly or finer rule steps in real time. */
  readonly elapsed?: boolean | undefined
  /** The interval counts from the first match, not from the start. */
  readonly phaseFromFirstMatch?: boolean | undefined
  /** The start is an occurrence whatever the rule says, as in a VEVENT. */
  readonly includesStart?: boolean | undefined
  /** Seconds by which each occurrence is moved on the wall clock (RANGE=THISANDFUTURE). The two ends bound the moved times. */
  readonly shift?: number | undefined
}

/** What an occurrence takes from whatever gave it. */
export interface Details {
  readonly length: Length
  readonly label: string | undefined
  readonly allDay: boolean
}

export interface Series extends Recurrence, Details {}

export interface OneOff extends Details {
  readonly at: LocalTime
}

export interface Move extends Details {
  readonly from: LocalTime
  readonly to: LocalTime
  /** It was put where an exception already was, and is meant to stay there. */
  readonly despiteExceptions: boolean
}

export interface Exception extends LocalTime {
  readonly wholeDay: boolean
}

export type Entry = Series | OneOff

export interface Definition extends LocalClock {
  readonly startsAt: LocalTime
  readonly endsAt: LocalTime | undefined
  /** The default for what is added. */
  readonly length: Length
  readonly nonexistentTime: 'shift' | 'skip'
  /** In the order added, which breaks ties between equal starts. */
  readonly entries: Entry[]
  readonly moves: Move[]
  readonly exceptions: Exception[]
  readonly exceptionRules: Recurrence[]
  readonly exclusions: LocalSpan[]
}

type Settings = Pick<Definition, 'endsAt' | 'nonexistentTime' | 'repeatedTime'>

export function isSeries(entry: Entry | Move): entry is Series {
  return 'rule' in entry
}

export function isMove(origin: Entry | Move): origin is Move {
  return 'from' in origin
}

export function isEndless({ rule, endsAt }: Recurrence): boolean {
  return endsAt === undefined && rule.count === undefined && rule.until === undefined
}

// These three spell out their fields. Spreading an object and adding to it would give each result a V8 shape of its own,
// which takes more memory than the object and makes every use of it slow.

export function exceptionAt({ wall, repeated }: LocalTime, wholeDay: boolean): Exception {
  return { wall, repeated, wholeDay }
}

export function seriesOf(recurrence: Recurrence, { length, label, allDay }: Details): Series {
  const { rule, startsAt, endsAt, resumesAt, timeOfDay, elapsed, phaseFromFirstMatch, includesStart, shift } =
    recurrence
  return {
    rule,
    startsAt,
    endsAt,
    resumesAt,
    timeOfDay,
    allDay,
    elapsed,
    phaseFromFirstMatch,
    includesStart,
    shift,
    length,
    label,
  }
}

export function emptyDefinition(zone: Zone, startsAt: LocalTime, length: Length, settings?: Settings): Definition {
  return {
    zone,
    startsAt,
    endsAt: settings?.endsAt,
    length,
    nonexistentTime: settings?.nonexistentTime ?? 'shift',
    repeatedTime: settings?.repeatedTime ?? 'first',
    entries: [],
    moves: [],
    exceptions: [],
    exceptionRules: [],
    exclusions: [],
  }
}

export function copyDefinition(definition: Definition): Definition {
  const { entries, moves, exceptions, exceptionRules, exclusions } = definition
  return {
    ...definition,
    entries: entries.slice(),
    moves: moves.slice(),
    exceptions: exceptions.slice(),
    exceptionRules: exceptionRules.slice(),
    exclusions: exclusions.slice(),
  }
}

/** The same clock and bounds with only these entries, and nothing removed. */
export function withOnly(definition: Definition, entries: Entry[]): Definition {
  return { ...definition, entries, moves: [], exceptions: [], exceptionRules: [], exclusions: [] }
}
