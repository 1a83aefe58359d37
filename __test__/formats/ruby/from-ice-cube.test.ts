import { Schedule } from 'ostinato'
import { fromIceCube } from 'ostinato/ruby'
import { describe, expect, it } from 'vitest'
import { expectRefusal, localDays, localStarts, utcSpans } from '../../support'

const YAML = `---
:start_time:
  :time: &1 2027-03-22 08:30:00.000000000 Z
  :zone: Rome
:end_time:
  :time: 2027-03-22 09:15:00.000000000 Z
  :zone: Rome
:rrules:
- :validations:
    :day:
    - 1
    - 4
  :rule_type: IceCube::WeeklyRule
  :interval: 1
  :week_start: 0
  :count: 3
:rtimes:
- :time: 2027-04-03 10:00:00.000000000 Z
  :zone: Rome
:extimes:
- :time: *1
  :zone: Rome
`
const inRome = (time) => ({ time, zone: 'Rome' })
const HASH = {
  start_time: inRome('2027-03-22T08:30:00.000Z'),
  end_time: inRome('2027-03-22T09:15:00.000Z'),
  rrules: [{ validations: { day: [1, 4] }, rule_type: 'IceCube::WeeklyRule', interval: 1, week_start: 0, count: 3 }],
  rtimes: [inRome('2027-04-03T10:00:00.000Z')],
  extimes: [inRome('2027-03-22T08:30:00.000Z')],
}

const withRule = (start, type, fields = {}) =>
  fromIceCube({ start_time: start, rrules: [{ rule_type: `IceCube::${type}Rule`, ...fields }] })

describe('forms of input', () => {
  it.each([
    ['YAML', YAML],
    ['YAML with CRLF and a byte-order mark', `\ufeff${YAML.replaceAll('\n', '\r\n')}`],
    ['YAML with string keys', YAML.replace(/:([a-z_]+:)/g, '$1')],
    ['YAML of a Rails hash', YAML.replace('---', '--- !ruby/hash:ActiveSupport::HashWithIndifferentAccess')],
    ['YAML with bare CRs', YAML.replaceAll('\n', '\r')],
    ['UTF-8 bytes', Buffer.from(YAML)],
    ['UTF-16 bytes', Buffer.from(`\ufeff${YAML}`, 'utf16le')],
    ['JSON', JSON.stringify(HASH)],
    ['JSON with symbol keys', JSON.stringify(HASH).replace(/"(\w+)":/g, '":$1":')],
    [
      'old spellings',
      YAML.replace('start_time', 'start_date').replace('rtimes', 'rdates').replace('extimes', 'exdates'),
    ],
    ['an object', HASH],
  ])('reads %s', (_, stored) => {
    const schedule = fromIceCube(stored)
    expect(schedule).toBeInstanceOf(Schedule)
    expect(schedule.timeZone).toBe('Europe/Rome')
    expect(utcSpans(schedule.occurrences())).toEqual([
      '2027-03-25T08:30:00Z 2027-03-25T09:15:00Z',
      '2027-03-29T07:30:00Z 2027-03-29T08:15:00Z',
      '2027-04-03T10:00:00Z 2027-04-03T10:45:00Z',
    ])
  })

  it("reads Rails' own objects as data", () => {
    const schedule = fromIceCube(`---
:start_time: !ruby/object:ActiveSupport::TimeWithZone
  utc: 2027-01-04 14:00:00.000000000 Z
  zone: !ruby/object:ActiveSupport::TimeZone
    name: Eastern Time (US & Canada)
  time: 2027-01-04 09:00:00.000000000 Z
:duration: !ruby/object:ActiveSupport::Duration
  value: 3600
  parts:
    :hours: 1
`)
    expect(schedule.first()?.toJSON()).toMatchObject({
      startsAt: '2027-01-04T09:00:00-05:00',
      endsAt: '2027-01-04T10:00:00-05:00',
    })
  })

  it("takes a form's strings and nils", () => {
    const fields = { interval: '2', until: null, count: '2', validations: { day: ['2'] } }
    expect(localDays(withRule('2027-01-04 09:00:00 UTC', 'Weekly', fields).occurrences())).toEqual([
      '2027-01-05',
      '2027-01-19',
    ])
  })

  it('keeps the offset of a start without a zone, unless it is given one', () => {
    const stored = { start_time: '2027-03-27 09:00:00 +0100', rrules: [{ rule_type: 'IceCube::DailyRule' }] }
    expect(localStarts(fromIceCube(stored).first(2))[1]).toBe('2027-03-28T09:00:00+01:00')
    expect(localStarts(fromIceCube(stored, { timeZone: 'Rome' }).first(2))[1]).toBe('2027-03-28T09:00:00+02:00')
    expect(fromIceCube(HASH, { timeZone: 'Asia/Tokyo' }).timeZone).toBe('Europe/Rome')
  })
})

