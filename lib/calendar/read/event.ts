import { invalid, ScheduleError } from '../../base/errors'
import { type ContentLine, unescapeText } from '../../formats/ical/content-line'
import { holdsList, holdsText, isFieldOfEvent } from '../../formats/ical/properties'
import { findLine, readStartLine, type Start, type TimingContext } from '../../formats/ical/read/timing'
import type { Schedule } from '../../schedule/schedule'
import type { CalendarEvent, CalendarOverride, CalendarProperty } from '../types'
import { type Component, valueIn } from './components'

/** A VEVENT, read only as far as is needed to sort it among those with its UID. */
export interface WrittenEvent {
  readonly component: Component
  readonly context: TimingContext
  readonly uid: string | undefined
  readonly recurrenceId: ContentLine | undefined
}

/** What an event says, apart from when it happens. */
export type EventText = Omit<CalendarEvent, 'schedule' | 'overrides'>

const BROKEN_TIMING = /^\s*(?:DTSTART|DTEND|DURATION|RRULE|RDATE|EXDATE|EXRULE|RECURRENCE-ID)(?:[;=]|\s*$|\s+[\dPF])/i
const LIST_ITEM = /(?:\\.|[^,]){1,10000}/g

export function writtenEvent(component: Component, context: TimingContext): WrittenEvent {
  const recurrenceId = component.lines.find(({ name, value }) => name === 'RECURRENCE-ID' && value.trim() !== '')
  return { component, context, uid: textIn(component, 'UID')?.trim() || undefined, recurrenceId }
}

export function checkWhole({ lacks, strays }: Component): void {
  if (lacks !== undefined) throw new ScheduleError('INVALID_FORMAT', `it has no ${lacks}:VEVENT`)
  const broken = strays?.find((text) => BROKEN_TIMING.test(text))
  if (broken !== undefined) throw invalid('INVALID_FORMAT', 'a line', broken, 'write NAME:value')
}

/** Whether `event`, which comes later in the file, takes the place of `earlier`. */
export function supersedes(event: WrittenEvent, earlier: WrittenEvent | undefined): boolean {
  const sequence = ({ component }: WrittenEvent): number => Number(valueIn(component, 'SEQUENCE')) || 0
  return earlier === undefined || sequence(event) >= sequence(earlier)
}

export function isCancelled({ component }: WrittenEvent): boolean {
  return /^\s*CANCELL?ED\s*$/i.test(valueIn(component, 'STATUS') ?? '')
}

/** An override that changes no time may leave its start out. */
export function startOf({ component, context, recurrenceId }: WrittenEvent): Start {
  const line = findLine(component.lines, 'DTSTART') ?? recurrenceId
  if (line !== undefined) return readStartLine(line, context)
  throw new ScheduleError('INVALID_FORMAT', 'it has no DTSTART')
}

export function textOf({ component, uid }: WrittenEvent): EventText {
  return {
    uid,
    summary: textIn(component, 'SUMMARY'),
    location: textIn(component, 'LOCATION'),
    description: textIn(component, 'DESCRIPTION'),
    properties: propertiesOf(component.lines.filter(({ name }) => !isFieldOfEvent(name))),
    alarms: component.children.filter(({ name }) => name === 'VALARM').map(({ lines }) => propertiesOf(lines)),
  }
}

export function eventOf(
  text: EventText,
  schedule: Schedule,
  overrides: readonly CalendarOverride[] = [],
): CalendarEvent {
  const { uid, summary, location, description, properties, alarms } = text
  return { uid, summary, location, description, properties, alarms, schedule, overrides }
}

function textIn(component: Component, name: string): string | undefined {
  const value = valueIn(component, name)
  return value === undefined ? undefined : unescapeText(value)
}

function propertiesOf(lines: readonly ContentLine[]): CalendarProperty[] {
  const properties: CalendarProperty[] = []
  for (const line of lines) {
    if (holdsList(line)) {
      for (const item of line.value.match(LIST_ITEM) ?? []) properties.push({ ...line, value: unescapeText(item) })
    } else if (line.value.includes('\\') && holdsText(line)) {
      properties.push({ ...line, value: unescapeText(line.value) })
    } else properties.push(line)
  }
  return properties
}
