import { runInNewContext } from 'node:vm'
import { Rule, Schedule, toZoned } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, fc, localStarts } from '../support'

const MS = Date.parse('2027-01-04T08:30Z')

/** Like a Temporal value, it has a tag and no keys of its own. */
const temporal = (type, members) => Object.create({ [Symbol.toStringTag]: `Temporal.${type}`, ...members })
const temporalDuration = (fields) => temporal('Duration', { sign: 1, nanoseconds: 0, ...fields })
const luxon = (type, zoneName) => ({ toMillis: () => MS, zone: { type }, zoneName })
const moment = (members?) => ({ toDate: () => new Date(MS), valueOf: () => MS, ...members })

const firstOf = (options, series?) => new Schedule({ startsAt: '2027-01-04', ...options }).repeatDaily(series).first()

describe('a time', () => {
  it.each([
    ['a Date', new Date(MS)],
    ['a Date from another realm', runInNewContext(`new Date(${MS})`)],
    ['milliseconds', MS],
    ['milliseconds with a fraction', MS + 999.5],
    ['wall text', '2027-01-04T09:30'],
    ['text with a space', '2027-01-04 09:30:00'],
    ['basic text', '20270104T093000'],
    ['text in UTC', '2027-01-04t08:30:00.123456789z'],
    ['text with an offset', '2027-01-04T03:30-05:00'],
    ["PostgreSQL's text", '2027-01-04 10:30:00+02'],
    ['text in another zone', '2027-01-04T17:30[Asia/Tokyo]'],
    ['text with annotations', '2027-01-04T17:30+09:00[!Asia/Tokyo][u-ca=iso8601]'],
    ['a Temporal.Instant', temporal('Instant', { epochMilliseconds: MS })],
    [
      'a Temporal.PlainDateTime',
      temporal('PlainDateTime', { year: 2027, day: 4, toString: () => '2027-01-04T09:30:00' }),
    ],
    ['a Luxon DateTime', luxon('iana', 'Asia/Tokyo')],
    ['a Moment or Day.js value', moment()],
  ])('may be %s', (_, startsAt) => {
    expect(firstOf({ startsAt, timeZone: 'Europe/Rome' }).startMs).toBe(MS)
  })

  it.each([
    ['RFC 9557 text', '2027-01-04T09:30[Europe/Rome]', 'Europe/Rome'],
    ['a ZonedDateTime', temporal('ZonedDateTime', { epochMilliseconds: MS, timeZoneId: 'Europe/Rome' }), 'Europe/Rome'],
    ['Luxon in a zone', luxon('iana', 'Europe/Rome'), 'Europe/Rome'],
    ['Luxon at an offset', luxon('fixed', 'UTC+5:30'), '+05:30'],
    ["Luxon in the host's zone", luxon('system', 'Asia/Tokyo'), 'UTC'],
    ['Moment in a zone', moment({ _z: { name: 'Europe/Rome' } }), 'Europe/Rome'],
    ['Day.js in a zone', moment({ $x: { $timezone: 'Europe/Rome' } }), 'Europe/Rome'],
    ['text with an offset', '2027-01-04T09:30+01:00', 'UTC'],
  ])('as %s gives a schedule its zone', (_, startsAt, timeZone) => {
    expect(firstOf({ startsAt })).toMatchObject({ startMs: MS, timeZone })
  })

  it('reads the same with a T as with a space, to any precision', () => {
    const dates = fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true })
    fc.assert(
      fc.property(dates, fc.constantFrom(16, 19, 23), fc.constantFrom('', 'Z'), (date, length, suffix) => {
        const text = date.toISOString().slice(0, length) + suffix
        expect(toZoned(text, '+05:30').iso).toBe(toZoned(text.replace('T', ' '), '+05:30').iso)
      }),
    )
  })

  it('is the start of the local day if it is a bare date', () => {
    for (const startsAt of [
      '2027-01-04',
      temporal('PlainDate', { year: 2027, day: 4, toString: () => '2027-01-04' }),
    ]) {
      expect(localStarts([firstOf({ startsAt, timeZone: 'Asia/Tokyo' })])).toEqual(['2027-01-04T00:00:00+09:00'])
    }
  })

  it.each([
    ...['', 'tomorrow', '03/04/2027', '2027-02-29', '2027-13-01', '2027-01', '2027-01-04T25:00', '1799999999000'],
    ...['2027-01-04T09:30+24:00', '2027-01-04T09:30+05:00[Europe/Rome]', '0000-12-31', '+010000-01-01'],
    ...[NaN, Infinity, 9e15, null, true, 1n, Symbol('time'), {}, new Date(NaN), { toMillis: () => NaN }],
  ])('is refused if it is %o', (startsAt) => {
    expectRefusal('INVALID_TIME', () => new Schedule({ startsAt }), /^startsAt is /)
  })
})

