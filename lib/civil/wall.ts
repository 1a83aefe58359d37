import { invalid } from '../base/errors'

// A wall time is held as the milliseconds that it would be in UTC.

export const SECOND = 1000
export const MINUTE = 60 * SECOND
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

/** The start of the year 1, and the end of the year 9999. */
export const FIRST_WALL = -62_135_596_800_000
export const END_WALL = 253_402_300_800_000

/** The furthest that a `Date` reaches from 1970. */
export const FURTHEST = 8.64e15

/** The calendar repeats after this long, weekdays included. */
export const FOUR_CENTURIES = 146_097 * DAY

/** The midnight that starts a date, or `NaN` if there is no such date. */
export function wallOfDate(year: number, month: number, day: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  if (!(day >= 1 && day <= (month === 2 && isLeap ? 29 : (MONTH_LENGTHS[month - 1] ?? 0)))) return NaN
  // By hand, as `Date.UTC` is a call out of compiled code. A year that begins in March has its leap day last.
  const years = month > 2 ? year : year - 1
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400)
  const sinceMarch = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1
  return (years * 365 + leapDays + sinceMarch - DAYS_BEFORE_1970) * DAY
}

const MONTH_LENGTHS: readonly number[] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
/** From 1 March of the year 0. */
const DAYS_BEFORE_1970 = 719_468

/** Milliseconds from midnight, or `NaN`. A leap second reads as the second before it, and 24:00 as the day's end. */
export function wallOfTime(hour: number, minute: number, second: number): number {
  const exists = hour < 24 ? minute < 60 && second <= 60 : hour === 24 && minute === 0 && second === 0
  return exists ? hour * HOUR + minute * MINUTE + Math.min(second, 59) * SECOND : NaN
}

/** Gives `wall` back if it lies in the years 1 to 9999. */
export function checkYear(wall: number, field: string, given: unknown): number {
  if (wall >= FIRST_WALL && wall < END_WALL) return wall
  throw invalid('INVALID_TIME', field, given, 'use a time in the years 1 to 9999')
}

export function roundDown(ms: number, unit: number): number {
  return ms - (((ms % unit) + unit) % unit)
}

/** The remainder that is never negative. */
export function modulo(value: number, size: number): number {
  return value - roundDown(value, size)
}

/** Milliseconds from midnight. */
export function timeOf(wall: number): number {
  return modulo(wall, DAY)
}

/** `2027-01-04T09:30:00`, with milliseconds only if there are any. */
export function formatWall(wall: number): string {
  return new Date(wall).toISOString().slice(0, wall % SECOND === 0 ? -5 : -1)
}

export function formatDate(wall: number): string {
  return new Date(wall).toISOString().slice(0, -14)
}

export function formatTimeOfDay(seconds: number): string {
  return new Date(seconds * SECOND).toISOString().slice(11, 19)
}

/** `+01:00`, with seconds only if there are any. */
export function formatOffset(seconds: number): string {
  const size = Math.abs(seconds)
  const hours = String(Math.floor(size / 3600)).padStart(2, '0')
  return `${seconds < 0 ? '-' : '+'}${hours}${formatTimeOfDay(size % 3600).slice(2, size % 60 === 0 ? 5 : 8)}`
}

const OFFSET = /^([+\-−])(?:(\d\d?)|(\d\d?):([0-5]\d)(?::([0-5]\d))?|(\d\d)([0-5]\d)([0-5]\d)?)$/

/** The seconds in `+05:30`, `+0530` or `+05`, or `undefined` if the text is no offset. */
export function parseOffset(text: string): number | undefined {
  const [, sign, ...fields] = OFFSET.exec(text) ?? []
  const [hours = 24, minutes = 0, seconds = 0] = fields.filter((field) => field !== undefined).map(Number)
  return hours < 24 ? (sign === '+' ? 1 : -1) * (hours * 3600 + minutes * 60 + seconds) + 0 : undefined
}
