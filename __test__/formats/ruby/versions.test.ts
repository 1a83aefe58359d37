import { Schedule } from 'ostinato'
import { fromIceCube, toIceCube } from 'ostinato/ruby'
import { describe, expect, it } from 'vitest'
import { expectRefusal, localDays, localStarts, utcSpans } from '../../support'

describe('the forms of older versions', () => {
  const mondays = (fields) =>
    fromIceCube(`---
:start_date: 2012-03-05 09:00:00.000000000 Z
:rrules:
- :rule_type: IceCube::WeeklyRule
  :until:
  :count:
${fields}`)
  const END = ':end_time: 2012-03-12 09:00:00 Z'

  it('end the schedule at end_time, inclusive, beside a duration', () => {
    expect(utcSpans(mondays(`${END}\n:duration: 3600`).occurrences())).toEqual([
      '2012-03-05T09:00:00Z 2012-03-05T10:00:00Z',
      '2012-03-12T09:00:00Z 2012-03-12T10:00:00Z',
    ])
  })

  it('are known by a duration that is nil too', () => {
    expect(utcSpans(mondays(`${END}\n:duration:`).last(1))).toEqual(['2012-03-12T09:00:00Z 2012-03-12T09:00:00Z'])
  })

  it('have no added time after the end', () => {
    const lists = ':rdates: [2012-03-06 09:00:00 Z, 2012-03-13 09:00:00 Z]\n:exdates: [2012-03-05 09:00:00 Z]'
    expect(localDays(mondays(`${END}\n:duration:\n${lists}`).occurrences())).toEqual(['2012-03-06', '2012-03-12'])
  })

  it('are empty if they end before they start', () => {
    expect(mondays(':end_time: 2012-03-01 09:00:00 Z\n:duration: 60').occurrences()).toEqual([])
  })

  it('do not include start_date with end_time alone', () => {
    const schedule = mondays(':end_time: 2012-03-05 10:00:00 Z')
    expect(utcSpans(schedule.first(3).slice(2))).toEqual(['2012-03-19T09:00:00Z 2012-03-19T10:00:00Z'])
  })
})

describe('by_set_pos', () => {
  const day = [1, 2, 3, 4, 5]
  const monthly = (rule) =>
    fromIceCube({ start_time: '2027-01-04T09:00Z', rrules: [{ rule_type: 'IceCube::MonthlyRule', ...rule }] })
  const scheduleOf = (rule) => new Schedule({ startsAt: '2027-03-04T09:00', timeZone: 'Europe/Rome' }).repeat(rule)

  it.each([
    { validations: { day, by_set_pos: [1, -1] } },
    { validations: { day, by_set_pos: [[1, -1]] } },
    { validations: { day }, by_set_pos: [1, -1] },
  ])('is read from %j', (rule) => {
    expect(localDays(monthly({ ...rule, count: 3 }).occurrences())).toEqual(['2027-01-29', '2027-02-01', '2027-02-26'])
  })

  it('is refused where it is no position, or counts among the times of several rules', () => {
    expectRefusal('INVALID_FORMAT', () => monthly({ validations: { by_set_pos: [[0]] } }), /validations.by_set_pos\[0]/)
    expectRefusal('UNSUPPORTED', () => monthly({ validations: { day_of_month: [-30, 5], by_set_pos: [1] } }))
  })

  it.each([
    ['FREQ=MONTHLY;BYMONTHDAY=28,29,30;BYSETPOS=-1', { day_of_month: [28, 29, 30], by_set_pos: [-1] }],
    ['FREQ=YEARLY;BYMONTH=3;BYMONTHDAY=4,9;BYSETPOS=2', { month_of_year: [3], day_of_month: [4, 9], by_set_pos: [2] }],
    ['FREQ=WEEKLY;BYDAY=MO,FR;BYHOUR=9,17;BYSETPOS=2,3', { hour_of_day: [9, 17], day: [1, 5], by_set_pos: [2, 3] }],
  ])('is written for %s', (rule, validations) => {
    const hash = toIceCube(scheduleOf(rule))
    expect(hash.rrules.map((written) => written.validations)).toEqual([validations])
    expect(localStarts(fromIceCube(hash).first(40))).toEqual(localStarts(scheduleOf(rule).first(40)))
  })

  it.each(['FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1', 'FREQ=MONTHLY;BYMONTHDAY=28,29,30;BYSETPOS=-1;COUNT=5'])(
    'is not written for %s, which older versions can read without it',
    (rule) => {
      expect(JSON.stringify(toIceCube(scheduleOf(rule)))).not.toContain('by_set_pos')
    },
  )

  it('is not written for a rule that has to be split', () => {
    expectRefusal('UNSUPPORTED', () => toIceCube(scheduleOf('FREQ=MONTHLY;BYDAY=MO,1FR;BYSETPOS=2')), /BYSETPOS/)
  })
})

describe("to_ical's abbreviations", () => {
  const starts = (lines, timeZone) => localStarts(Schedule.fromICal(lines.join('\n'), { timeZone }).occurrences())

  it.each([
    ['EET', 'Europe/Helsinki', '+02:00', '+03:00'],
    ['EST', 'America/New_York', '-05:00', '-04:00'],
    ['pst', 'Pacific Time (US & Canada)', '-08:00', '-07:00'],
    ['GMT', 'Europe/London', '+00:00', '+01:00'],
    ['-03', 'America/Santiago', '-03:00', '-04:00'],
    ['EST', 'Europe/Rome', '-05:00', '-05:00'],
  ])('%s with the timeZone %s', (tzid, timeZone, winter, summer) => {
    expect(starts([`DTSTART;TZID=${tzid}:20270104T090000`, 'RRULE:FREQ=MONTHLY;INTERVAL=6;COUNT=2'], timeZone)).toEqual(
      [`2027-01-04T09:00:00${winter}`, `2027-07-04T09:00:00${summer}`],
    )
  })

  it('tell the two times of a repeated hour apart', () => {
    const lines = ['DTSTART;TZID=CEST:20271031T023000', 'RDATE;TZID=CET:20271031T023000']
    expect(starts(lines, 'Europe/Rome')).toEqual(['2027-10-31T02:30:00+02:00', '2027-10-31T02:30:00+01:00'])
  })

  it('are refused if the zone does not use them', () => {
    expectRefusal('INVALID_TIME_ZONE', () => starts(['DTSTART;TZID=EEST:20270704T090000'], 'Europe/Rome'), /Helsinki/)
  })
})
