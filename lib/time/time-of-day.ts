import { isRecord, readInteger, readOptions } from '../base/arguments'
import { invalid } from '../base/errors'

const CLOCK_TEXT = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?$/

/** Seconds from midnight. */
export function readTimeOfDay(value: unknown, field: string): number {
  // Temporal values have no keys of their own. A PlainTime passes, but an Instant must not be read as midnight.
  if (isRecord(value) && ('hour' in value || !(Symbol.toStringTag in value))) {
    const { hour = 0, minute = 0, second = 0 } = readOptions(value, ['hour', 'minute', 'second'], field)
    return (
      readInteger(hour, 0, 23, `${field}.hour`, 'INVALID_TIME') * 3600 +
      readInteger(minute, 0, 59, `${field}.minute`, 'INVALID_TIME') * 60 +
      readInteger(second, 0, 59, `${field}.second`, 'INVALID_TIME')
    )
  }
  const match = typeof value === 'string' ? CLOCK_TEXT.exec(value.trim()) : null
  if (match !== null) return Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0)
  throw invalid('INVALID_TIME', field, value, `write '09:30', '09:30:15' or { hour, minute, second }, before 24:00`)
}
