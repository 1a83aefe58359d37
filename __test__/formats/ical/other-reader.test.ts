import ICAL from 'ical.js'
import { Rule, Schedule, writeCalendar } from 'ostinato'
import { expect, it } from 'vitest'
import { fc, utcSpans } from '../../support'

const END = Date.UTC(2031, 0)

/** ical.js has no zone data of its own, so this tries the VTIMEZONE too. */
function expandedByIcalJs(text) {
  const events = new ICAL.Component(ICAL.parse(text)).getAllSubcomponents('vevent')
  const spans = []
  for (const master of events.filter((one) => !one.hasProperty('recurrence-id'))) {
    const uid = master.getFirstPropertyValue('uid')
    const exceptions = events.filter((one) => one !== master && one.getFirstPropertyValue('uid') === uid)
    const event = new ICAL.Event(master, { exceptions })
    const iterator = event.iterator()
    for (let time = iterator.next(); time && time.toUnixTime() * 1000 < END; time = iterator.next()) {
      const { startDate, endDate } = event.getOccurrenceDetails(time)
      spans.push({ startMs: startDate.toUnixTime() * 1000, endMs: endDate.toUnixTime() * 1000 })
    }
  }
  return utcSpans(spans).sort()
}

const ZONES = [
  'UTC',
  'Europe/Dublin',
  'America/Vancouver',
  'Africa/Cairo',
  'Africa/Casablanca',
  'America/Santiago',
  'Australia/Lord_Howe',
  '+05:45',
]
const SERIES = [
  (schedule, options) => schedule.repeatDaily({ ...options, interval: 5, count: 200 }),
  (schedule, options) => schedule.repeatWeekly(['sunday', 'friday'], { ...options, interval: 3 }),
  (schedule, options) => schedule.repeatMonthlyByNthWeekday('sunday', -1, options),
  (schedule, options) => schedule.repeatMonthlyByDay(31, { ...options, endsAt: '2029-05-31' }),
  (schedule, options) => schedule.repeat(Rule.monthly().monthDays(31).missingDays('backward'), options),
  (schedule, options) => schedule.repeat('FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1', options),
  (schedule, options) => schedule.repeatHourly({ ...options, interval: 101, count: 150 }),
]

it('ical.js expands what is written to the same instants', () => {
  const series = fc.tuple(fc.constantFrom(...SERIES), fc.constantFrom('06:30', '12:00', '19:15'))
  fc.assert(
    fc.property(
      fc.constantFrom(...ZONES),
      fc.array(series, { minLength: 1, maxLength: 2 }),
      fc.nat(5),
      (timeZone, all, moved) => {
        const schedule = new Schedule({ startsAt: '2026-02-11', timeZone, duration: 'PT50M' })
        for (const [index, [add, timeOfDay]] of all.entries()) add(schedule, { timeOfDay, label: `Series ${index}` })
        schedule
          .addOccurrence('2027-06-05T14:00', { label: 'Series 0' })
          .addOccurrence('2026-01-05T14:00')
          .addOccurrence('2026-01-06T14:00')
        schedule.addExclusion({ startsAt: '2027-03-20', endsAt: '2027-04-10' })
        schedule.moveOccurrence(schedule.first(6)[moved].startMs, { startsAt: '2026-12-24T10:00', duration: 'PT2H' })
        expect(expandedByIcalJs(writeCalendar(schedule))).toEqual(utcSpans(schedule.occurrencesBetween(0, END)).sort())
      },
    ),
    { numRuns: 40 },
  )
})

const rome = () => new Schedule({ startsAt: '2027-01-04T09:00', timeZone: 'Europe/Rome', duration: 'PT30M' })
const expectSameInIcalJs = (schedule) =>
  expect(expandedByIcalJs(writeCalendar(schedule))).toEqual(utcSpans(schedule.occurrencesBetween(0, END)).sort())

it.each([
  ['FREQ=DAILY', 'FREQ=YEARLY;BYMONTH=12;BYMONTHDAY=25'],
  ['FREQ=DAILY', 'FREQ=WEEKLY;INTERVAL=2;BYDAY=FR'],
  ['FREQ=DAILY;BYHOUR=9,17', 'FREQ=WEEKLY;BYDAY=SA;BYHOUR=17'],
  ['FREQ=WEEKLY;BYDAY=MO,TH', 'FREQ=YEARLY;BYMONTH=11;BYDAY=4TH'],
  ['FREQ=WEEKLY;BYDAY=MO', 'FREQ=MONTHLY;BYDAY=1MO'],
  ['FREQ=MONTHLY;BYDAY=2TU,4TU;COUNT=31', undefined],
  ['FREQ=DAILY;BYDAY=2TU', undefined],
  ['FREQ=DAILY;INTERVAL=2;BYDAY=2TU', undefined],
  ['FREQ=WEEKLY;BYDAY=FR;BYMONTHDAY=13', undefined],
  ['FREQ=MONTHLY;BYYEARDAY=100,200', undefined],
  ['RSCALE=GREGORIAN;FREQ=MONTHLY;BYMONTHDAY=31;SKIP=FORWARD', undefined],
])('ical.js reads the conversion of %s less %s', (rule, except) => {
  const schedule = rome().repeat(rule)
  expectSameInIcalJs(except ? schedule.addExceptionRule(except) : schedule)
})

// ical.js 2.2 gives March twice for FREQ=MONTHLY;BYMONTH=1,2,3;BYMONTHDAY=1,15 from March, so conversions say YEARLY.
it('ical.js reads random converted schedules with edits', () => {
  const rules = [
    'FREQ=DAILY;INTERVAL=3',
    'FREQ=WEEKLY;BYDAY=MO,TH,SA',
    'FREQ=MONTHLY;BYDAY=1MO,3SA',
    'FREQ=MONTHLY;BYMONTHDAY=1,15',
  ]
  const exceptions = ['FREQ=WEEKLY;BYDAY=SA', 'FREQ=DAILY;BYMONTH=8', 'FREQ=MONTHLY;BYMONTHDAY=15']
  const change = fc.tuple(fc.nat(20), fc.constantFrom('cancel', 'move', 'following'))
  fc.assert(
    fc.property(
      fc.constantFrom(...rules),
      fc.constantFrom(...exceptions),
      fc.array(change, { maxLength: 3 }),
      (rule, except, changes) => {
        const schedule = rome().repeat(rule).addExceptionRule(except)
        for (const [index, kind] of changes) {
          const target = schedule.first(21)[index]
          if (kind === 'cancel') schedule.cancel(target)
          else if (kind === 'move') schedule.edit(target, { startsAt: target.startMs + 3_600_000 })
          else schedule.edit(target, { scope: 'following', duration: 'PT2H' })
        }
        expectSameInIcalJs(schedule)
      },
    ),
    { numRuns: 15 },
  )
})
