import { invalid, ScheduleError } from '../../../base/errors'
import { DAY, END_WALL, FIRST_WALL, roundDown, SECOND, wallOfDate, wallOfTime } from '../../../civil/wall'
import { instantOfLocal, type LocalClock, type LocalTime, toStart } from '../../../time/local-time'
import { pairAt, parseTime } from '../../../time/parse-time'
import { utcZone } from '../../../zones/lookup'
import type { Zone } from '../../../zones/zone'
import type { ContentLine } from '../content-line'

/** A DATE or DATE-TIME value as written. Dates and floating times have no zone. */
export interface WrittenTime {
  readonly wall: number
  readonly isDate: boolean
  readonly zone: Zone | undefined
}

/** Finds the zone for a TZID, or throws. An empty one may name none. */
export type ZoneResolver = (tzid: string) => Zone | undefined

const BASIC_FORM = /^\d{8}(?:T\d{6}Z?)?$/

/** Reads `text`, which is the value of `line` or one item of it. */
export function readWrittenTime(text: string, line: ContentLine, zoneOf: ZoneResolver): WrittenTime {
  const { wall, isDate, isUtc } = BASIC_FORM.test(text) ? readBasicForm(text) : readOtherForm(text, line.name)
  if (!(wall >= FIRST_WALL && wall < END_WALL)) {
    throw invalid('INVALID_TIME', line.name, text, 'write a real date in the years 1 to 9999, as in 20270104T093000')
  }
  const { VALUE, TZID } = line.parameters
  // Some programs mark a time as a date. At midnight the mark is believed, and otherwise the time.
  if (isDate || (VALUE?.toUpperCase() === 'DATE' && wall % DAY === 0)) return { wall, isDate: true, zone: undefined }
  return { wall, isDate, zone: isUtc ? utcZone() : TZID === undefined ? undefined : zoneOf(TZID) }
}

interface Reading {
  readonly wall: number
  readonly isDate: boolean
  readonly isUtc: boolean
}

function readBasicForm(text: string): Reading {
  const date = wallOfDate(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 4), pairAt(text, 6))
  const isDate = text.length === 8
  return {
    wall: isDate ? date : date + wallOfTime(pairAt(text, 9), pairAt(text, 11), pairAt(text, 13)),
    isDate,
    isUtc: text.length === 16,
  }
}

/** Lower case, stray spaces, and ISO text with dashes, a fraction or an offset. */
function readOtherForm(text: string, field: string): Reading {
  try {
    const { kind, ms, zoneName } = parseTime(text.trim().replace(/^(\d{8})Z$/i, '$1'), field)
    const wall = zoneName === undefined ? roundDown(ms, SECOND) : NaN
    return { wall, isDate: kind === 'date', isUtc: kind === 'instant' }
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error
    // Its advice is for a caller, who may give a `Date`. A file may not.
    return { wall: NaN, isDate: false, isUtc: false }
  }
}

/** Dates and floating times are taken to be on `clock` already. */
export function onClock(time: WrittenTime, clock: LocalClock, field: string): LocalTime {
  if (time.zone === undefined || time.zone === clock.zone) return { wall: time.wall }
  const ms = time.zone.instantOf(time.wall)
  return toStart({ kind: 'instant', ms }, clock, field, new Date(ms))
}

export function instantOfWritten(time: WrittenTime, clock: LocalClock): number {
  return time.zone === undefined ? instantOfLocal(time, clock) : time.zone.instantOf(time.wall)
}

/** The items of a list such as EXDATE's. */
export function itemsOf({ value }: ContentLine): string[] {
  return value.split(',').filter((item) => item.trim() !== '')
}
