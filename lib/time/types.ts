/**
 * A moment: a `Date`, epoch milliseconds, a Temporal, Luxon, Day.js or Moment value, or ISO 8601 / RFC 9557 text.
 * Text without an offset is a wall time in the zone at hand, and a bare date is the start of that local day.
 */
export type Time =
  | Date
  | number
  | string
  | { readonly epochMilliseconds: number }
  | { readonly calendarId: string; readonly year: number; readonly month: number; readonly day: number }
  | { toMillis(): number }
  | { toDate(): Date }

/**
 * A length of time: fields, a `Temporal.Duration`, or ISO text such as `'PT15M'`. Weeks and days follow the wall
 * clock; hours, minutes and seconds are exact.
 */
export type Duration =
  | string
  | {
      readonly weeks?: number | undefined
      readonly days?: number | undefined
      readonly hours?: number | undefined
      readonly minutes?: number | undefined
      readonly seconds?: number | undefined
    }

/** The time from a start up to, but not including, an end. Every occurrence and slot is one. */
export type Span =
  { readonly startsAt: Time; readonly endsAt: Time } | { readonly startMs: number; readonly endMs: number }

/** `'09:30'`, `'09:30:15'`, or fields, with the missing ones 0. */
export type TimeOfDay =
  | string
  | { readonly hour?: number | undefined; readonly minute?: number | undefined; readonly second?: number | undefined }

/** A day of the week by its full name. */
export type WeekdayName = 'sunday' | 'monday' | 'tuesday' | 'wednesday' | 'thursday' | 'friday' | 'saturday'

/** A weekday's English name or its first two or three letters, in any case, or its number (Sunday is 0). */
export type Weekday = WeekdayName | (string & {}) | number

/** A month's English name or its first three letters, in any case, or its number (January is 1). */
export type Month = string | number

/** Which of the two instants is meant by a wall time that a clock change repeats. */
export type RepeatedTime = 'first' | 'last'
