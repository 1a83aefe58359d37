import { describe as inWords, parseCalendar, Rule, Schedule, writeCalendar } from 'ostinato'
import { fromIceCube, toIceCube } from 'ostinato/ruby'
import { describe, expect, it } from 'vitest'
import { localDays, localStarts } from '../support'
import { inNewProcess } from '../support/zoneinfo'

// New York skips from 02:00 to 03:00 on 14 March 2027, and turns back from 02:00 to 01:00 on 7 November.
const newYork = (startsAt, options?) => new Schedule({ startsAt, timeZone: 'America/New_York', ...options })
const short = (iso) => iso.slice(8, 16) + iso.slice(19, 22)
const times = (occurrences) => localStarts(occurrences).map(short).join(' ')

it('keeps the wall time across both changes', () => {
  expect(times(newYork('2027-03-13T09:00').repeatDaily().first(2))).toBe('13T09:00-05 14T09:00-04')
  expect(times(newYork('2027-11-06T09:00').repeatDaily().first(2))).toBe('06T09:00-04 07T09:00-05')
})

describe('a skipped time', () => {
  it('moves forward by the gap, once, and is counted', () => {
    expect(times(newYork('2027-03-13T02:30').repeatDaily({ count: 3 }).occurrences())).toBe(
      '13T02:30-05 14T03:30-04 15T02:30-04',
    )
  })

  it('is still the time of day when the series starts on it', () => {
    expect(times(newYork('2027-03-14T02:30').repeatDaily().first(2))).toBe('14T03:30-04 15T02:30-04')
  })

  it("is dropped uncounted under 'skip'", () => {
    const daily = newYork('2027-03-13T02:30', { nonexistentTime: 'skip' }).repeatDaily({ count: 3 })
    expect(times(daily.occurrences())).toBe('13T02:30-05 15T02:30-04 16T02:30-04')
  })

  it('is given once, in order, where it lands among real times', () => {
    const rule = Rule.daily().hours(2, 3).minutes(0, 30).count(4)
    expect(times(newYork('2027-03-14').repeat(rule).occurrences())).toBe('14T03:00-04 14T03:30-04')
  })

  it('is named by either of its readings in an exception', () => {
    for (const time of ['2027-03-14T02:30', '2027-03-14T03:30']) {
      expect(newYork('2027-03-13T02:30').repeatDaily().addException(time).occursOn('2027-03-14')).toBe(false)
    }
  })

  it('may be a whole day', () => {
    const daily = new Schedule({ startsAt: '2011-12-29T09:00', timeZone: 'Pacific/Apia' }).repeatDaily()
    expect(localDays(daily.first(3))).toEqual(['2011-12-29', '2011-12-31', '2012-01-01'])
  })

  it('never costs an all-day series its day', () => {
    const schedule = new Schedule({ startsAt: '2018-11-03', timeZone: 'America/Sao_Paulo', nonexistentTime: 'skip' })
    expect(times(schedule.repeatDaily({ allDay: true }).first(3))).toBe('03T00:00-03 04T01:00-02 05T00:00-02')
  })
})

describe('a repeated time', () => {
  it("takes its first instant, or its second under 'last'", () => {
    expect(times(newYork('2027-11-06T01:30').repeatDaily().first(2))).toBe('06T01:30-04 07T01:30-04')
    expect(times(newYork('2027-11-06T01:30', { repeatedTime: 'last' }).repeatDaily().first(2))).toBe(
      '06T01:30-04 07T01:30-05',
    )
  })

  it.each([
    ['first', '2027-11-07T06:30Z', '07T01:30-05'],
    ['last', '2027-11-07T05:30Z', '07T01:30-04'],
  ])('given as an instant keeps it under %s', (repeatedTime, instant, expected) => {
    const empty = () => newYork(instant, { repeatedTime })
    expect(times(empty().repeatDaily().first(1))).toBe(expected)
    expect(times(empty().addOccurrence(instant).occurrences())).toBe(expected)
    expect(empty().repeatDaily().addException(instant).occursAt(instant)).toBe(false)
  })
})

