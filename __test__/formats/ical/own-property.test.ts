import { parseCalendar } from 'ostinato'
import { expect, it } from 'vitest'
import { localStarts } from '../../support'

// Calendars that users have stored carry this property, on the calendar and on events. Never change the sample.
const STORED = `BEGIN:VCALENDAR
VERSION:2.0
PRODID:-//Ostinato//Ostinato//EN
X-OSTINATO-TIMEZONE:+0530
BEGIN:VEVENT
UID:fair
DTSTART;VALUE=DATE:20270104
END:VEVENT
BEGIN:VEVENT
UID:market
DTSTART;VALUE=DATE:20270105
X-OSTINATO-TIMEZONE:Asia/Tokyo
END:VEVENT
END:VCALENDAR`

it('reads the zones that X-OSTINATO-TIMEZONE gave to dates', () => {
  const found = parseCalendar(STORED).occurrencesBetween('2027-01-01', '2027-02-01')
  expect(localStarts(found)).toEqual(['2027-01-04T00:00:00+05:30', '2027-01-05T00:00:00+09:00'])
})
