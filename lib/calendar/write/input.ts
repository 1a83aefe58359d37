import { isRecord, readLabel, readList, readOptions, readText } from '../../base/arguments'
import { invalid } from '../../base/errors'
import { isName, NO_PARAMETERS } from '../../formats/ical/content-line'
import { isFieldOfEvent } from '../../formats/ical/properties'
import type { Definition } from '../../model/definition'
import { isSchedule, readSchedule } from '../../schedule/queries'
import type { EventText } from '../read/event'
import type { CalendarProperty } from '../types'

/** An event that has been checked. */
export interface EventToWrite extends EventText {
  readonly definition: Definition
}

const EVENT_KEYS = ['schedule', 'uid', 'summary', 'location', 'description', 'properties', 'alarms'] as const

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
  const alarms = readList(event.alarms ?? [], `${field}.alarms`)
  return {
    definition: readSchedule(event.schedule, `${field}.schedule`).definition,
    uid: readLabel(event.uid, `${field}.uid`)?.trim() || undefined,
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
