import { Schedule } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, localDays, localStarts, utc } from '../support'

const mondays = (options?) =>
  new Schedule({ startsAt: '2027-03-15T09:00', timeZone: 'Europe/Rome', duration: 'PT1H' }).repeatWeekly('monday', {
    count: 3,
    label: 'Class',
    ...options,
  })
const SECOND = '2027-03-22T09:00'

describe('moveOccurrence', () => {
  it('changes one occurrence, which keeps its place in order, its details and its original start', () => {
    const last = mondays().moveOccurrence(SECOND, { startsAt: '2027-04-01T10:00' }).last()
    expect(last.toJSON()).toMatchObject({
      startsAt: '2027-04-01T10:00:00+02:00',
      endsAt: '2027-04-01T11:00:00+02:00',
      label: 'Class',
    })
    expect(utc(last.originalStartMs)).toBe('2027-03-22T08:00:00Z')
  })

  it('is replaced by a second move, and undone by restoreOccurrence', () => {
    const schedule = mondays().moveOccurrence(SECOND, { startsAt: '2027-04-01T10:00', label: 'Extra' })
    schedule.moveOccurrence(SECOND, { startsAt: '2027-03-23T09:00' })
    expect(schedule.occurrences().map(({ label }) => label)).toEqual(['Class', 'Extra', 'Class'])
    expect(schedule.restoreOccurrence(SECOND).equals(mondays())).toBe(true)
  })

  it('is never merged with an occurrence that it lands on', () => {
    const schedule = mondays().moveOccurrence(SECOND, { startsAt: '2027-03-29T09:00' })
    expect(localDays(schedule.occurrences())).toEqual(['2027-03-15', '2027-03-29', '2027-03-29'])
  })

  it('takes an occurrence out of an exclusion, or into one', () => {
    const closed = () => mondays().addExclusion({ startsAt: '2027-03-22', endsAt: '2027-03-23' })
    expect(closed().moveOccurrence(SECOND, { startsAt: '2027-03-23T09:00' }).occurrences()).toHaveLength(3)
    expect(closed().moveOccurrence('2027-03-15T09:00', { startsAt: '2027-03-22T12:00' }).occurrences()).toHaveLength(1)
  })

  it.each([SECOND, '2027-03-23T09:00'])('loses to a later exception at %s', (time) => {
    const schedule = mondays().moveOccurrence(SECOND, { startsAt: '2027-03-23T09:00' }).addException(time)
    expect(localDays(schedule.occurrences())).toEqual(['2027-03-15', '2027-03-29'])
  })

  it('refuses a time at which nothing starts, and changes nothing', () => {
    const schedule = mondays()
    expectRefusal(
      'INVALID_ARGUMENT',
      () => schedule.moveOccurrence('2027-03-22T10:00', { startsAt: SECOND }),
      /no occurrence/,
    )
    expectRefusal('INVALID_ARGUMENT', () => schedule.moveOccurrence(SECOND, { startsAt: SECOND, duration: 5 }))
    expect(schedule.equals(mondays())).toBe(true)
  })
})

describe('splitAt', () => {
  it('keeps the count and the phase, and gives the time itself to the second half', () => {
    const whole = mondays({ interval: 2 })
    const [before, after] = whole.splitAt('2027-03-29T09:00')
    expect(localStarts(before.occurrences())).toEqual(['2027-03-15T09:00:00+01:00'])
    expect(localStarts(after.occurrences())).toEqual(['2027-03-29T09:00:00+02:00', '2027-04-12T09:00:00+02:00'])
    expect(whole.equals(mondays({ interval: 2 }))).toBe(true)
  })

  it('ends the first half of an endless schedule', () => {
    expect(
      mondays({ count: undefined })
        .splitAt('2030-01-01')
        .map((half) => half.isFinite),
    ).toEqual([true, false])
  })

  it('gives halves that can be stored when an exception rule begins after the cut', () => {
    const halves = mondays().addExceptionRule('FREQ=DAILY', { startsAt: '2027-03-28T09:00' }).splitAt('2027-03-20')
    const loaded = halves.map((half) => Schedule.fromJSON(half.toJSON()))
    expect(loaded.map((half) => localDays(half.occurrences()))).toEqual([['2027-03-15'], ['2027-03-22']])
  })

  it('keeps stored moves that leave one start for different halves', () => {
    const moves = ['2027-03-23T09:00:00', '2027-04-01T09:00:00'].map((to) => ({ from: '2027-03-22T09:00:00', to }))
    const halves = Schedule.fromJSON({ ...mondays().toJSON(), moves }).splitAt('2027-03-25')
    expect(halves.map((half) => localDays(half.occurrences()))).toEqual([
      ['2027-03-15', '2027-03-23'],
      ['2027-03-29', '2027-04-01'],
    ])
  })

  it('refuses a time that the clocks shift out of the year 9999', () => {
    const observances = [{ startsAt: '9999-12-31T23:00:00', offsetFrom: '+00:00', offsetTo: '+02:00' }]
    const schedule = Schedule.fromJSON({ ...mondays().toJSON(), timeZone: { name: 'Island', observances } })
    expectRefusal('INVALID_TIME', () => schedule.splitAt('9999-12-31T23:30'), /years 1 to 9999/)
  })

  it('gives a move to the half that it lands in', () => {
    const halves = mondays().moveOccurrence(SECOND, { startsAt: '2027-04-01T09:00' }).splitAt('2027-03-25')
    expect(halves.map((half) => localDays(half.occurrences()))).toEqual([['2027-03-15'], ['2027-03-29', '2027-04-01']])
  })
})

it('does not bring back in the first half what a later exception rule removed', () => {
  const schedule = new Schedule({ startsAt: '2027-03-01' })
    .repeatDaily({ count: 9 })
    .moveOccurrence('2027-03-08', { startsAt: '2027-03-02T12:00' })
    .addExceptionRule('FREQ=DAILY', { startsAt: '2027-03-07' })
  expect(schedule.splitAt('2027-03-03')[0].occurrences()).toHaveLength(2)
})
