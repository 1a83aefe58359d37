import { isRecord, readInteger } from '../base/arguments'
import { invalid, ScheduleError } from '../base/errors'
import {
  asFormat,
  compact,
  formatLocal,
  parseJSON,
  readArray,
  readFormatVersion,
  readObject,
} from '../formats/json/fields'
import { readDefinition, readStoredSpan } from '../formats/json/read'
import { writeScheduleJSON } from '../formats/json/write'
import { ScheduleState } from '../model/state'
import type { LocalClock } from '../time/local-time'
import { type Claim, fromWallClock, isSpan, toWallClock } from './claim'
import type { Records } from './ledger'
import type { AvailabilityJSON, StoredTimeJSON } from './types'

const KEYS = ['version', 'open', 'capacity', 'busy', 'bookings', 'nextId'] as const

export function writeAvailabilityJSON({ open, capacity, busy, bookings, nextId }: Records): AvailabilityJSON {
  return compact<AvailabilityJSON>({
    version: 1,
    open: writeScheduleJSON(open),
    capacity,
    busy: busy.map((claim) => writeClaim(claim, open)),
    bookings: Array.from(bookings, ([id, claim]) => ({ id, ...writeClaim(claim, open) })),
    nextId,
  })
}

function writeClaim(claim: Claim, clock: LocalClock): StoredTimeJSON {
  if (!isSpan(claim)) return { schedule: writeScheduleJSON(claim) }
  const { startsAt, endsAt } = toWallClock(claim, clock)
  return { startsAt: formatLocal(startsAt), endsAt: formatLocal(endsAt) }
}

export function readAvailabilityJSON(input: unknown): Records {
  return asFormat(() => {
    const parsed = parseJSON(input)
    readFormatVersion(parsed, '', 'availability', 1)
    const json = readObject(parsed, KEYS, 'the JSON')
    const open = readDefinition(json.open, 'open.')
    const nextId = readInteger(json.nextId, 1, Infinity, 'nextId')
    return {
      open,
      capacity: readInteger(json.capacity, 1, Infinity, 'capacity'),
      busy: readArray(json.busy, 'busy', (item, path) => readStoredClaim(item, path, open)),
      bookings: readBookings(json.bookings, nextId, open),
      nextId,
    }
  })
}

function readBookings(value: unknown, nextId: number, clock: LocalClock): Map<number, Claim> {
  const bookings = new Map<number, Claim>()
  readArray(value, 'bookings', (item, path) => {
    const { id: storedId, ...time } = readObject(item, ['id', 'startsAt', 'endsAt', 'schedule'], path)
    const id = readInteger(storedId, 1, Infinity, `${path}.id`)
    if (id >= nextId) throw invalid('INVALID_FORMAT', `${path}.id`, id, `ids are below nextId, which is ${nextId}`)
    if (bookings.has(id)) throw invalid('INVALID_FORMAT', `${path}.id`, id, 'an earlier booking has it, so use another')
    const claim = readStoredClaim(time, path, clock)
    if (!isSpan(claim) && !new ScheduleState(claim).isFinite) {
      throw new ScheduleError('INVALID_FORMAT', `${path}.schedule is endless: give it endsAt or a count`)
    }
    bookings.set(id, claim)
  })
  return bookings
}

function readStoredClaim(value: unknown, path: string, clock: LocalClock): Claim {
  if (!isRecord(value) || value.schedule === undefined) return fromWallClock(readStoredSpan(value, path, clock), clock)
  return readDefinition(readObject(value, ['schedule'], path).schedule, `${path}.schedule.`)
}
