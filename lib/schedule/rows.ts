import { DAY, formatDate, formatTimeOfDay, formatWall, SECOND, timeOf } from '../civil/wall'
import { restarted } from '../editing/retime'
import { restartedAdjusted } from '../editing/working-cuts'
import {
  type Definition,
  type Entry,
  isAdjusted,
  isSeries,
  type OneOff,
  type RollConvention,
  type Series,
  type WorkingPeriod,
} from '../model/definition'
import { cancelledWalls } from '../model/edited'
import { occurrenceId } from '../model/identity/occurrence-ids'
import { originalMs, unshiftedMs } from '../model/originals'
import type { ScheduleState } from '../model/state'
import { type Rule, ruleOf } from '../rule/rule'
import { formatDuration } from '../time/duration'
import { instantOfLocal, type LocalClock, type LocalTime } from '../time/local-time'
import { type WorkingDays, workingDaysOf } from './working-days'

/** A series or a one-off, for an edit form. `repeat` and `addOccurrence` take its values back. */
export interface SeriesRow<Data = unknown> {
  /** The id that it was given, or a derived one. */
  readonly id: string
  /** Its rule. A one-off has none. */
  readonly rule?: Rule
  /** Where it begins, as local text such as `2027-03-01T09:30:00`, or as a date if it is all-day. */
  readonly startsAt: string
  /** Its exclusive end, if it has one apart from its rule's COUNT or UNTIL. */
  readonly endsAt: string | undefined
  /** Such as `09:30:00`, unless it is all-day. */
  readonly timeOfDay: string | undefined
  /** ISO text, such as `PT1H`. */
  readonly duration: string
  /** Present if it ends by the clock. `duration` is then its usual length, and only one of the two can be passed back. */
  readonly endTimeOfDay?: string
  /** Its label, if it has one. */
  readonly label: string | undefined
  /** Whether it takes whole local days. */
  readonly allDay: boolean
  /** Its data, if it has any. */
  readonly data: Data | undefined
  /** Present if it steps in real time, as `repeatHourly` does. */
  readonly clock?: 'elapsed'
  /** Its working days, if it rolls or is by working day. */
  readonly workingDays?: WorkingDays
  /** Present if it rolls. */
  readonly roll?: RollConvention
  /** Present if `repeatByWorkingDay` made it. Its `rule` then only steps through the periods. */
  readonly byWorkingDay?: {
    /** 1 for the first working day, and -1 for the last. */
    readonly nth: number
    /** The period. */
    readonly of: WorkingPeriod
  }
  /** Present if it runs on until its count of occurrences have taken place. */
  readonly makeUp?: true
  /** Its cancelled occurrences in order, which `restore` takes. */
  readonly cancelled: readonly CancelledOccurrence[]
}

/** An occurrence that `cancel` took out of its series. */
export interface CancelledOccurrence {
  /** The id that it had, and has again once it is restored. */
  readonly id: string
  /** Where its series puts it, in epoch milliseconds. */
  readonly originalStartMs: number
}

export function seriesRows<Data>({ definition, ids }: ScheduleState): readonly SeriesRow<Data>[] {
  return Object.freeze(definition.entries.map((entry, index) => rowOf<Data>(entry, ids.idAt(index), definition)))
}

function rowOf<Data>(entry: Entry, id: string, definition: Definition): SeriesRow<Data> {
  const shown = isSeries(entry) ? (isAdjusted(entry) ? restartedAdjusted : restarted)(entry, definition) : undefined
  const start = shown?.startsAt ?? (entry as OneOff).at
  const { allDay } = entry
  const seconds = shown?.timeOfDay ?? timeOf(start.wall) / SECOND
  const cancelled = cancelledWalls(entry).map((wall) =>
    Object.freeze({
      id: occurrenceId(entry, id, wall),
      originalStartMs: unshiftedMs(entry, originalMs(entry, wall, definition), definition),
    }),
  )
  return Object.freeze({
    id,
    ...(shown && { rule: ruleOf(shown.rule) }),
    startsAt: allDay && start.wall % DAY === 0 ? formatDate(start.wall) : timeText(start, definition),
    endsAt: shown?.endsAt && timeText(shown.endsAt, definition),
    timeOfDay: allDay ? undefined : formatTimeOfDay(seconds),
    duration: formatDuration(entry.length),
    ...(entry.length.endTimeOfDay !== undefined && { endTimeOfDay: formatTimeOfDay(entry.length.endTimeOfDay) }),
    label: entry.label,
    allDay,
    data: entry.data as Data | undefined,
    ...(shown?.elapsed && { clock: 'elapsed' as const }),
    ...(shown && adjustmentsOf(shown)),
    cancelled: Object.freeze(cancelled),
  })
}

function adjustmentsOf({
  working,
  makeUp,
}: Series): Pick<SeriesRow, 'workingDays' | 'roll' | 'byWorkingDay' | 'makeUp'> {
  return {
    ...(working && { workingDays: workingDaysOf(working.days) }),
    ...(working &&
      ('roll' in working
        ? { roll: working.roll }
        : { byWorkingDay: Object.freeze({ nth: working.nth, of: working.of }) })),
    ...(makeUp && { makeUp }),
  }
}

/** Only an offset tells the two sides of a repeated hour apart. */
function timeText(time: LocalTime, clock: LocalClock): string {
  return time.repeated === undefined ? formatWall(time.wall) : clock.zone.format(instantOfLocal(time, clock))
}
