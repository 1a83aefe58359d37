import { type Fields, readChoice, readInteger } from '../../base/arguments'
import { canonicalJSON } from '../../base/data'
import { invalid, ScheduleError } from '../../base/errors'
import { formatDate } from '../../civil/wall'
import {
  type ByWorkingDay,
  type DaySet,
  type Definition,
  type Entry,
  isSeries,
  type NestedSchedule,
  type Series,
  type Working,
} from '../../model/definition'
import { MOST_WORKING_DAYS, PERIODS, ROLLS } from '../../model/working/conventions'
import { daySetOf, mondayToFriday } from '../../model/working/day-set'
import { nest } from '../../model/working/nested'
import { readMakeUp } from '../../model/working/read-options'
import { readPosition } from '../../rule/parts'
import { formatRuleText } from '../../rule/text'
import { WEEKDAYS } from '../../time/calendar-names'
import { isDate, wallOf } from '../../time/local-date'
import {
  compact,
  formatLocal,
  optional,
  readArray,
  readFormatVersion,
  readObject,
  readStoredDateOrStart,
  readStoredStart,
} from './fields'
import type { ScheduleJSON, WorkingDaysJSON, WorkingSeriesJSON } from './types'

// Sets of working days, and what version 2 adds to a series that uses them. A set may hold schedules, so the reader and
// the writer of those are passed in.

type ReadDefinition = (value: unknown, prefix: string) => Definition
type WriteDefinition = (definition: Definition) => ScheduleJSON

export const WORKING_KEYS_OF_SERIES = [
  'workingDays',
  'roll',
  'byWorkingDay',
  'makeUp',
  'shownFrom',
  'shownUntil',
] as const

const SET_KEYS = ['version', 'weekend', 'holidays', 'holidaySchedules', 'extraDays'] as const
const FREQUENCIES = { week: 'WEEKLY', month: 'MONTHLY', quarter: 'MONTHLY', year: 'YEARLY' }

export function writeDaySet(days: DaySet, write: WriteDefinition): WorkingDaysJSON {
  const lists = compact<Omit<WorkingDaysJSON, 'version' | 'weekend'>>({
    holidays: days.holidays.map(formatDate),
    holidaySchedules: writeNested(days.schedules, write),
    extraDays: days.extraDays.map(formatDate),
  })
  return { version: 1, weekend: [...days.weekend], ...lists }
}

/** In an order of their own, and each once. */
export function writeNested(schedules: readonly NestedSchedule[], write: WriteDefinition): ScheduleJSON[] {
  const written = schedules.map(({ definition }) => write(definition))
  const byText = new Map(written.map((json) => [comparableText(json), json]))
  return [...byText.keys()].sort().map((text) => byText.get(text) as ScheduleJSON)
}

/** Equal for schedules that differ only in the order of their moves, and of the keys in their data. */
export function comparableText(json: ScheduleJSON): string {
  return canonicalJSON({ ...json, moves: json.moves?.map(canonicalJSON).sort() })
}

/** Each set that the series use, once, and the place of each among them. The default set needs none. */
export function writeDaySets(
  entries: readonly Entry[],
  write: WriteDefinition,
): { sets: WorkingDaysJSON[]; places: Map<DaySet, number> } {
  const [sets, places, byText] = [[] as WorkingDaysJSON[], new Map<DaySet, number>(), new Map<string, number>()]
  for (const entry of entries) {
    const days = isSeries(entry) ? entry.working?.days : undefined
    if (days === undefined || places.has(days) || days === mondayToFriday()) continue
    const json = writeDaySet(days, write)
    const text = canonicalJSON(json)
    if (!byText.has(text)) byText.set(text, sets.push(json) - 1)
    places.set(days, byText.get(text) as number)
  }
  return { sets, places }
}

export function writeWorking({ working, makeUp }: Series, places: ReadonlyMap<DaySet, number>): WorkingSeriesJSON {
  const rolling = working !== undefined && 'roll' in working ? working : undefined
  return compact<WorkingSeriesJSON>({
    workingDays: working && places.get(working.days),
    roll: rolling?.roll,
    shownFrom: rolling?.shownFrom && formatLocal(rolling.shownFrom),
    shownUntil: rolling?.shownUntil && formatLocal(rolling.shownUntil),
    byWorkingDay: working !== undefined && 'nth' in working && { nth: working.nth, of: working.of },
    makeUp,
  })
}

