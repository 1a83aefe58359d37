/**
 * A moment: a `Date`, epoch milliseconds, a Temporal, Luxon, Day.js or Moment value, ISO 8601 / RFC 9557 text, or an
 * everyday spelling with one reading, such as `'4 Jan 2027 9:30 AM'`.
 * Text without an offset is a wall time in the zone at hand, and a bare date is the start of that local day.
 */
export type Time =
  | Date
  | number
  | string
  | {
      /** Of a `Temporal.Instant` or `ZonedDateTime`. */
      readonly epochMilliseconds: number
    }
  | {
      /** Of a `Temporal.PlainDate` or `PlainDateTime`. */
      readonly calendarId: string
      /** Its year. */
      readonly year: number
      /** Its month. */
      readonly month: number
      /** Its day. */
      readonly day: number
    }
  | {
      /** Of a Luxon `DateTime`. */
      toMillis(): number
    }
  | {
      /** Of a Day.js or Moment value. */
      toDate(): Date
    }

/**
 * A length of time: fields, a `Temporal.Duration`, or text such as `'PT15M'` or `'1h30m'`. Weeks and days follow
 * the wall clock; hours, minutes and seconds are exact.
 */
export type Duration =
  | string
  | {
      /** Whole weeks on the wall clock. */
      readonly weeks?: number | null | undefined
      /** Whole days on the wall clock. */
      readonly days?: number | null | undefined
      /** Exact hours. */
      readonly hours?: number | null | undefined
      /** Exact minutes. */
      readonly minutes?: number | null | undefined
      /** Exact seconds. */
      readonly seconds?: number | null | undefined
    }

/** The time from a start up to, but not including, an end. Every occurrence and slot is one. */
export type Span =
  | {
      /** The start. */
      readonly startsAt: Time
      /** The end, exclusive. */
      readonly endsAt: Time
    }
  | {
      /** The start, in epoch milliseconds. */
      readonly startMs: number
      /** The end, exclusive, in epoch milliseconds. */
      readonly endMs: number
    }

/** `'09:30'`, `'09:30:15'`, `'5:30 PM'`, or fields, with the missing ones 0. */
export type TimeOfDay =
  | string
  | {
      /** From 0 to 23. */
      readonly hour?: number | null | undefined
      /** From 0 to 59. */
      readonly minute?: number | null | undefined
      /** From 0 to 59. */
      readonly second?: number | null | undefined
    }

/** A day of the week by its full name. */
export type WeekdayName = 'sunday' | 'monday' | 'tuesday' | 'wednesday' | 'thursday' | 'friday' | 'saturday'

/** A weekday's English name or its first two or three letters, in any case, or its number (Sunday is 0). */
export type Weekday = WeekdayName | (string & {}) | number

/** A month's English name or its first three letters, in any case, or its number (January is 1). */
export type Month = string | number

/** Which of the two instants is meant by a wall time that a clock change repeats. */
export type RepeatedTime = 'first' | 'last'

/** The hours of one day: `'09:00-12:00'`, several such with commas or in an array, or `[]` for none. */
export type Hours = string | readonly string[]

/** Options in which whatever may be left out may also be `null`. The named types have no `null`, so they read back plainly. */
export type Nullable<Options> = {
  [Key in keyof Options]: Options[Key] | (object extends Pick<Options, Key> ? null : never)
}
