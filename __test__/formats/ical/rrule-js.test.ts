import { Schedule } from 'ostinato'
import { rrulestr } from 'rrule'
import { afterAll, beforeAll, expect, it, vi } from 'vitest'
import { fc } from '../../support'

// rrule.js gives true instants only on a host whose zone is UTC.
beforeAll(() => void vi.stubEnv('TZ', 'UTC'))
afterAll(() => void vi.unstubAllEnvs())

it('rrule.js ends what toICal writes at the same start', () => {
  const zone = fc.constantFrom('America/Los_Angeles', 'Europe/Rome', 'Asia/Kolkata', 'Pacific/Auckland')
  const rule = fc.constantFrom(
    'FREQ=DAILY',
    'FREQ=WEEKLY;BYDAY=MO,TU',
    'FREQ=DAILY;BYHOUR=9,11',
    'FREQ=HOURLY;INTERVAL=3',
  )
  fc.assert(
    fc.property(zone, rule, fc.nat(47), fc.boolean(), (timeZone, text, hours, excepts) => {
      const schedule = new Schedule({ startsAt: '2027-01-04T09:00', timeZone })
      schedule.repeat(text, { endsAt: Date.UTC(2027, 0, 11, hours) })
      if (excepts) schedule.addExceptionRule('FREQ=DAILY;INTERVAL=2', { endsAt: Date.UTC(2027, 0, 7, hours) })
      const [lines, starts] = [schedule.toICal(), schedule.occurrences().map(({ startMs }) => startMs)]
      expect(rrulestr(lines, { forceset: true }).all().map(Number), lines).toEqual(starts)
      expect(
        Schedule.fromICal(lines)
          .occurrences()
          .map(({ startMs }) => startMs),
      ).toEqual(starts)
    }),
  )
})

it.each([
  ['FREQ=DAILY;UNTIL=20270110T120000Z', 'FREQ=DAILY;UNTIL=20270110T120000Z'],
  ['FREQ=DAILY;UNTIL=20270110T080000Z', 'FREQ=DAILY;UNTIL=20270110T090000Z'],
  ['FREQ=HOURLY;UNTIL=20270104T120000Z', 'FREQ=HOURLY;COUNT=5'],
])('toICal writes %s in Rome as %s', (given, written) => {
  const start = 'DTSTART;TZID=Europe/Rome:20270104T090000\nRRULE:'
  expect(Schedule.fromICal(start + given).toICal()).toBe(start + written)
})