/** `prefix` is the path of the set, with its dot. */
export function readDaySet(value: unknown, prefix: string, read: ReadDefinition): DaySet {
  readFormatVersion(value, prefix, 'workingDays', 1)
  const json = readObject(value, SET_KEYS, prefix.slice(0, -1) || 'the JSON')
  const names = WEEKDAYS as readonly ['sunday', ...typeof WEEKDAYS]
  return daySetOf({
    weekend: readArray(json.weekend ?? null, `${prefix}weekend`, (name, path) => readChoice(name ?? null, names, path)),
    holidays: readArray(json.holidays, `${prefix}holidays`, readStoredDate),
    extraDays: readArray(json.extraDays, `${prefix}extraDays`, readStoredDate),
    schedules: readArray(json.holidaySchedules, `${prefix}holidaySchedules`, (item, path) =>
      nest(read(item, `${path}.`), path),
    ),
  })
}

function readStoredDate(value: unknown, path: string): number {
  const date =
    typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) ? readStoredDateOrStart(value, path) : undefined
  if (date !== undefined && isDate(date)) return wallOf(date)
  throw invalid('INVALID_FORMAT', path, value, 'write a date, such as 2027-12-24')
}

type WorkingFields = Fields<(typeof WORKING_KEYS_OF_SERIES)[number]>

export function withStoredWorking(series: Series, json: WorkingFields, path: string, sets: readonly DaySet[]): Series {
  if (WORKING_KEYS_OF_SERIES.every((key) => json[key] === undefined)) return series
  const working = readWorking(series, json, path, sets)
  const makeUp = readMakeUp(json.makeUp, series, `${path}.makeUp`)
  if (working !== undefined && (series.includesStart || series.shift)) {
    const [key, value] = series.shift ? ['shiftSeconds', series.shift] : ['includesStart', true]
    throw invalid('INVALID_FORMAT', `${path}.${key}`, value, 'a series on working days has none')
  }
  return { ...series, ...(working && { working }), ...(makeUp && { makeUp }) }
}

function readWorking(series: Series, json: WorkingFields, path: string, sets: readonly DaySet[]): Working | undefined {
  const refuseAny = (keys: readonly (keyof WorkingFields)[], advice: string): void => {
    const key = keys.find((one) => json[one] !== undefined)
    if (key !== undefined) throw invalid('INVALID_FORMAT', `${path}.${key}`, json[key], advice)
  }
  const place = optional(json.workingDays, `${path}.workingDays`, (value, at) => readInteger(value, 0, Infinity, at))
  if (place !== undefined && place >= sets.length) {
    refuseAny(['workingDays'], `the schedule's workingDays has ${sets.length} sets, which are counted from 0`)
  }
  const days = place === undefined ? mondayToFriday() : (sets[place] as DaySet)
  if (json.byWorkingDay !== undefined) {
    refuseAny(['roll', 'shownFrom', 'shownUntil'], 'a series with byWorkingDay has none')
    return { days, ...readByWorkingDay(series, json.byWorkingDay, path) }
  }
  if (json.roll === undefined && place === undefined) {
    refuseAny(['shownFrom', 'shownUntil'], 'only a series that rolls has one')
    return undefined
  }
  return {
    days,
    roll: readChoice(json.roll, ROLLS, `${path}.roll`),
    shownFrom: optional(json.shownFrom, `${path}.shownFrom`, readStoredStart),
    shownUntil: optional(json.shownUntil, `${path}.shownUntil`, readStoredStart),
  }
}

function readByWorkingDay({ rule }: Series, value: unknown, path: string): Omit<ByWorkingDay, 'days'> {
  const json = readObject(value, ['nth', 'of'], `${path}.byWorkingDay`)
  const of = readChoice(json.of, PERIODS, `${path}.byWorkingDay.of`)
  const text = formatRuleText(rule)
  const isBare = new RegExp(`^FREQ=${FREQUENCIES[of]}(;(INTERVAL|COUNT|UNTIL|WKST)=\\w+)*$`).test(text)
  if (!isBare || (of === 'quarter' && rule.interval % 3 !== 0)) {
    const advice = `with byWorkingDay it only steps through ${of}s, so write FREQ=${FREQUENCIES[of]}`
    throw invalid('INVALID_FORMAT', `${path}.rule`, text, of === 'quarter' ? `${advice};INTERVAL=3` : advice)
  }
  return { nth: readPosition(json.nth, MOST_WORKING_DAYS, `${path}.byWorkingDay.nth`), of }
}

/** A set that no series names would leave its holidays unheeded. */
export function checkAllUsed(sets: readonly DaySet[], entries: readonly Entry[], path: string): void {
  if (sets.length === 0) return
  const used = new Set(entries.filter(isSeries).map(({ working }) => working?.days))
  const place = sets.findIndex((days) => !used.has(days))
  if (place < 0) return
  throw new ScheduleError('INVALID_FORMAT', `no series uses ${path}[${place}]: give one "workingDays": ${place}`)
}
