import { isRecord, readFields, readOptions } from '../base/arguments'
import { invalid, type ScheduleError } from '../base/errors'
import { DAY, HOUR, MINUTE, SECOND, timeOf } from '../civil/wall'
import { everydayAmounts } from './everyday/duration'

/** A duration as read: days on the wall clock, then exact milliseconds. */
export interface Length {
  readonly days: number
  readonly ms: number
  /** It ends when the clock next shows this second of the day. `ms` is then only its usual length. */
  readonly endTimeOfDay?: number | undefined
}

export const NO_LENGTH: Length = { days: 0, ms: 0 }
export const ONE_DAY: Length = { days: 1, ms: 0 }

export const LONGEST: number = 3_660_000 * DAY
const FIELDS = ['weeks', 'days', 'hours', 'minutes', 'seconds'] as const
const ISO_TEXT =
  /^([+-])?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:([\d.,]+)H)?(?:([\d.,]+)M)?(?:([\d.,]+)S)?)?$/i
const FORMS = `write { minutes: 15 } or 'PT15M'`
const TYPED_FORMS = `write { minutes: 15 }, 'PT15M' or '1 hour 30 minutes'`

/** With every day as 24 hours. */
export function nominalMs({ days, ms }: Length): number {
  return days * DAY + ms
}

export function sameLength(a: Length, b: Length): boolean {
  return a.days === b.days && a.ms === b.ms && a.endTimeOfDay === b.endTimeOfDay
}

export function endsByClock({ endTimeOfDay }: Length): boolean {
  return endTimeOfDay !== undefined
}

/** For what starts at the wall time `start`. An end that is not after it is on the next day. */
export function lengthUntilClock(start: number, endTimeOfDay: number): Length {
  const gap = endTimeOfDay * SECOND - start
  return { days: 0, ms: timeOf(gap) || DAY, endTimeOfDay }
}

/** What an occurrence keeps when it leaves the wall time `start`: its length, and not its end on the clock. */
export function lengthWhenMoved(length: Length, start: number): Length {
  return length.endTimeOfDay === undefined ? length : { days: 0, ms: lengthUntilClock(start, length.endTimeOfDay).ms }
}

export function fillsDays({ days, ms }: Length): boolean {
  return days > 0 && ms === 0
}

/** A schedule's duration suits an all-day series only if it is whole days. */
export function defaultLength({ length }: { readonly length: Length }, allDay: boolean): Length {
  return allDay && !fillsDays(length) ? ONE_DAY : length
}

/** A duration that a caller gives, which may have an everyday spelling. */
export function readDuration(value: unknown, field: string): Length {
  const refuse = (advice: string): ScheduleError => invalid('INVALID_ARGUMENT', field, value, advice)
  if (typeof value === 'number') throw refuse(`a bare number has no unit, so ${TYPED_FORMS}`)
  const amounts =
    typeof value === 'string'
      ? (amountsInText(value) ?? everydayAmounts(value, refuse))
      : amountsInObject(value, field, readOptions)
  return lengthOf(amounts, TYPED_FORMS, refuse)
}

/** How long a caller says that an occurrence lasts. */
export function readTypedLength(value: unknown, field: string): Length {
  return checkWholeSeconds(readDuration(value, field), field, value)
}

/** How long a stored occurrence lasts. Text has to be in ISO form. */
export function readWholeSeconds(value: unknown, field: string): Length {
  const refuse = (advice: string): ScheduleError => invalid('INVALID_ARGUMENT', field, value, advice)
  if (typeof value === 'number') throw refuse(`a bare number has no unit, so ${FORMS}`)
  const amounts = typeof value === 'string' ? amountsInText(value) : amountsInObject(value, field, readFields)
  return checkWholeSeconds(lengthOf(amounts, FORMS, refuse), field, value)
}

function lengthOf(amounts: unknown[] | undefined, forms: string, refuse: (advice: string) => ScheduleError): Length {
  if (amounts === undefined || !amounts.every(Number.isFinite)) throw refuse(forms)
  const [years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = amounts as number[]
  if (amounts.some((amount) => (amount as number) < 0)) throw refuse('a duration cannot be negative')
  if (years !== 0 || months !== 0) throw refuse('months and years have no fixed length, so use weeks or days')
  if (!Number.isInteger(weeks) || !Number.isInteger(days)) throw refuse('weeks and days are whole, so use hours')
  const exact = hours * HOUR + minutes * MINUTE + seconds * SECOND
  const length = { days: weeks * 7 + days + 0, ms: Math.round(exact) + 0 }
  if (nominalMs(length) > LONGEST) throw refuse('a duration is at most 10,000 years')
  if (Math.abs(exact - length.ms) > 1e-4) throw refuse('a duration is in whole milliseconds')
  return length
}

/** Occurrences start and end on whole seconds. */
function checkWholeSeconds(length: Length, field: string, value: unknown): Length {
  if (length.ms % SECOND === 0) return length
  throw invalid('INVALID_ARGUMENT', field, value, 'an occurrence lasts a whole number of seconds')
}

export function readStep(value: unknown, field: string): Length {
  const length = readDuration(value, field)
  if (nominalMs(length) > 0) return length
  throw invalid('INVALID_ARGUMENT', field, value, 'it must be longer than zero')
}

function amountsInText(text: string): number[] | undefined {
  const match = ISO_TEXT.exec(text.trim())
  const sign = match?.[1] === '-' ? -1 : 1
  return match?.slice(2).map((amount) => (amount === undefined ? 0 : sign * Number(amount.replace(',', '.'))))
}

function amountsInObject(value: unknown, field: string, read: typeof readFields): unknown[] | undefined {
  if (!isRecord(value)) return undefined
  if (typeof value.nanoseconds === 'number' && typeof value.sign === 'number') {
    const { years, months, weeks, days, hours, minutes, ...fine } = pickTemporalFields(value)
    const seconds = fine.seconds + fine.milliseconds / 1e3 + fine.microseconds / 1e6 + fine.nanoseconds / 1e9
    return [years, months, weeks, days, hours, minutes, seconds]
  }
  const fields = read(value, FIELDS, field)
  if (FIELDS.every((name) => fields[name] === undefined)) return undefined
  return [0, 0, ...FIELDS.map((name) => (fields[name] === undefined ? 0 : fields[name]))]
}

const TEMPORAL_FIELDS = ['years', 'months', ...FIELDS, 'milliseconds', 'microseconds', 'nanoseconds'] as const

function pickTemporalFields(value: Record<string, unknown>): Record<(typeof TEMPORAL_FIELDS)[number], number> {
  const entries = TEMPORAL_FIELDS.map((name) => [name, typeof value[name] === 'number' ? value[name] : 0])
  return Object.fromEntries(entries)
}

/** ISO text that is also valid in RFC 5545, which allows no gap between hours and seconds. */
export function formatDuration({ days, ms }: Length): string {
  const [hours, minutes, seconds] = [Math.floor(ms / HOUR), Math.floor(ms / MINUTE) % 60, (ms % MINUTE) / SECOND]
  const minutesText = minutes > 0 || (hours > 0 && seconds > 0) ? `${minutes}M` : ''
  const time = `${hours > 0 ? `${hours}H` : ''}${minutesText}${seconds > 0 ? `${seconds}S` : ''}`
  return days === 0 ? `PT${time || '0S'}` : `P${days}D${time && `T${time}`}`
}
