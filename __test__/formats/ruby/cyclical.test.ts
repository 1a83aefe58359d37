import { fromCyclical } from 'ostinato/ruby'
import { describe, expect, it } from 'vitest'
import { expectRefusal, localDays, localStarts, utcSpans } from '../../support'

const start = '2027-01-04T09:00:00Z'

describe('fromCyclical', () => {
  it.each([
    ['no rule', {}, '2027-01-04'],
    ['a count', { freq: 'daily', interval: 3, count: 2 }, '2027-01-04 2027-01-07'],
    ['an exclusive stop', { freq: 'daily', interval: 1, stop: '2027-01-06T09:00:00Z' }, '2027-01-04 2027-01-05'],
    ['a stop before the start', { freq: 'daily', stop: '2026-01-01T00:00:00Z' }, ''],
    ['weeks from Monday', { freq: 'weekly', interval: 2, weekdays: [0, 1, {}] }, '2027-01-04 2027-01-10 2027-01-18'],
    ['nth weekdays', { freq: 'monthly', weekdays: [{ tu: [1, -1] }] }, '2027-01-05 2027-01-26 2027-02-02'],
    [
      'plain and nth weekdays together',
      { freq: 'monthly', weekdays: [5, { tu: [1] }] },
      '2027-01-05 2027-01-08 2027-01-15',
    ],
    ['days of the month', { freq: 'monthly', monthdays: [-1, 15] }, '2027-01-15 2027-01-31 2027-02-15'],
    ['a day that months lack', { freq: 'monthly', start: '2027-01-31T09:00:00Z' }, '2027-01-31 2027-03-31 2027-05-31'],
    ['days of the year', { freq: 'yearly', yeardays: [100, -1] }, '2027-04-10 2027-12-31 2028-04-09'],
    ['months', { freq: 'yearly', months: [3, 9] }, '2027-03-04 2027-09-04 2028-03-04'],
    ["a yearly rule in its start's month", { freq: 'yearly', monthdays: [20] }, '2027-01-20 2028-01-20 2029-01-20'],
    [
      "the year's nth weekday",
      { freq: 'yearly', months: [5], weekdays: [{ mo: [20] }] },
      '2027-05-17 2028-05-15 2029-05-14',
    ],
    [
      "the month's, where the year's cannot be meant",
      { freq: 'yearly', months: [11], weekdays: [{ th: [4] }] },
      '2027-11-25 2028-11-23 2029-11-22',
    ],
    [
      'one count for several nth weekdays',
      { freq: 'yearly', count: 2, weekdays: [{ mo: [1, 2, 3] }] },
      '2027-01-04 2027-01-11',
    ],
  ])('reads %s', (_, fields, days) => {
    expect(localDays(fromCyclical(JSON.stringify({ start, ...fields })).first(3)).join(' ')).toBe(days)
  })

  it('takes the duration from the end', () => {
    const schedule = fromCyclical({ freq: 'weekly', count: 2, start, end: '2027-01-04T10:30:00Z' })
    expect(utcSpans(schedule.occurrences())[1]).toBe('2027-01-11T09:00:00Z 2027-01-11T10:30:00Z')
  })

  it('follows clock changes only in a zone that it is given', () => {
    const stored = { freq: 'daily', start: '2027-03-27T09:00:00+01:00' }
    expect(localStarts(fromCyclical(stored).first(2))[1]).toBe('2027-03-28T09:00:00+01:00')
    expect(localStarts(fromCyclical(stored, { timeZone: 'Prague' }).first(2))[1]).toBe('2027-03-28T09:00:00+02:00')
  })

  it.each([
    [{ freq: 'daily', start: undefined }, /start is undefined/],
    [{ freq: 'hourly' }, /freq is "hourly": use daily/],
    [{ count: 3 }, /freq is undefined/],
    [{ freq: 'weekly', weekdays: [{ tu: [1] }] }, /only a monthly or yearly rule/],
    [{ freq: 'monthly', weekdays: [{ tu: [0] }] }, /weekdays\[0\]\.tu\[0\] is 0/],
    [{ freq: 'monthly', monthdays: [32] }, /monthdays\[0\] is 32/],
  ])('refuses %j', (fields, message) => {
    expectRefusal('INVALID_FORMAT', () => fromCyclical({ start, ...fields }), message)
  })
})
