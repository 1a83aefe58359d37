import type { Inspect } from '../base/inspect'
import type { Weekday } from '../civil/types'
import { readWorkingDaysJSON } from '../formats/json/read'
import type { ScheduleJSON, WorkingDaysJSON } from '../formats/json/types'
import { writeWorkingDaysJSON } from '../formats/json/write'
import { DAY_SET, type DaySet, type RollConvention } from '../model/definition'
import { countDates, hasDate, moveDate, rollTypedDate } from '../model/working/queries'
import { readWorkingDays } from './holidays'

/** A `Schedule`, as a source of holidays. */
export interface HolidaySchedule {
  /** The zone whose dates its occurrences fall on. */
  readonly timeZone: string
  /** Its definition, which is copied. */
  toJSON(): ScheduleJSON
}

/** What `parseCalendar` gives, as a source of holidays. */
export interface HolidayCalendar {
  /** Its events, each of which is a holiday. */
  readonly events: readonly {
    /** When it happens. */
    readonly schedule: HolidaySchedule
  }[]
}

/** What `new WorkingDays` takes. */
export interface WorkingDaysOptions {
  /** The days of the week that are not worked. The default is Saturday and Sunday. */
  weekend?: Iterable<Weekday> | null | undefined
  /** Dates, and schedules and calendars, which give every date on which an occurrence starts or is under way. */
  holidays?: Iterable<string | HolidaySchedule | HolidayCalendar> | null | undefined
  /** Dates that are worked whatever `weekend` and `holidays` say. */
  extraDays?: Iterable<string> | null | undefined
}

/**
 * The dates on which work is done. It never changes, and has no zone. Dates go in and come out as `YYYY-MM-DD`.
 *
 * @example
 * ```ts
 * const bank = new WorkingDays({ holidays: ['2027-12-27', '2027-12-28'] })
 *
 * bank.add('2027-12-24', 1) // '2027-12-29'
 * ```
 */
export class WorkingDays {
  readonly #days: DaySet

  /** Makes a set, which is Monday to Friday by default. It copies its holidays. */
  constructor(options?: WorkingDaysOptions | null) {
    this.#days = options instanceof Adopted ? options.days : readWorkingDays(options)
  }

  /** Reads what `toJSON` wrote, as an object or as text. */
  static fromJSON(json: WorkingDaysJSON | object | string): WorkingDays {
    return workingDaysOf(readWorkingDaysJSON(json))
  }

  /** Whether `date` is a working day. */
  has(date: string): boolean {
    return hasDate(this.#days, date)
  }

  /** How many working days there are from `from` up to but not including `to`. */
  countBetween(from: string, to: string): number {
    return countDates(this.#days, from, to)
  }

  /** The nth working day after `date`, or before it for a negative `n`. It never counts `date`, and 0 gives `date`. */
  add(date: string, n: number): string {
    return moveDate(this.#days, date, n)
  }

  /** `date` if it is a working day, and otherwise the one that `convention` chooses. */
  roll(date: string, convention: Exclude<RollConvention, 'skip'>): string {
    return rollTypedDate(this.#days, date, convention)
  }

  /** The whole set, in a format that every later release reads. */
  toJSON(): WorkingDaysJSON {
    return writeWorkingDaysJSON(this.#days)
  }

  /** @internal */
  get [DAY_SET](): DaySet {
    return this.#days
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](_depth: number, options: object, inspect: Inspect): string {
    const { version, ...shown } = this.toJSON()
    return `WorkingDays ${inspect(shown, options)}`
  }
}

/** Carries a finished set past the constructor's checks. */
class Adopted {
  readonly days: DaySet

  constructor(days: DaySet) {
    this.days = days
  }
}

export function workingDaysOf(days: DaySet): WorkingDays {
  return new WorkingDays(new Adopted(days) as WorkingDaysOptions)
}
