import { parseCalendar, Schedule, writeCalendar } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, fc } from '../../support'
import { calendar, event } from '../../support/calendars'

const from = (timeZone, options?) => new Schedule({ startsAt: '2027-01-04T09:00', timeZone, ...options })
const rome = (options?) => from('Europe/Rome', options)
const ALL_DAY = { allDay: true }
const CHRISTMAS = 'FREQ=YEARLY;BYMONTH=12;BYMONTHDAY=25'

const valuesOf = (name, file) =>
  file
    .replace(/BEGIN:VTIMEZONE.*END:VTIMEZONE/s, '')
    .replaceAll('\r\n ', '')
    .split(/\r?\n/)
    .filter((line) => line.startsWith(name))
    .map((line) => line.slice(line.indexOf(':') + 1))

/** Near, across a century that is no leap year, and past the 400 years in which the calendar repeats. */
const YEARS = [2027, 2099, 2831].map((year) => [Date.UTC(year, 0), Date.UTC(year + 3, 0)])

function expectSameStarts(schedule, read, windows = YEARS) {
  const starts = (source) =>
    windows.map(([a, b]) =>
      source
        .occurrencesBetween(a, b)
        .map(({ startMs }) => startMs)
        .join(),
    )
  expect(starts(read)).toEqual(starts(schedule))
}

function written(schedule, windows?) {
  const file = writeCalendar(schedule)
  expectSameStarts(schedule, parseCalendar(file), windows)
  return valuesOf('RRULE', file)
}

/** RFC 5545 §3.3.10. */
function isForbidden(text) {
  const { FREQ, BYDAY = '', ...parts } = Object.fromEntries(text.split(';').map((part) => part.split('=')))
  const byParts = text.match(/\bBY/g) ?? []
  return Boolean(
    (/\d/.test(BYDAY) && (!['MONTHLY', 'YEARLY'].includes(FREQ) || parts.BYWEEKNO)) ||
      (parts.BYMONTHDAY && FREQ === 'WEEKLY') ||
      (parts.BYYEARDAY && ['DAILY', 'WEEKLY', 'MONTHLY'].includes(FREQ)) ||
      (parts.BYWEEKNO && FREQ !== 'YEARLY') ||
      (parts.COUNT && parts.UNTIL) ||
      (parts.BYSETPOS && byParts.length === 1),
  )
}

