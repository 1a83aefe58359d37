import { isRecord, readFields, readInteger, readOptions } from '../base/arguments'
import { invalid, type ScheduleError } from '../base/errors'
import { isoTimeOfDay } from './everyday/clock'

const CLOCK_TEXT = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?$/
const FIELDS = ['hour', 'minute', 'second'] as const

/** Seconds from midnight, from what a caller gives, which may have an everyday spelling. */
export function readTypedTimeOfDay(value: unknown, field: string): number {
  if (typeof value !== 'string')
    return readTimeOfDay(hasFields(value) ? readOptions(value, FIELDS, field) : value, field)
  const refuse = (advice: string): ScheduleError => invalid('INVALID_TIME', field, value, advice)
  const seconds = secondsInText(value) ?? secondsInText(isoTimeOfDay(value, refuse) ?? '')
  if (seconds !== undefined) return seconds
  throw refuse(`write '09:30', '09:30:15', '5:30 PM' or { hour, minute, second }, before 24:00`)
}

/** An end may also be `24:00`, which is midnight. */
export function readEndOfDay(value: unknown, field: string): number {
  return typeof value === 'string' && /^\s*24[:.h]00(?::00)?\s*$/.test(value) ? 0 : readTypedTimeOfDay(value, field)
}

/** Seconds from midnight. Text has to be in ISO form. */
export function readTimeOfDay(value: unknown, field: string): number {
  if (hasFields(value)) {
    const { hour = 0, minute = 0, second = 0 } = readFields(value, FIELDS, field)
    return (
      readInteger(hour, 0, 23, `${field}.hour`, 'INVALID_TIME') * 3600 +
      readInteger(minute, 0, 59, `${field}.minute`, 'INVALID_TIME') * 60 +
      readInteger(second, 0, 59, `${field}.second`, 'INVALID_TIME')
    )
  }
  const seconds = typeof value === 'string' ? secondsInText(value) : undefined
  if (seconds !== undefined) return seconds
  throw invalid('INVALID_TIME', field, value, `write '09:30', '09:30:15' or { hour, minute, second }, before 24:00`)
}

/** Temporal values have no keys of their own. A PlainTime passes, but an Instant must not be read as midnight. */
function hasFields(value: unknown): boolean {
  return isRecord(value) && ('hour' in value || !(Symbol.toStringTag in value))
}

function secondsInText(text: string): number | undefined {
  const match = CLOCK_TEXT.exec(text.trim())
  return match === null ? undefined : Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0)
}
