import { keepOptimized } from '../base/keep-optimized'
import type { Span, Time } from '../civil/types'
import { split } from '../editing/split'
import { readRuleLines } from '../formats/ical/read/rule-lines'
import { writeRuleLines } from '../formats/ical/write/rule-lines'
import { readScheduleJSON } from '../formats/json/read'
import type { ScheduleJSON } from '../formats/json/types'
import { writeScheduleJSON } from '../formats/json/write'
import { conflicts } from '../model/conflicts'
import { copyDefinition, type Definition } from '../model/definition'
import type { Inspect } from '../model/occurrence'
import { readScheduleOptions } from '../model/read-options'
import { ScheduleState } from '../model/state'
import { ScheduleBuilder } from './builder'
import type { FromICalOptions, ScheduleOptions } from './options'
import { isSchedule, readSchedule, stateOf } from './queries'

/**
 * When something happens: any number of series and one-offs on one zone's wall clock, less exceptions and exclusions.
 *
 * @example
 * ```ts
 * const studio = new Schedule({ startsAt: '2027-01-04', timeZone: 'Europe/Rome' })
 *   .repeatWeekly(['monday', 'thursday'], { timeOfDay: '09:30', duration: { minutes: 45 }, label: 'Yoga' })
 *   .addExclusion({ startsAt: '2027-03-26', endsAt: '2027-03-30' })
 *
 * studio.occurrencesBetween('2027-03-01', '2027-04-01')
 * ```
 */
export class Schedule extends ScheduleBuilder {
  /** Makes a schedule that has no occurrences yet. */
  constructor(options: ScheduleOptions) {
    super(options instanceof ScheduleState ? options : new ScheduleState(readScheduleOptions(options)))
  }

  /**
   * Reads bare DTSTART, DTEND, DURATION, RRULE, RDATE, EXDATE and EXRULE lines, as databases and rrule.js hold them.
   * For a whole `.ics` file, use `parseCalendar`.
   */
  static fromICal(text: string, options?: FromICalOptions): Schedule {
    return scheduleOf(readRuleLines(text, options))
  }

  /** Reads what `toJSON` wrote, as an object or as text. */
  static fromJSON(json: ScheduleJSON | object | string): Schedule {
    return scheduleOf(readScheduleJSON(json))
  }

  /** The whole definition, in wall times: a later change of the zone's rules moves the instants, not the meetings. */
  toJSON(): ScheduleJSON {
    return writeScheduleJSON(stateOf(this).definition)
  }

  /**
   * Bare lines that `fromICal` reads back to the same occurrences, less their label. Throws `UNSUPPORTED` where one
   * DTSTART cannot say it all: use `writeCalendar` then.
   */
  toICal(): string {
    return writeRuleLines(stateOf(this).definition)
  }

  /** A copy that changes independently. */
  clone(): Schedule {
    return scheduleOf(copyDefinition(stateOf(this).definition))
  }

  /** Whether `other` has the same definition. The order of series matters; that of exceptions and exclusions does not. */
  equals(other: Schedule): boolean {
    return isSchedule(other) && JSON.stringify(this) === JSON.stringify(other)
  }

  /**
   * Whether an occurrence of this schedule overlaps one of `other`, within `span` if that is given. Touching is not
   * overlapping. Throws `UNBOUNDED` if both are endless and there is no `span`.
   */
  conflictsWith(other: Schedule, span?: Span): boolean {
    return conflicts(stateOf(this), readSchedule(other, 'other'), span)
  }

  /**
   * "This and following": two new schedules, with the occurrences that start before `time` and with the rest. Counts
   * and phases carry over.
   */
  splitAt(time: Time): [before: Schedule, after: Schedule] {
    const [before, after] = split(stateOf(this).definition, time)
    return [scheduleOf(before), scheduleOf(after)]
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](depth: number, options: object, inspect: Inspect): string {
    if (depth < 0) return '[Schedule]'
    const { version, ...definition } = this.toJSON()
    return `Schedule ${inspect(definition, { ...options, depth: 2 })}`
  }
}

/** The schedule takes `definition` as its own. */
export function scheduleOf(definition: Definition): Schedule {
  return new Schedule(new ScheduleState(definition) as unknown as ScheduleOptions)
}

// Never asked anything, so it needs no definition.
keepOptimized(scheduleOf({} as Definition))