describe('a time before the start that a clock change puts after it', () => {
  // Berlin skips from 02:00 to 03:00 on 29 March 2026, and turns back from 03:00 to 02:00 on 25 October.
  const spring = (options?) => new Schedule({ startsAt: '2026-03-29T03:10', timeZone: 'Europe/Berlin', ...options })
  const autumn = (repeatedTime) =>
    new Schedule({ startsAt: '2026-10-25T02:40+02:00', timeZone: 'Europe/Berlin', repeatedTime })
  const saoPaulo = () => new Schedule({ startsAt: '2018-11-04T03:00Z', timeZone: 'America/Sao_Paulo' })
  const apia = () => new Schedule({ startsAt: '2011-12-31T08:00', timeZone: 'Pacific/Apia' })

  describe.each([
    [
      'occurs and is counted if it is skipped',
      spring().repeatDaily({ timeOfDay: '02:40', count: 2 }),
      '29T03:40+02 30T02:40+02',
    ],
    [
      "occurs and is counted if it is repeated, under 'last'",
      autumn('last').repeatDaily({ timeOfDay: '02:10', count: 2 }),
      '25T02:10+01 26T02:10+01',
    ],
    [
      'comes after a start that matches',
      autumn('last').repeat('FREQ=DAILY;BYMINUTE=10,40;COUNT=3'),
      '25T02:40+02 25T02:10+01 26T02:10+01',
    ],
    ['does not occur if it is still too early', spring().repeatDaily({ timeOfDay: '02:05', count: 1 }), '30T02:05+02'],
    [
      "does not occur under 'skip'",
      spring({ nonexistentTime: 'skip' }).repeatDaily({ timeOfDay: '02:40', count: 1 }),
      '30T02:40+02',
    ],
    ["does not occur under 'first'", autumn('first').repeatDaily({ timeOfDay: '02:10', count: 1 }), '26T02:10+01'],
    [
      'is not counted where it lands on a real time',
      spring().repeat('FREQ=DAILY;BYHOUR=2,3;BYMINUTE=20;COUNT=3'),
      '29T03:20+02 30T02:20+02 30T03:20+02',
    ],
    [
      'takes no count from a time that happens sooner',
      spring().repeat('FREQ=DAILY;BYHOUR=2,3;BYMINUTE=20,50;BYSETPOS=2,3;COUNT=1'),
      '29T03:20+02',
    ],
    ['is bound by UNTIL', spring().repeat('FREQ=DAILY;BYHOUR=2;BYMINUTE=20,50;UNTIL=20260329T013000Z'), '29T03:20+02'],
    [
      'is bound by the end',
      spring({ endsAt: '2026-03-29T03:50' }).repeat('FREQ=DAILY;BYHOUR=2;BYMINUTE=20,50'),
      '29T03:20+02',
    ],
    [
      'sets the phase of a shortcut',
      spring().repeatWeekly('sunday', { interval: 2, timeOfDay: '02:40', count: 3 }),
      '29T03:40+02 12T02:40+02 26T02:40+02',
    ],
    [
      'leaves the phase to a real time that it lands on',
      apia().repeatDaily({ interval: 2, timeOfDay: '09:00', count: 2 }),
      '31T09:00+14 02T09:00+14',
    ],
    [
      'is not invented before the anchor of a finer rule',
      spring().repeat('FREQ=MINUTELY;INTERVAL=45;COUNT=2'),
      '29T03:10+02 29T03:55+02',
    ],
    [
      'may be the anchor of a finer rule',
      spring().repeat('FREQ=HOURLY;INTERVAL=2;COUNT=2', { timeOfDay: '02:40' }),
      '29T03:40+02 29T04:40+02',
    ],
    [
      'may be the midnight of an all-day series',
      saoPaulo().repeatDaily({ allDay: true, count: 2 }),
      '04T01:00-02 05T00:00-02',
    ],
    [
      'counts in an exception rule',
      spring().repeatHourly({ timeOfDay: '03:40', count: 2 }).addExceptionRule('FREQ=DAILY;BYHOUR=2;BYMINUTE=40'),
      '29T04:40+02',
    ],
  ])('%s', (_, schedule, expected) => {
    const window = [0, Date.UTC(2030, 0)]

    it('forward, backward and in a count', () => {
      expect(times(schedule.occurrences())).toBe(expected)
      expect(times(schedule.previousOccurrences(9, window[1]))).toBe(expected)
      expect(schedule.countBetween(...window)).toBe(expected.split(' ').length)
    })

    it('when it is written and read again', () => {
      const starts = (source) => source.occurrencesBetween(...window).map(({ startMs }) => startMs)
      expect(times(Schedule.fromJSON(JSON.stringify(schedule)).occurrences())).toBe(expected)
      expect(starts(Schedule.fromICal(schedule.toICal()))).toEqual(starts(schedule))
      expect(starts(parseCalendar(writeCalendar(schedule)))).toEqual(starts(schedule))
    })
  })

  it('keeps the phase of an endless series in every format, and in words', () => {
    const schedule = spring().repeatWeekly('sunday', { interval: 2, timeOfDay: '02:40' })
    const calendar = parseCalendar(writeCalendar(schedule))
    for (const read of [Schedule.fromICal(schedule.toICal()), calendar, fromIceCube(toIceCube(schedule))]) {
      expect(times(read.occurrencesBetween(0, Date.UTC(2026, 4)))).toBe('29T03:40+02 12T02:40+02 26T02:40+02')
    }
    expect(inWords(schedule)).toContain('starting March 29, 2026')
  })
})

