/**
 * A moment: a `Date`, epoch milliseconds, a Temporal, Luxon, Day.js or Moment value, or ISO 8601 / RFC 9557 text.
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
 * A length of time: fields, a `Temporal.Duration`, or ISO text such as `'PT15M'`. Weeks and days follow the wall
 * clock; hours, minutes and seconds are exact.
 */
export type Duration =
  | string
  | {
      /** Whole weeks on the wall clock. */
      readonly weeks?: number | undefined
      /** Whole days on the wall clock. */
      readonly days?: number | undefined
      /** Exact hours. */
      readonly hours?: number | undefined
      /** Exact minutes. */
      readonly minutes?: number | undefined
      /** Exact seconds. */
      readonly seconds?: number | undefined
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

/** `'09:30'`, `'09:30:15'`, or fields, with the missing ones 0. */
export type TimeOfDay =
  | string
  | {
      /** From 0 to 23. */
      readonly hour?: number | undefined
      /** From 0 to 59. */
      readonly minute?: number | undefined
      /** From 0 to 59. */
      readonly second?: number | undefined
    }

/** A day of the week by its full name. */
export type WeekdayName = 'sunday' | 'monday' | 'tuesday' | 'wednesday' | 'thursday' | 'friday' | 'saturday'

/** A weekday's English name or its first two or three letters, in any case, or its number (Sunday is 0). */
export type Weekday = WeekdayName | (string & {}) | number

/** A month's English name or its first three letters, in any case, or its number (January is 1). */
export type Month = string | number

/** Which of the two instants is meant by a wall time that a clock change repeats. */
export type RepeatedTime = 'first' | 'last'
