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

export function readRow(value: unknown, clock: TimeContext, field: string): Row {
  if (!isRecord(value)) throw invalid('INVALID_ARGUMENT', field, value, 'give { id, type, hosts, startsAt, endsAt }')
  const timeOf = (key: 'startsAt' | 'endsAt'): number => {
    const ms = readInstant(value[key], clock, `${field}.${key}`)
    if (ms > FIRST_WALL - DAY && ms < END_WALL + DAY) return ms
    throw invalid('INVALID_TIME', `${field}.${key}`, value[key], 'give a time in the years 1 to 9999')
  }
  const [id, type] = [readId(value.id, `${field}.id`), readText(value.type, `${field}.type`)]
  const hosts = readList(value.hosts, `${field}.hosts`).map((host, at) => readText(host, `${field}.hosts[${at}]`))
  const [startMs, endMs] = [timeOf('startsAt'), timeOf('endsAt')]
  checkOrder(startMs, endMs, [`${field}.startsAt`, `${field}.endsAt`])
  const seats = readInteger(value.seats ?? 1, 1, MOST_SEATS, `${field}.seats`)
  return { id, type, hosts, startMs, endMs, seats, data: readData(value.data, `${field}.data`) }
}

export function appointmentOf<Own>({ id, type, hosts, startMs, endMs, seats, data }: Row): Appointment<Own> {
  const [startsAt, endsAt] = [new Date(startMs).toISOString(), new Date(endMs).toISOString()]
  const appointment = { id, type, hosts: [...hosts], startsAt, endsAt, seats }
  return data === undefined ? appointment : { ...appointment, data: data as Own }
}