describe('a duration', () => {
  it.each([
    [{ weeks: 1, days: 1, hours: 1, minutes: 1, seconds: 1 }, 8 * 86_400 + 3661],
    [{ hours: 1.5 }, 5400],
    [{ minutes: 0 }, 0],
    ['P1W1DT1H1M1S', 8 * 86_400 + 3661],
    ['pt15m', 900],
    ['PT0,5H', 1800],
    [temporalDuration({ hours: 2, milliseconds: 3000 }), 7203],
  ])('may be %o', (duration, seconds) => {
    const { startMs, endMs } = firstOf({ duration })
    expect(endMs - startMs).toBe(seconds * 1000)
  })

  it.each([
    [15, /no unit/],
    ['15', /PT15M/],
    ['P', /PT15M/],
    [{}, /PT15M/],
    [{ minutes: '15' }, /PT15M/],
    [{ minute: 15 }, /minute/],
    ['-PT1H', /negative/],
    [{ hours: 1, minutes: -1 }, /negative/],
    ['P1M', /months and years/],
    [temporalDuration({ years: 1 }), /months and years/],
    [{ days: 0.5 }, /whole/],
    ['PT0.5S', /whole number of seconds/],
    [{ weeks: 1e9 }, /10,000 years/],
  ])('is refused if it is %o', (duration, message) => {
    expectRefusal('INVALID_ARGUMENT', () => firstOf({ duration }), message)
  })
})

describe('a time of day', () => {
  it.each([
    ['09:30', '09:30:00'],
    ['9:30:15', '09:30:15'],
    [{ hour: 9 }, '09:00:00'],
    [{ minute: 5, second: 6 }, '00:05:06'],
    [temporal('PlainTime', { hour: 9, minute: 30, second: 15 }), '09:30:15'],
  ])('may be %o', (timeOfDay, time) => {
    expect(firstOf({}, { timeOfDay }).toJSON().startsAt).toBe(`2027-01-04T${time}+00:00`)
  })

  it.each([
    ...['24:00', '09:60', '09:30Z', 930, { hour: 24 }, { hour: 9.5 }, { hour: '9' }],
    ...[temporal('Instant', { epochMilliseconds: MS }), temporalDuration({ hours: 7 })],
  ])('is refused if it is %o', (timeOfDay) => {
    expectRefusal('INVALID_TIME', () => firstOf({}, { timeOfDay }), /^timeOfDay/)
  })
})

describe('a span', () => {
  const daily = () => new Schedule({ startsAt: '2027-01-04T08:30' }).repeatDaily({ count: 2, duration: 'PT1H' })

  it('may be times, milliseconds or an occurrence', () => {
    const spans = [{ startsAt: '2027-01-04', endsAt: MS + 1 }, { startMs: MS, endMs: MS + 1 }, daily().first()]
    for (const span of [...spans, structuredClone(daily().first()), daily().first().toJSON()]) {
      expect(localStarts(daily().addExclusion(span).occurrences())).toEqual(['2027-01-05T08:30:00+00:00'])
    }
  })

  it.each([{ startsAt: MS }, { start: 1, end: 2 }, { startMs: '1', endMs: '2' }, null])(
    'is refused if it is %o',
    (span) => {
      expectRefusal('INVALID_ARGUMENT', () => daily().addExclusion(span), /startsAt, endsAt/)
    },
  )
})

describe('weekdays and months', () => {
  it('are names, short forms or numbers', () => {
    for (const day of ['Sunday', 'SUN', 'su', 0]) expect(`${Rule.weekly().weekdays(day)}`).toBe('FREQ=WEEKLY;BYDAY=SU')
    for (const month of ['MARCH', 'mar', 3]) expect(Rule.yearly().months(month).parts.months).toEqual([3])
  })

  it('are never guessed', () => {
    for (const day of ['s', 'lunedì', '1', null]) expectRefusal('INVALID_ARGUMENT', () => Rule.weekly().weekdays(day))
    expectRefusal('INVALID_ARGUMENT', () => Rule.yearly().months('ma'))
    expectRefusal('INVALID_RULE', () => Rule.weekly().weekdays(7), /0 to 6/)
    expectRefusal('INVALID_RULE', () => Rule.yearly().months(0), /1 to 12/)
  })
})