describe("ice_cube's meaning", () => {
  it.each([
    [
      'starts weeks on Sunday',
      '2027-01-04',
      'Weekly',
      { interval: 2, validations: { day: [0, 1] } },
      '2027-01-04 2027-01-17 2027-01-18',
    ],
    [
      'keeps a stored week start',
      '2027-01-04',
      'Weekly',
      { interval: 2, week_start: 1, validations: { day: [0, 1] } },
      '2027-01-04 2027-01-10 2027-01-18',
    ],
    ["falls back to a short month's last day", '2027-01-31', 'Monthly', {}, '2027-01-31 2027-02-28 2027-03-31'],
    ['falls back from a leap day', '2028-02-29', 'Yearly', {}, '2028-02-29 2029-02-28 2030-02-28'],
    [
      'falls back in named months',
      '2027-01-31',
      'Yearly',
      { validations: { month_of_year: [2, 4] } },
      '2027-02-28 2027-04-30 2028-02-29',
    ],
    [
      'skips a named day that a month lacks',
      '2027-01-31',
      'Monthly',
      { validations: { day_of_month: [31] } },
      '2027-01-31 2027-03-31 2027-05-31',
    ],
    [
      "keeps a yearly rule in its start's month",
      '2027-05-01',
      'Yearly',
      { validations: { day_of_month: [10] } },
      '2027-05-10 2028-05-10 2029-05-10',
    ],
    [
      'counts nth weekdays within the month',
      '2027-05-01',
      'Yearly',
      { validations: { day_of_week: { 1: [1] } } },
      '2027-05-03 2028-05-01 2029-05-07',
    ],
    [
      'counts them in a weekly rule too',
      '2027-01-01',
      'Weekly',
      { validations: { day_of_week: { 1: [1] } } },
      '2027-01-04 2027-02-01 2027-03-01',
    ],
    [
      'needs both kinds of weekday to match',
      '2027-01-01',
      'Monthly',
      { validations: { day: [1, 3], day_of_week: { 1: [-1], 2: [1] } } },
      '2027-01-25 2027-02-22 2027-03-29',
    ],
    [
      'reads days of the year',
      '2027-06-01',
      'Yearly',
      { validations: { day_of_year: [32, -1] } },
      '2027-12-31 2028-02-01 2028-12-31',
    ],
    [
      'includes the whole day of a date as until',
      '2027-01-04',
      'Daily',
      { until: '2027-01-05' },
      '2027-01-04 2027-01-05',
    ],
    ['includes a time as until', '2027-01-04', 'Daily', { until: '2027-01-05T09:00:00Z' }, '2027-01-04 2027-01-05'],
  ])('%s', (_, day, type, fields, days) => {
    expect(localDays(withRule(`${day}T09:00:00Z`, type, fields).first(3)).join(' ')).toBe(days)
  })

  it('steps an hourly rule in real time', () => {
    expect(localStarts(withRule(inRome('2027-10-30T23:00:00Z'), 'Hourly').first(3))).toEqual([
      '2027-10-31T01:00:00+02:00',
      '2027-10-31T02:00:00+02:00',
      '2027-10-31T02:00:00+01:00',
    ])
  })

  it('has its start as an occurrence only without rules, and nothing before it', () => {
    const stored = { start_time: '2027-01-04T09:00:00Z', rtimes: ['2027-01-01T09:00:00Z', '2027-01-06T09:00:00Z'] }
    const rrules = [{ rule_type: 'IceCube::WeeklyRule', count: 1, validations: { day: [2] } }]
    expect(localDays(fromIceCube(stored).occurrences())).toEqual(['2027-01-04', '2027-01-06'])
    expect(localDays(fromIceCube({ ...stored, rrules }).occurrences())).toEqual(['2027-01-05', '2027-01-06'])
  })

  it('gives a time once when two rules have it, and applies exception rules', () => {
    const weekly = (...day) => ({ rule_type: 'IceCube::WeeklyRule', validations: { day } })
    const stored = { start_time: '2027-01-04T09:00:00Z', rrules: [weekly(1, 2), weekly(1, 3)], exrules: [weekly(2)] }
    expect(localDays(fromIceCube(stored).first(3))).toEqual(['2027-01-04', '2027-01-06', '2027-01-11'])
  })

  it('matches exceptions although the start has a fraction of a second', () => {
    const schedule = fromIceCube({
      start_time: '2027-01-04T09:00:00.250Z',
      rrules: [{ rule_type: 'IceCube::DailyRule', until: '2027-01-06T09:00:00.250Z' }],
      extimes: ['2027-01-05T09:00:00.250Z'],
    })
    expect(localDays(schedule.occurrences())).toEqual(['2027-01-04', '2027-01-06'])
  })
})

