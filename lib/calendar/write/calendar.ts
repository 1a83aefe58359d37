import { readChoice, readFlag, readLabel, readOptions } from '../../base/arguments'
import { invalid, ScheduleError } from '../../base/errors'
import type { Nullable } from '../../civil/types'
import { planEvents } from '../../formats/ical/plan/events'
import type { Schedule } from '../../schedule/schedule'
import { instantOf } from '../../time/read-time'
import { parseTypedTime } from '../../time/typed-time'
import { busyOnly } from './busy-only'
import { writeFile } from './file'
import { readCalendarInput } from './input'
import { checkPeople } from './text'
import type { CalendarEventInput, CalendarInput, WriteCalendarOptions } from './types'

const METHODS = ['publish', 'request', 'cancel'] as const

/**
 * Writes an `.ics` file (RFC 5545) with a VTIMEZONE for each zone. Labels become summaries, exclusions EXDATEs and
 * edits overrides. Throws `UNSUPPORTED` if no calendar would give the same occurrences. A number in place of `options`
 * is passed over, so that `events.map(writeCalendar)` works.
 */
export function writeCalendar(
  input: Schedule | CalendarInput | Nullable<CalendarEventInput> | Iterable<Schedule | Nullable<CalendarEventInput>>,
  options?: WriteCalendarOptions | number | null,
): string {
  const fields = readOptions(typeof options === 'number' ? undefined : options, [
    'name',
    'method',
    'busyOnly',
    'listUntil',
  ])
  const method = fields.method === undefined ? undefined : readChoice(fields.method, METHODS, 'method')
  const isBusyOnly = readFlag(fields.busyOnly, 'busyOnly')
  const given = readCalendarInput(input)
  if (method === 'request' || method === 'cancel') {
    if (isBusyOnly)
      throw invalid('INVALID_ARGUMENT', 'method', method, `busyOnly hides the people that it needs, so use 'publish'`)
    checkPeople(given.events, method)
  }
  const calendar = isBusyOnly ? busyOnly(given) : given
  const name = readLabel(fields.name, 'name')
  const listUntil = fields.listUntil === undefined ? undefined : parseTypedTime(fields.listUntil, 'listUntil')
  const planned = calendar.events.map((event) => {
    const untilMs = listUntil && instantOf(listUntil, event.definition, 'listUntil', fields.listUntil)
    return { event, timings: planEvents(event.definition, untilMs) }
  })
  if ((method === 'request' || method === 'cancel') && planned.every(({ timings }) => timings.length === 0)) {
    const advice = 'pass the event as it was sent, before any of it was cancelled'
    throw new ScheduleError(
      'INVALID_ARGUMENT',
      `the method '${method}' needs an event that has an occurrence: ${advice}`,
    )
  }
  const properties = calendar.properties.filter((line) => name === undefined || line.name !== 'NAME')
  const head = {
    ...calendar,
    properties,
    name: name ?? calendar.name,
    method: method?.toUpperCase() ?? calendar.method,
  }
  return writeFile(head, planned, isBusyOnly ? 'busyOnly' : method)
}