describe('subtraction', () => {
  it('leaves two rules of "daily except on 25 December"', () => {
    const days = Array.from({ length: 31 }, (_, index) => index + 1).filter((day) => day !== 25)
    expect(written(rome().repeatDaily().addExceptionRule(CHRISTMAS))).toEqual([
      'FREQ=DAILY;BYMONTH=1,2,3,4,5,6,7,8,9,10,11',
      `FREQ=YEARLY;BYMONTH=12;BYMONTHDAY=${days}`,
    ])
  })

  it.each([
    ['FREQ=DAILY', 'FREQ=MONTHLY;BYMONTHDAY=1,-1'],
    ['FREQ=DAILY', 'FREQ=WEEKLY;INTERVAL=2;BYDAY=FR'],
    ['FREQ=DAILY;INTERVAL=2', 'FREQ=DAILY;INTERVAL=3'],
    ['FREQ=DAILY;BYHOUR=9,17', 'FREQ=MONTHLY;BYMONTHDAY=1;BYHOUR=17'],
    ['FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR', 'FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1'],
    ['FREQ=WEEKLY', 'FREQ=YEARLY;BYWEEKNO=1,53'],
    ['FREQ=MONTHLY', 'FREQ=YEARLY;INTERVAL=3'],
    ['FREQ=HOURLY;INTERVAL=5', 'FREQ=DAILY;BYHOUR=0,1,2,3,4,5'],
  ])('takes from %s all of %s', (rule, except) => {
    expect(written(rome().repeat(rule).addExceptionRule(except)).filter(isForbidden)).toEqual([])
  })

  it('says real hours on the local clock if its changes fall in the weekends that are left out', () => {
    const schedule = rome().repeatHourly().addExceptionRule('FREQ=WEEKLY;BYDAY=SA,SU', ALL_DAY)
    expect(written(schedule)).toEqual(['FREQ=HOURLY;BYDAY=MO,TU,WE,TH,FR'])
  })

  it('cuts a series where an exception rule begins', () => {
    const schedule = rome().repeatDaily().addExceptionRule('FREQ=WEEKLY;BYDAY=SA,SU', { startsAt: '2029-01-01T09:00' })
    expect(written(schedule)).toEqual(['FREQ=DAILY;UNTIL=20281231T080000Z', 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR'])
  })

  it('takes an earlier series from a later one, or the later from the earlier', () => {
    expect(written(rome().repeatWeekly('monday').repeatDaily())).toEqual([
      'FREQ=WEEKLY;BYDAY=MO',
      'FREQ=WEEKLY;BYDAY=TU,WE,TH,FR,SA,SU',
    ])
    expect(written(rome().repeatDaily().repeatHourly())).toEqual(['FREQ=HOURLY'])
  })

  it('keeps the UID for the first event, and gives an override to the event that has its start', () => {
    const [uid] = valuesOf('UID', writeCalendar(rome().repeatDaily()))
    const schedule = rome().repeatDaily().addExceptionRule(CHRISTMAS)
    const file = writeCalendar(schedule.moveOccurrence('2027-12-03T09:00', { startsAt: '2027-12-03T15:00' }))
    const [first, second, override] = valuesOf('UID', file)
    expect([first, override, valuesOf('RECURRENCE-ID', file)]).toEqual([uid, second, ['20271203T090000']])
  })
})

describe('a series for every second', () => {
  const around = (...times) => times.map((time) => [Date.parse(`${time}Z`) - 90_000, Date.parse(`${time}Z`) + 90_000])

  it('keeps what is left in every month', () => {
    const ticks = from('UTC').repeat('FREQ=SECONDLY;BYDAY=MO,TU').addExceptionRule('FREQ=WEEKLY;BYDAY=TU', ALL_DAY)
    expect(written(ticks, around('2027-07-06T00:00'))).toEqual(['FREQ=SECONDLY;BYDAY=MO'])
  })

  it('loses one second a year', () => {
    const ticks = from('UTC').repeat('FREQ=SECONDLY').addExceptionRule(CHRISTMAS)
    written(ticks, around('2027-12-24T09:00', '2027-12-25T00:00', '2027-12-25T09:00', '2500-12-25T09:00'))
  })

  it('shares an occurrence with a series that it first meets months later', () => {
    const both = from('UTC').repeat('FREQ=SECONDLY;BYDAY=MO').repeat('FREQ=MONTHLY;BYMONTHDAY=5')
    written(both, around('2027-01-05T09:00', '2027-04-05T09:00', '2060-01-05T09:00'))
  })

  it('is refused for a clock change that meets it only once in years', () => {
    const ticks = rome({ nonexistentTime: 'skip' }).repeat('FREQ=SECONDLY;BYMONTHDAY=31;BYHOUR=2,12,13,14')
    expectRefusal('UNSUPPORTED', () => writeCalendar(ticks), /'skip'/)
  })

  it('is not given the weekday of another series by toICal', () => {
    const two = from('UTC').repeat('FREQ=SECONDLY;BYMONTH=6').repeat('FREQ=WEEKLY', { startsAt: '2027-01-05T09:00' })
    expectSameStarts(
      two,
      Schedule.fromICal(two.toICal()),
      around('2027-06-01T09:00', '2027-07-05T09:00', '2027-07-06T09:00'),
    )
  })
})

describe('a rule that RFC 5545 forbids', () => {
  it.each([
    ['FREQ=DAILY;BYDAY=2TU', 'FREQ=MONTHLY;BYDAY=2TU'],
    ['FREQ=DAILY;INTERVAL=2;BYDAY=2TU', 'FREQ=DAILY;INTERVAL=2;BYMONTHDAY=8,9,10,11,12,13,14;BYDAY=TU'],
    ['FREQ=WEEKLY;BYDAY=FR;BYMONTHDAY=13', 'FREQ=MONTHLY;BYMONTHDAY=13;BYDAY=FR'],
    ['FREQ=WEEKLY;INTERVAL=2;BYDAY=FR;BYMONTHDAY=13', 'FREQ=DAILY;INTERVAL=14;BYMONTHDAY=13;BYDAY=FR'],
    ['FREQ=MONTHLY;BYWEEKNO=10;BYDAY=MO', 'FREQ=YEARLY;BYWEEKNO=10;BYDAY=MO'],
    ['FREQ=DAILY;BYYEARDAY=100', 'FREQ=YEARLY;BYYEARDAY=100'],
    ['FREQ=MONTHLY;BYSETPOS=1', 'FREQ=MONTHLY'],
    ['FREQ=DAILY;COUNT=3;UNTIL=20280101', 'FREQ=DAILY;COUNT=3'],
  ])('%s is written as %s', (rule, allowed) => {
    const schedule = rome().repeat(rule)
    expect([written(schedule), valuesOf('RRULE', schedule.toICal())]).toEqual([[allowed], [allowed]])
  })

  it('is listed, refused or kept by toICal if it has no allowed form', () => {
    const rule = 'FREQ=DAILY;INTERVAL=2;BYYEARDAY=100'
    expect(written(rome().repeat(`${rule};COUNT=3`, ALL_DAY))).toEqual([])
    expectRefusal('UNSUPPORTED', () => writeCalendar(rome().repeat(rule, ALL_DAY)), /RFC 5545/)
    expect(valuesOf('RRULE', rome().repeat(rule, ALL_DAY).toICal())).toEqual([rule])
  })

  it('is never written', () => {
    const part = (...texts) => fc.option(fc.constantFrom(...texts), { nil: undefined, freq: 2 })
    const rule = fc
      .tuple(
        fc.constantFrom('FREQ=DAILY', 'FREQ=WEEKLY', 'FREQ=MONTHLY', 'FREQ=YEARLY'),
        part('INTERVAL=2', 'INTERVAL=3'),
        part('BYDAY=2TU', 'BYDAY=MO,-1FR', 'BYDAY=SA,SU'),
        part('BYMONTHDAY=9,-1', 'BYYEARDAY=69,-1', 'BYWEEKNO=10,-1', 'BYSETPOS=1'),
        part('BYHOUR=9,17', 'BYMONTH=3'),
        part('COUNT=5', 'COUNT=5;UNTIL=20290101'),
      )
      .map((parts) => parts.filter(Boolean).join(';'))
    let [tried, refused] = [0, 0]
    fc.assert(
      fc.property(rule, fc.boolean(), (text, allDay) => {
        const schedule = rome().repeat(text, { allDay })
        tried++
        try {
          const rules = written(schedule)
          expect(rules.filter((one) => isForbidden(one) || (allDay && one.includes('HOUR')))).toEqual([])
        } catch (error) {
          if (schedule.isFinite || error.code !== 'UNSUPPORTED') throw error
          refused++
        }
      }),
    )
    expect(refused / tried).toBeLessThan(0.1)
  })
})

describe('for Outlook', () => {
  it.each([
    ['FREQ=MONTHLY;BYDAY=2TU,4TU', ['FREQ=MONTHLY;BYDAY=2TU', 'FREQ=MONTHLY;BYDAY=4TU']],
    ['FREQ=MONTHLY;BYMONTHDAY=1,15', ['FREQ=MONTHLY;BYMONTHDAY=1', 'FREQ=MONTHLY;BYMONTHDAY=15']],
    ['FREQ=YEARLY;BYMONTH=3,9', ['FREQ=YEARLY;BYMONTH=3;BYMONTHDAY=4', 'FREQ=YEARLY;BYMONTH=9;BYMONTHDAY=4']],
    ['FREQ=DAILY;BYHOUR=9,17', ['FREQ=DAILY;BYHOUR=9', 'FREQ=DAILY;BYHOUR=17']],
    ['FREQ=DAILY;COUNT=1000', ['FREQ=DAILY;UNTIL=20290929T070000Z']],
    // Apart, these would give some occurrences twice.
    ['FREQ=MONTHLY;BYDAY=4TU,-1TU', ['FREQ=MONTHLY;BYDAY=4TU,-1TU']],
    ['FREQ=DAILY;BYHOUR=2,3', ['FREQ=DAILY;BYHOUR=2,3']],
  ])('%s becomes %j', (rule, rules) => {
    expect(written(rome().repeat(rule))).toEqual(rules)
  })

  it('one-offs are events, and the series keeps the given UID', () => {
    const schedule = rome().addOccurrence('2027-02-03T12:00').addOccurrence('2027-02-05T12:00').repeatWeekly('monday')
    const file = writeCalendar({ schedule, uid: 'mine' })
    expect(valuesOf('DTSTART', file)).toEqual(['20270104T090000', '20270203T120000', '20270205T120000'])
    expect([valuesOf('UID', file)[0], valuesOf('RDATE', file)]).toEqual(['mine', []])
  })

  it.each([
    [['RRULE:FREQ=MONTHLY;BYDAY=2TU,4TU', 'RDATE:20270203T120000Z']],
    [['RDATE:20270112T090000Z,20270203T120000Z']],
  ])(`a file's event with %j is not split`, (lines) => {
    const file = writeCalendar(parseCalendar(calendar(event('UID:mine', 'DTSTART:20270112T090000Z', ...lines))))
    expect(valuesOf('UID', file)).toEqual(['mine'])
    expect(file).toContain(lines.join('\r\n'))
  })
})

it('gives up on a hundred dense series that overlap, and says why', () => {
  const rules = Array.from({ length: 100 }, (_, index) => `RRULE:FREQ=SECONDLY;COUNT=${3_000_000 + index}`)
  const schedule = Schedule.fromICal(['DTSTART;TZID=Asia/Manila:20271030T000000', ...rules].join('\n'))
  expectRefusal('LIMIT_EXCEEDED', () => writeCalendar(schedule), /too long to convert/)
})