describe('refusals', () => {
  const rule = (fields) => ({ ...HASH, rrules: [{ ...HASH.rrules[0], ...fields }] })

  it.each([
    ['INVALID_FORMAT', '', /the schedule is null/],
    ['INVALID_FORMAT', 7, /the schedule is 7/],
    ['INVALID_FORMAT', '{"start_time":', /not JSON/],
    ['INVALID_FORMAT', 'a: 1\nb: [', /line 2 of the YAML/],
    ['INVALID_FORMAT', YAML + YAML, /second document/],
    ['INVALID_FORMAT', Buffer.from([0x61, 0xe9, 0x3a]), /UTF-8/],
    ['INVALID_FORMAT', {}, /start_time is undefined/],
    ['INVALID_FORMAT', HASH.rrules[0], /rule without a start/],
    ['INVALID_FORMAT', { start_time: '03/04/2027' }, /start_time is "03\/04\/2027"/],
    ['INVALID_FORMAT', { ...HASH, end_time: '2020-01-01' }, /end_time .* before it starts/],
    ['INVALID_TIME_ZONE', { start_time: { time: '2027-01-04', zone: 'Atlantis' } }, /start_time\.zone is "Atlantis"/],
    ['INVALID_FORMAT', rule({ rule_type: 'Kernel' }), /rrules\[0\]\.rule_type is "Kernel"/],
    ['INVALID_FORMAT', rule({ interval: 0 }), /rrules\[0\]\.interval is 0/],
    ['INVALID_FORMAT', rule({ validations: { day: [1, 9] } }), /validations\.day\[1\] is 9/],
    ['INVALID_FORMAT', rule({ validations: { week_of_year: [1] } }), /unknown key "week_of_year"/],
    ['LIMIT_EXCEEDED', { ...HASH, rrules: Array(1001).fill(HASH.rrules[0]) }, /1000 rules/],
  ])('%s %#', (code, stored, message) => {
    expectRefusal(code, () => fromIceCube(stored as object), message)
  })

  it('refuses an unknown option', () => {
    expectRefusal('INVALID_ARGUMENT', () => fromIceCube(HASH, { timezone: 'Rome' } as object), /did you mean timeZone/)
  })
})
