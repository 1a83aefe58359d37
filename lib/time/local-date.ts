import { DAY } from '../civil/wall'
import type { Zone } from '../zones/zone'
import type { LocalTime } from './local-time'
import type { Bounds } from './read-time'

/** A day of the calendar, with no time of day. */
export interface LocalDate {
  /** Days since 1 January 1970. */
  readonly day: number
  /** Whose day it is, where that is not the schedule's zone: a calendar file keeps its dates in a zone of their own. */
  readonly zone?: Zone | undefined
}

export type DateOrTime = LocalDate | LocalTime

export function isDate(value: DateOrTime): value is LocalDate {
  return 'day' in value
}

export function dateAt(wall: number): LocalDate {
  return { day: Math.floor(wall / DAY) }
}

/** A time's wall time, or a date's midnight. */
export function wallOf(value: DateOrTime): number {
  return isDate(value) ? value.day * DAY : value.wall
}

export function boundsOfDate({ day }: LocalDate, zone: Zone): Bounds {
  return { startMs: zone.startOfDay(day * DAY), endMs: zone.startOfDay((day + 1) * DAY) }
}

/** A time as it is, or a date's midnight. */
export function asTime(value: DateOrTime): LocalTime {
  return isDate(value) ? { wall: wallOf(value) } : value
}
