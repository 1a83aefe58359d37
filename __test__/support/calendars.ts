import { parseCalendar } from 'ostinato'

export const event = (...lines) => ['BEGIN:VEVENT', ...lines, 'END:VEVENT']

export const task = (...lines) => ['BEGIN:VTODO', ...lines, 'END:VTODO']

export const calendar = (...parts) =>
  `${['BEGIN:VCALENDAR', 'VERSION:2.0', ...parts.flat(), 'END:VCALENDAR'].join('\r\n')}\r\n`

/** A zone that only its file defines: +03:00, and +04:00 from the first Sunday of May to the first of September. */
export const ISLAND = [
  'BEGIN:VTIMEZONE',
  'TZID:Island time',
  'BEGIN:STANDARD',
  'DTSTART:20000903T030000',
  'TZOFFSETFROM:+0400',
  'TZOFFSETTO:+0300',
  'RRULE:FREQ=YEARLY;BYMONTH=9;BYDAY=1SU',
  'END:STANDARD',
  'BEGIN:DAYLIGHT',
  'DTSTART:20000507T020000',
  'TZOFFSETFROM:+0300',
  'TZOFFSETTO:+0400',
  'RRULE:FREQ=YEARLY;BYMONTH=5;BYDAY=1SU',
  'END:DAYLIGHT',
  'END:VTIMEZONE',
]

/** Each occurrence of 2027 as `03-01T09:00+01:00 Title`. */
export const agendaOf = (file, options?) =>
  parseCalendar(file, options)
    .occurrencesBetween('2027-01-01', '2028-01-01')
    .map((found) =>
      `${found
        .toJSON()
        .startsAt.slice(5)
        .replace(/:00(?=[+-])/, '')} ${found.event.summary ?? ''}`.trim(),
    )
