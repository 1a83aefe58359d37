import { type Fields, isRecord, readInteger, readLabel, readList, readOptions, readText } from '../../base/arguments'
import { invalid } from '../../base/errors'
import { editAt, giversOf } from '../../editing/lookup'
import { mergedWith } from '../../editing/merged'
import { isName, NO_PARAMETERS } from '../../formats/ical/content-line'
import { isFieldOfEvent } from '../../formats/ical/properties'
import { copyDefinition, type Definition } from '../../model/definition'
import { ScheduleState } from '../../model/state'
import { EARLIEST_MS, LATEST_MS } from '../../model/window'
import { isSchedule, readSchedule } from '../../schedule/schedule'
import { localTimeAt } from '../../time/local-time'
import { OverrideIndex } from '../override-index'
import type { EventText } from '../read/event'
import type { CalendarOverride, CalendarProperty } from '../types'

/** An event that has been checked. */
export interface EventToWrite extends EventText {
  readonly definition: Definition
  readonly overrides: OverrideIndex
}

const TEXT_KEYS = ['summary', 'location', 'description', 'properties', 'alarms'] as const
const EVENT_KEYS = ['schedule', 'uid', ...TEXT_KEYS, 'overrides'] as const
const OVERRIDE_KEYS = ['originalStartMs', ...TEXT_KEYS] as const

export function readEvents(value: unknown): EventToWrite[] {
  if (isSchedule(value) || (isRecord(value) && 'schedule' in value)) return [readEvent(value, 'event')]
  const list = isRecord(value) && 'events' in value ? value.events : value
  if (typeof list !== 'object' || list === null || !(Symbol.iterator in list)) {
    throw invalid('INVALID_ARGUMENT', 'the input', value, 'give a Schedule, a calendar, or an array of events')
  }
  return readList(list, 'events').map((event, index) => readEvent(event, `events[${index}]`))
}

function readEvent(value: unknown, field: string): EventToWrite {
  const event = readOptions(isSchedule(value) ? { schedule: value } : (value ?? null), EVENT_KEYS, field)
  const { definition } = readSchedule(event.schedule, `${field}.schedule`)
  const overrides = new OverrideIndex(readOverrides(event.overrides ?? [], `${field}.overrides`), definition)
  return {
    definition: withEditsFor(overrides.unmarked, definition),
    overrides,
    uid: readLabel(event.uid, `${field}.uid`)?.trim() || undefined,
    ...readEventText(event, field),
  }
}

function readOverrides(value: unknown, list: string): CalendarOverride[] {
  const starts = new Set<number>()
  return readList(value, list).map((item, index) => {
    const field = `${list}[${index}]`
    const override = readOptions(item ?? null, OVERRIDE_KEYS, field)
    const originalStartMs = readInteger(override.originalStartMs, EARLIEST_MS, LATEST_MS, `${field}.originalStartMs`)
    if (starts.size === starts.add(originalStartMs).size) {
      throw invalid(
        'INVALID_ARGUMENT',
        `${field}.originalStartMs`,
        originalStartMs,
        'an earlier override has it, so join the two',
      )
    }
    return { originalStartMs, ...readEventText(override, field) }
  })
}

/** Only an edited occurrence is written apart from its series, so each that has text of its own gets an empty edit. */
function withEditsFor(overrides: readonly CalendarOverride[], definition: Definition): Definition {
  if (overrides.length === 0) return definition
  const state = new ScheduleState(copyDefinition(definition))
  for (const { originalStartMs } of overrides) {
    const [first] = giversOf(state, localTimeAt(originalStartMs, definition)).givers
    if (first === undefined || editAt(state, first) !== undefined) continue
    for (const { index, originalWall } of mergedWith(state, first)) state.setEdit(index, originalWall, {})
  }
  return state.definition
}

function readEventText(event: Fields<(typeof TEXT_KEYS)[number]>, field: string): Omit<EventText, 'uid'> {
  const alarms = readList(event.alarms ?? [], `${field}.alarms`)
  return {
    summary: readLabel(event.summary, `${field}.summary`),
    location: readLabel(event.location, `${field}.location`),
    description: readLabel(event.description, `${field}.description`),
    properties: readProperties(event.properties ?? [], `${field}.properties`, isFieldOfEvent),
    alarms: alarms.map((alarm, index) => readProperties(alarm, `${field}.alarms[${index}]`, () => false)),
  }
}

function readProperties(value: unknown, list: string, isOwnField: (name: string) => boolean): CalendarProperty[] {
  return readList(value, list).map((item, index) => {
    const field = `${list}[${index}]`
    const property = readOptions(item, ['name', 'parameters', 'value'], field)
    const name = readName(property.name, `${field}.name`)
    if (name === 'BEGIN' || name === 'END' || isOwnField(name)) {
      throw invalid('INVALID_ARGUMENT', `${field}.name`, name, `the event's own fields and schedule write that line`)
    }
    const parameters = readParameters(property.parameters, `${field}.parameters`)
    return { name, parameters, value: readText(property.value, `${field}.value`) }
  })
}

function readParameters(value: unknown, field: string): CalendarProperty['parameters'] {
  if (value === undefined || value === NO_PARAMETERS) return NO_PARAMETERS
  if (!isRecord(value)) throw invalid('INVALID_ARGUMENT', field, value, 'give an object of strings')
  return Object.fromEntries(
    Object.entries(value).map(([key, text]) => {
      const name = readName(key, `a key of ${field}`)
      return [name, readText(text, `${field}.${name}`)]
    }),
  )
}

function readName(value: unknown, field: string): string {
  const name = readText(value, field).toUpperCase()
  if (isName(name)) return name
  throw invalid('INVALID_ARGUMENT', field, value, 'use letters, digits and hyphens')
}
