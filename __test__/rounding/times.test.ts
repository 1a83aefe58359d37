import { ceilTime, floorTime, roundTime, toZoned } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, fc, utc } from '../support'

const ALL_THREE = [floorTime, roundTime, ceilTime]
const MINUTE = 60_000

/** Floor, round and ceil as `day`T`time`+`offset`. */
const local = (time, step, timeZone, origin?) =>
  ALL_THREE.map((to) =>
    toZoned(to(time, step, { timeZone, origin }), timeZone).iso.replace(/^.{8}(.{8}):00/, '$1'),
  ).join(' ')

it('rounds in UTC unless a zone is named or carried', () => {
  expect(utc(floorTime('2027-01-04T09:37+05:45', 'PT1H'))).toBe('2027-01-04T03:00:00Z')
  expect(utc(floorTime('2027-01-04T09:37[Asia/Kathmandu]', 'PT1H'))).toBe('2027-01-04T03:15:00Z')
})

it('follows the local clock at +05:45, and takes the later step at a tie', () => {
  expect(local('2027-01-04T09:30', { hours: 1 }, 'Asia/Kathmandu')).toBe('04T09:00+05:45 04T10:00+05:45 04T10:00+05:45')
})

it('works before 1970 and below a second', () => {
  expect(ALL_THREE.map((to) => to(-1100, 'PT0.25S').getTime())).toEqual([-1250, -1000, -1000])
})

it('counts steps from 1 January 1970, a Thursday, or from the origin', () => {
  expect(local('2027-01-12', 'P1W', 'Europe/Rome')).toBe('07T00:00+01:00 14T00:00+01:00 14T00:00+01:00')
  expect(local('2027-01-12', 'P1W', 'Europe/Rome', '2030-07-01')).toBe('11T00:00+01:00 11T00:00+01:00 18T00:00+01:00')
})

describe('at a clock change', () => {
  it.each([
    ['a 23-hour day', '2027-03-14T12:15', 'P1D', '14T00:00-05:00 14T00:00-05:00 15T00:00-04:00'],
    ['a 25-hour day', '2027-11-07T11:45', 'P1D', '07T00:00-04:00 08T00:00-05:00 08T00:00-05:00'],
    ['the first 01:20', '2027-11-07T01:20-04:00', 'PT15M', '07T01:15-04:00 07T01:15-04:00 07T01:30-04:00'],
    ['the second 01:20', '2027-11-07T01:20-05:00', 'PT15M', '07T01:15-05:00 07T01:15-05:00 07T01:30-05:00'],
    ['the turning point', '2027-11-07T01:55-04:00', 'PT15M', '07T01:45-04:00 07T01:00-05:00 07T01:00-05:00'],
    ['before a skipped step', '2027-03-14T01:30', 'PT2H', '14T00:00-05:00 14T03:00-04:00 14T03:00-04:00'],
    ['after a skipped step', '2027-03-14T03:10', 'PT2H', '14T03:00-04:00 14T03:00-04:00 14T04:00-04:00'],
  ])('rounds %s', (_, time, step, expected) => expect(local(time, step, 'America/New_York')).toBe(expected))

  it('begins a day once, where midnight is skipped or comes twice', () => {
    expect(local('2018-11-04T05:00', 'P1D', 'America/Sao_Paulo')).toBe('04T01:00-02:00 04T01:00-02:00 05T00:00-02:00')
    expect(local('2024-11-03T05:00', 'P1D', 'America/Havana')).toBe('03T00:00-04:00 03T00:00-04:00 04T00:00-05:00')
    expect(local('2011-12-29T20:00', 'P1D', 'Pacific/Apia')).toBe('29T00:00-10:00 31T00:00+14:00 31T00:00+14:00')
  })

  it('stays in the new day when the clocks turn back across midnight', () => {
    const rounded = local('2006-10-28T23:30-03:30', 'P1D', 'America/St_Johns')
    expect(rounded).toBe('29T00:00-02:30 29T00:00-02:30 30T00:00-03:30')
  })

  it('brackets its input with steps that round to themselves', () => {
    const changes = fc.constantFrom(
      ['America/New_York', '2027-03-14T07:00Z'],
      ['America/New_York', '2027-11-07T06:00Z'],
      ['Australia/Lord_Howe', '2027-04-03T15:00Z'],
      ['Australia/Lord_Howe', '2027-10-02T15:30Z'],
      ['America/Havana', '2024-11-03T05:00Z'],
      ['America/Sao_Paulo', '2018-02-18T02:00Z'],
      ['America/St_Johns', '2006-10-29T02:31Z'],
      ['Pacific/Apia', '2011-12-30T10:00Z'],
      ['Asia/Kathmandu', '1985-12-31T18:30Z'],
    )
    const steps = fc.constantFrom(1, 7, 15, 45, 60, 90, 120, 360, 1440, 10_080)
    const away = fc.oneof(fc.integer({ min: -150, max: 150 }), fc.integer({ min: -1500, max: 1500 }))
    fc.assert(
      fc.property(changes, steps, away, fc.constantFrom(0, 1, -1), ([timeZone, change], minutes, distance, nudge) => {
        const ms = Date.parse(change) + distance * MINUTE + nudge
        const allThree = (time) => ALL_THREE.map((to) => to(time, { minutes }, { timeZone }).getTime())
        const [floor, round, ceil] = allThree(ms)
        expect(floor).toBeLessThanOrEqual(ms)
        expect(ceil).toBeGreaterThanOrEqual(ms)
        expect(round).toBe(ms - floor < ceil - ms ? floor : ceil)
        for (const step of [floor, ceil]) {
          expect(allThree(step)).toEqual([step, step, step])
          const wall = step + toZoned(step, timeZone).offsetSeconds * 1000
          expect(wall % (minutes * MINUTE) === 0 || step === Date.parse(change)).toBe(true)
        }
      }),
      { numRuns: Number(process.env.RUNS ?? 2000) },
    )
  })
})

it.each([
  ['INVALID_ARGUMENT', [0, 'PT0S'], /longer than zero/],
  ['INVALID_ARGUMENT', [0, { minutes: -5 }], /negative/],
  ['INVALID_ARGUMENT', [0, 15], /no unit/],
  ['INVALID_ARGUMENT', [0, 'P1M'], /months/],
  ['INVALID_ARGUMENT', [0, 'PT1H', { timezone: 'UTC' }], /did you mean timeZone/],
  ['INVALID_TIME', ['noon', 'PT1H'], /^time/],
  ['INVALID_TIME', [0, 'PT1H', { origin: 'noon' }], /^origin/],
  ['INVALID_TIME_ZONE', [0, 'PT1H', { timeZone: 'CST' }], /^timeZone/],
])('throws %s for %j', (code, values, message) => {
  for (const to of ALL_THREE) expectRefusal(code, () => to(...values), message)
})

it.each([
  ['2027-01-04T09:00:00.000001Z'],
  ['20270104T090000,0004Z'],
  [Date.UTC(2027, 0, 4, 9) + 0.25],
  [{ epochMilliseconds: Date.UTC(2027, 0, 4, 9), epochNanoseconds: BigInt(Date.UTC(2027, 0, 4, 9)) * 1_000_000n + 1n }],
])('counts what is less than a millisecond (%#)', (time) => {
  expect([floorTime, roundTime, ceilTime].map((round) => round(time, 'PT1M').getUTCMinutes())).toEqual([0, 0, 1])
})
