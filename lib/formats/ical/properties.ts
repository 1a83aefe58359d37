import { type ContentLine, isName } from './content-line'

// What the reader and the writer both know of an event's lines.

export const TIMING_NAMES: ReadonlySet<string> = new Set('DTSTART DTEND DURATION RRULE RDATE EXDATE EXRULE'.split(' '))

/** iCalendar gives a date no zone. This keeps an event's, or a calendar's, where X-WR-TIMEZONE cannot. */
export const OSTINATO_ZONE = 'X-OSTINATO-TIMEZONE'
export const CALENDAR_ZONE = 'X-WR-TIMEZONE'

const TEXT =
  /^(?:X-.*|UID|SUMMARY|LOCATION|DESCRIPTION|COMMENT|CONTACT|RELATED-TO|CATEGORIES|RESOURCES|NAME|TZID|TZNAME)$/

/** Whether the value is TEXT, which has escapes. */
export function holdsText({ name, parameters }: Omit<ContentLine, 'value'>): boolean {
  return parameters.VALUE === undefined ? TEXT.test(name) : parameters.VALUE.toUpperCase() === 'TEXT'
}

export function holdsList({ name }: ContentLine): boolean {
  return name === 'CATEGORIES' || name === 'RESOURCES'
}

/** Lines that the event's own fields stand for. */
export function isFieldOfEvent(name: string): boolean {
  const isText = name === 'UID' || name === 'SUMMARY' || name === 'LOCATION' || name === 'DESCRIPTION'
  return isText || name === OSTINATO_ZONE || TIMING_NAMES.has(name)
}

export function isFieldOfTask(name: string): boolean {
  return name === 'DUE' || isFieldOfEvent(name)
}

/** Whether a component of this name can be carried along without being read. */
export function isOtherComponent(name: string): boolean {
  return isName(name) && name !== 'VEVENT' && name !== 'VCALENDAR'
}
