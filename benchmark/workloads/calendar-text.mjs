/** @type {[number, number]} */
export const MARCH = [Date.UTC(2025, 2), Date.UTC(2025, 3)]

const ZONES = ['America/New_York', 'Europe/Berlin', 'Europe/London', 'America/Los_Angeles', 'Asia/Kolkata']
const RULES = [
  'FREQ=WEEKLY',
  'FREQ=WEEKLY;INTERVAL=2',
  'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR;UNTIL=20251231T000000Z',
  'FREQ=MONTHLY;BYMONTHDAY=',
  'FREQ=DAILY;INTERVAL=7;COUNT=80',
  'FREQ=WEEKLY;COUNT=100',
  'FREQ=YEARLY',
]

/**
 * A company's meetings, begun on weekdays of 2024. One in four has an EXDATE, and one in fourteen an override.
 * @param {number} count
 */
export function calendarText(count) {
  const events = Array.from({ length: count }, (_, index) => eventLines(index))
  return ['BEGIN:VCALENDAR', 'VERSION:2.0', 'PRODID:-//Benchmark//EN', ...events.flat(), 'END:VCALENDAR', ''].join(
    '\r\n',
  )
}

/** @param {number} index */
function eventLines(index) {
  const firstDay = 1 + 7 * (index % 43) + ((index % 11) % 5)
  /** @type {(name: string, days: number, minutes?: number) => string} */
  const time = (name, days, minutes = 0) => {
    const wall = new Date(Date.UTC(2024, 0, firstDay + days, 8, 30 * (index % 17) + minutes))
    return `${name};TZID=${ZONES[index % ZONES.length]}:${wall.toISOString().replace(/[-:]|\.000Z/g, '')}`
  }
  /** @type {(...lines: string[]) => string[]} */
  const event = (...lines) => [
    'BEGIN:VEVENT',
    `UID:meeting-${index}@example.com`,
    'DTSTAMP:20250101T000000Z',
    ...lines,
    `SUMMARY:Meeting ${index}`,
    `LOCATION:Room ${index % 30}`,
    'DESCRIPTION:Agenda\\, notes and the link to the call are in the shared folder.',
    'END:VEVENT',
  ]
  // An even number of weeks on, in March 2025.
  const inMarch = 14 * Math.ceil((430 - firstDay) / 14)
  const rule = RULES[index % RULES.length].replace(/=$/, `=${new Date(Date.UTC(2024, 0, firstDay)).getUTCDate()}`)
  const exception = index % 4 === 1 ? [time('EXDATE', inMarch)] : []
  const master = event(time('DTSTART', 0), time('DTEND', 0, 45), `RRULE:${rule}`, ...exception)
  if (index % 14 !== 0) return master
  return [
    ...master,
    ...event(time('RECURRENCE-ID', inMarch), time('DTSTART', inMarch, 60), time('DTEND', inMarch, 105)),
  ]
}