describe('an hourly rule', () => {
  const autumn = () => newYork('2027-11-07')
  const [onTheWall, elapsed] = ['07T00:00-04 07T01:00-04 07T02:00-05', '07T00:00-04 07T01:00-04 07T01:00-05']

  it('steps on the wall clock unless it is elapsed, as the shortcuts are', () => {
    expect(times(autumn().repeat('FREQ=HOURLY').first(3))).toBe(onTheWall)
    expect(times(autumn().repeat('FREQ=HOURLY', { clock: 'elapsed' }).first(3))).toBe(elapsed)
    expect(times(autumn().repeatHourly().first(3))).toBe(elapsed)
    expect(times(autumn().repeatMinutely({ interval: 60 }).first(3))).toBe(elapsed)
    expect(times(autumn().repeatSecondly({ interval: 3600 }).first(3))).toBe(elapsed)
  })

  it('reads its BY parts on the local clock when it is elapsed', () => {
    const schedule = autumn().repeat('FREQ=HOURLY;BYHOUR=1', { clock: 'elapsed' })
    expect(times(schedule.first(3))).toBe('07T01:00-04 07T01:00-05 08T01:00-05')
  })

  it('is the coarsest that can be elapsed', () => {
    expect(times(autumn().repeat('FREQ=DAILY', { clock: 'elapsed' }).first(2))).toBe('07T00:00-04 08T00:00-05')
  })
})

it.each([
  [{ duration: 'P1D' }, '14T00:00-05', '15T00:00-04'],
  [{ duration: 'PT24H' }, '14T00:00-05', '15T01:00-04'],
  [{ duration: 'PT2H', timeOfDay: '01:00' }, '14T01:00-05', '14T04:00-04'],
  [{ allDay: true }, '14T00:00-05', '15T00:00-04'],
])('on a 23-hour day, %j lasts from %s to %s', (options, ...expected) => {
  const { startsAt, endsAt } = newYork('2027-03-14').repeatDaily(options).first().toJSON()
  expect([short(startsAt), short(endsAt)]).toEqual(expected)
})

it("gives the same results whatever the host's zone and locale", () => {
  const text = JSON.stringify('DTSTART:20270313T023000\nRRULE:FREQ=DAILY;UNTIL=20270314T023000')
  const expression = `require('ostinato').Schedule.fromICal(${text}).occurrences().map((found) => found.toJSON().startsAt)`
  for (const TZ of ['America/New_York', 'Pacific/Kiritimati']) {
    expect(inNewProcess(expression, { TZ, LC_ALL: 'ar_EG.UTF-8' })).toEqual([
      '2027-03-13T02:30:00+00:00',
      '2027-03-14T02:30:00+00:00',
    ])
  }
})
