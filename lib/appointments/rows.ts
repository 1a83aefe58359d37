import { isRecord, readInteger, readList, readText } from '../base/arguments'
import { type Data, readData } from '../base/data'
import { invalid } from '../base/errors'
import { DAY, END_WALL, FIRST_WALL } from '../civil/wall'
import { readId } from '../model/read-options'
import { type Bounds, checkOrder, readInstant, type TimeContext } from '../time/read-time'
import { MOST_SEATS } from './setup'
import type { Appointment } from './types'

/** An appointment that has been checked. */
export interface Row extends Bounds {
  readonly id: string
  readonly type: string
  readonly hosts: readonly string[]
  readonly seats: number
  readonly data: Data | undefined
}

/** What an error calls a row and its fields. */
type Paths = Readonly<Record<'row' | keyof Appointment, string>>

function pathsOf(row: string): Paths {
  return {
    row,
    id: `${row}.id`,
    type: `${row}.type`,
    hosts: `${row}.hosts`,
    startsAt: `${row}.startsAt`,
    endsAt: `${row}.endsAt`,
    seats: `${row}.seats`,
    data: `${row}.data`,
  }
}

const ANY_ROW = pathsOf('a row')

export function readRow(value: unknown, clock: TimeContext, index: number): Row {
  try {
    return readNamedRow(value, clock, ANY_ROW)
  } catch (error) {
    // Every request loads its rows, and spelling out their paths would cost more than checking them.
    readNamedRow(value, clock, pathsOf(`appointments[${index}]`))
    throw error
  }
}

function readNamedRow(value: unknown, clock: TimeContext, paths: Paths): Row {
  if (!isRecord(value))
    throw invalid('INVALID_ARGUMENT', paths.row, value, 'give { id, type, hosts, startsAt, endsAt }')
  const id = readId(value.id, paths.id)
  const type = readText(value.type, paths.type)
  const hosts = readList(value.hosts, paths.hosts)
  const stray = hosts.findIndex((host) => typeof host !== 'string')
  if (stray >= 0) readText(hosts[stray], `${paths.hosts}[${stray}]`)
  const startMs = readRowTime(value.startsAt, clock, paths.startsAt)
  const endMs = readRowTime(value.endsAt, clock, paths.endsAt)
  checkOrder(startMs, endMs, [paths.startsAt, paths.endsAt])
  const seats = readInteger(value.seats ?? 1, 1, MOST_SEATS, paths.seats)
  return { id, type, hosts: hosts as string[], startMs, endMs, seats, data: readData(value.data, paths.data) }
}

function readRowTime(value: unknown, clock: TimeContext, field: string): number {
  const ms = readInstant(value, clock, field)
  if (ms > FIRST_WALL - DAY && ms < END_WALL + DAY) return ms
  throw invalid('INVALID_TIME', field, value, 'give a time in the years 1 to 9999')
}

export function appointmentOf<Own>({ id, type, hosts, startMs, endMs, seats, data }: Row): Appointment<Own> {
  const [startsAt, endsAt] = [new Date(startMs).toISOString(), new Date(endMs).toISOString()]
  const appointment = { id, type, hosts: [...hosts], startsAt, endsAt, seats }
  return data === undefined ? appointment : { ...appointment, data: data as Own }
}
