import { toInstant, toZoned, transitionsBetween } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, fc, utc } from '../support'

describe('toZoned', () => {
  it('gives every field', () => {
    expect(toZoned('2027-07-04T22:30:15Z', 'Europe/Rome')).toEqual({
      year: 2027,
      month: 7,
      day: 5,
      hour: 0,
      minute: 30,
      second: 15,
      weekday: 1,
      offsetSeconds: 7200,
      abbreviation: 'CEST',
      isDst: true,
      iso: '2027-07-05T00:30:15+02:00',
    })
  })

  it.each([
    ['2027-07-01', 'Europe/Dublin', 'IST', true],
    ['2027-01-01', 'Europe/Dublin', 'GMT', false],
    ['9999-07-01', 'Europe/Dublin', 'IST', true],
    ['2027-01-01', 'Australia/Sydney', 'AEDT', true],
    ['2027-01-01', 'Asia/Dubai', '+04', false],
    ['2027-01-01', '-03:30', '-0330', false],
  ])('on %s calls %s %s, with isDst %s', (time, zone, abbreviation, isDst) => {
    expect(toZoned(time, zone)).toMatchObject({ abbreviation, isDst })
  })

  it('keeps milliseconds and the seconds of an old offset', () => {
    expect(toZoned(-1, 'Africa/Monrovia').iso).toBe('1969-12-31T23:15:29.999-00:44:30')
  })

  it('covers the years 1 to 9999', () => {
    expect(toZoned('0001-01-01', 'UTC')).toMatchObject({ year: 1, weekday: 1 })
    expectRefusal('INVALID_TIME', () => toZoned('9999-12-31T23:00Z', 'Asia/Tokyo'), /1 to 9999/)
  })
})

describe('toInstant', () => {
  const inNewYork = (text, options?) => utc(toInstant(text, 'America/New_York', options))

  it('shifts or rejects a skipped time', () => {
    expect(inNewYork('2027-03-14T02:30')).toBe('2027-03-14T07:30:00Z')
    expect(inNewYork('2027-03-14T03:00', { nonexistentTime: 'reject' })).toBe('2027-03-14T07:00:00Z')
    expectRefusal('INVALID_TIME', () => inNewYork('2027-03-14T02:00', { nonexistentTime: 'reject' }), /skip/)
  })

  it('chooses or rejects a repeated time', () => {
    expect(inNewYork('2027-11-07T01:30')).toBe('2027-11-07T05:30:00Z')
    expect(inNewYork('2027-11-07T01:30', { repeatedTime: 'last' })).toBe('2027-11-07T06:30:00Z')
    expect(inNewYork('2027-11-07T02:00', { repeatedTime: 'reject' })).toBe('2027-11-07T07:00:00Z')
    expectRefusal('INVALID_TIME', () => inNewYork('2027-11-07T01:00', { repeatedTime: 'reject' }), /twice/)
  })

  it('starts a day whose midnight is skipped at the jump', () => {
    expect(utc(toInstant('2018-11-04', 'America/Sao_Paulo'))).toBe('2018-11-04T03:00:00Z')
  })

  it('believes an offset', () => expect(inNewYork('2027-01-04T09:00+01:00')).toBe('2027-01-04T08:00:00Z'))

  it("refuses a schedule's 'skip'", () => {
    expectRefusal('INVALID_ARGUMENT', () => inNewYork('2027-01-04', { nonexistentTime: 'skip' }), /reject/)
  })

  it('undoes toZoned', () => {
    const zones = fc.constantFrom('America/New_York', 'Australia/Lord_Howe', 'Pacific/Apia', 'Africa/Casablanca')
    fc.assert(
      fc.property(zones, fc.nat(), fc.integer({ min: -7_200_000, max: 7_200_000 }), (zone, index, away) => {
        const changes = transitionsBetween(zone, '1900-01-01', '2100-01-01')
        const ms = changes[index % changes.length].at.getTime() + away
        const { iso } = toZoned(ms, zone)
        const wall = iso.replace(/[+-][\d:]+$/, '')
        expect(toInstant(iso, zone).getTime()).toBe(ms)
        expect(['first', 'last'].map((repeatedTime) => +toInstant(wall, zone, { repeatedTime }))).toContain(ms)
      }),
    )
  })
})

describe('transitionsBetween', () => {
  it('is half-open', () => {
    expect(transitionsBetween('Europe/Rome', '2027-03-28T01:00Z', '2027-10-31T01:00Z')).toEqual([
      {
        at: new Date('2027-03-28T01:00Z'),
        offsetSecondsBefore: 3600,
        offsetSeconds: 7200,
        abbreviation: 'CEST',
        isDst: true,
      },
    ])
    expect(transitionsBetween('Europe/Rome', '2027-03-28T01:00Z', '2027-03-28T01:00Z')).toEqual([])
  })

  it('includes a change of abbreviation alone', () => {
    expect(transitionsBetween('America/New_York', '1945-08-01', '1945-09-01')).toMatchObject([
      { offsetSecondsBefore: -14400, offsetSeconds: -14400, abbreviation: 'EPT' },
    ])
  })

  it('ends with the year 9999', () => {
    expect(transitionsBetween('Europe/Rome', '9999-01-01', 8.64e15)).toHaveLength(2)
    expect(transitionsBetween('+01:00', -8.64e15, 8.64e15)).toEqual([])
  })

  it('refuses a reversed range', () => expectRefusal('INVALID_RANGE', () => transitionsBetween('UTC', 1, 0)))
})
