import type { Duration, Nullable, RepeatedTime, Time, TimeOfDay, Weekday } from '../civil/types'
import type { RollConvention, WorkingPeriod } from '../model/definition'
import type { Occurrence } from '../model/occurrence'
import type { Rule } from '../rule/rule'
import type { WorkingDays } from './working-days'

/** What `new Schedule` takes. */
export interface ScheduleOptions {
  /** Where its series begin, inclusive. It also gives them their time of day. */
  startsAt: Time
  /** No series has an occurrence that starts at or after this. */
  endsAt?: Time | undefined
  /** An IANA, Rails or Windows name, or an offset. By default the zone that `startsAt` carries, else UTC. */
  timeZone?: string | undefined
  /** How long occurrences last unless their series says. By default they have no length. */
  duration?: Duration | undefined
  /** A wall time that a clock change skips moves forward by the gap (`'shift'`, the default) or is dropped. */
  nonexistentTime?: 'shift' | 'skip' | undefined
  /** Which instant a wall time that happens twice takes. The default is `'first'`. */
  repeatedTime?: RepeatedTime | undefined
}

/** What `addOccurrence` takes. */
export interface OccurrenceOptions<Data = unknown> {
  /** How long it lasts. By default the schedule's duration, or one day if it is all-day. */
  duration?: Duration | undefined
  /** Text that each occurrence carries. */
  label?: string | undefined
  /** Whether it takes whole local days. */
  allDay?: boolean | undefined
  /** Text that names it, and that nothing else in the schedule has. By default an id is derived. */
  id?: string | undefined
  /** Any JSON value, of which each occurrence carries a frozen copy. */
  data?: Data | undefined
}

/** What `Schedule.once` takes. */
export interface OnceOptions<Data = unknown> extends Nullable<OccurrenceOptions<Data>> {
  /** An IANA, Rails or Windows name, or an offset. By default the zone that the time carries, else UTC. */
  timeZone?: string | null | undefined
}

/** What every series takes. */
interface SeriesOptions<Data> extends OccurrenceOptions<Data> {
  /** The local time at which it occurs. By default that of its start. */
  timeOfDay?: TimeOfDay | undefined
  /** The wall time at which it ends, in place of `duration`. One that is not after its start is on the next day. */
  endTimeOfDay?: TimeOfDay | undefined
  /** Its own start, in place of the schedule's. */
  startsAt?: Time | undefined
  /** Its own exclusive end, in place of the schedule's. */
  endsAt?: Time | undefined
  /** The days on which it may occur, which are Monday to Friday by default. Without `roll`, the others are skipped. */
  workingDays?: WorkingDays | undefined
  /** Where an occurrence goes, at its wall time, from a day that is not a working day. */
  roll?: RollConvention | undefined
  /** Whether it runs on until its count of occurrences have taken place, or it meets its end. It needs a count. */
  makeUp?: boolean | undefined
}

/** What `repeatDaily` and the other shortcuts take. */
export interface ShortcutOptions<Data = unknown> extends SeriesOptions<Data> {
  /** 2 for every other period, counted from the first occurrence. */
  interval?: number | undefined
  /** How many occurrences there are, before exceptions and exclusions. */
  count?: number | undefined
}

/** What `repeatByWorkingDay` takes. */
export interface WorkingDayOptions<Data = unknown> extends Nullable<Omit<ShortcutOptions<Data>, 'roll'>> {
  /** The period in which working days are counted. The default is `'month'`. */
  of?: WorkingPeriod | null | undefined
  /** The day on which a week begins. The default is Monday. */
  weekStart?: Weekday | null | undefined
}

/** What `repeat` takes. */
export interface RepeatOptions<Data = unknown> extends SeriesOptions<Data> {
  /** Whether an hourly or finer rule steps on the wall clock (the default) or in real time. */
  clock?: 'wall' | 'elapsed' | undefined
}

/** What `addExceptionRule` takes. With `allDay`, it removes every start on the rule's days. */
export type ExceptionRuleOptions = Omit<
  RepeatOptions,
  'duration' | 'endTimeOfDay' | 'label' | 'id' | 'data' | 'workingDays' | 'roll' | 'makeUp'
>

/** What `moveOccurrence` takes. */
export interface MoveOptions {
  /** The new start. */
  startsAt: Time
  /** A new duration. */
  duration?: Duration | undefined
  /** A new label. */
  label?: string | undefined
}

/** How much of a series a change is for: one occurrence, that one and the later ones, or all. */
export type EditScope = 'this' | 'following' | 'all'

/** An occurrence, or its id. */
export type EditTarget = string | Pick<Occurrence, 'id'>

/** What `cancel` takes. */
export interface CancelOptions {
  /** The default is `'this'`, which is also what every scope means for a one-off. */
  scope?: EditScope | null | undefined
}

/** What `edit` takes. Whatever is left out stays as it is. */
export interface EditOptions<Data = unknown> extends CancelOptions {
  /** Where the occurrence goes. With `'following'` or `'all'`, the series is rewritten to match. */
  startsAt?: Time | null | undefined
  /** A new duration. */
  duration?: Duration | null | undefined
  /** A new label, or `null` for none. */
  label?: string | null | undefined
  /** Data in place of all the old, or `null` for none. */
  data?: Data | null | undefined
  /** Whether it takes whole local days. */
  allDay?: boolean | null | undefined
  /** A new rule, with its own COUNT or UNTIL. It needs `'following'` or `'all'`. */
  rule?: Rule | string | null | undefined
  /** The id of the series that takes over. It needs `'following'`. */
  id?: string | null | undefined
}

/** Which occurrences belong to a window. */
export interface MatchOptions {
  /** Those that start in it (the default), those that overlap it, or those that lie wholly inside. */
  match?: 'starting' | 'overlapping' | 'contained' | undefined
}

/** Where a search for the next or previous occurrence begins. */
export interface InclusiveOptions {
  /** Whether one that starts exactly at the given time counts. By default it does not. */
  inclusive?: boolean | undefined
}

/** What `iterate` takes. */
export interface IterateOptions {
  /** The earliest start, inclusive. */
  from?: Time | undefined
  /** The limit for starts, exclusive. */
  to?: Time | undefined
  /** Latest first. An endless schedule then needs `to`. */
  reverse?: boolean | undefined
}

/** What `Schedule.fromICal` takes. */
export interface FromICalOptions {
  /** The zone of floating times and dates. The default is UTC. */
  timeZone?: string | undefined
  /** The start, for text that has no DTSTART. */
  startsAt?: Time | undefined
}
