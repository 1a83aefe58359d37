import { Rule, Schedule } from 'ostinato'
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
