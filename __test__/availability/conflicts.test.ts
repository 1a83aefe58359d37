import { describe, expect, it } from 'vitest'
import { expectRefusal } from '../support'
import { from, office, onMonday, span } from './support'

const once = (at, duration?) => from(at, duration).addOccurrence(at)
const bothWays = (a, b, within?) => {
  expect(b.conflictsWith(a, within)).toBe(a.conflictsWith(b, within))
  return a.conflictsWith(b, within)
}

describe('conflictsWith', () => {
  it('does not count touching', () => {
    const conflicts = (time) => bothWays(once(`2027-01-04T${time}`, 'PT1H'), office())
    expect(['08:00', '08:00:01', '16:59:59', '17:00'].map(conflicts)).toEqual([false, true, true, false])
  })

  it('counts an occurrence of no length where its instant is held', () => {
    expect(['09:00', '17:00'].map((time) => bothWays(once(`2027-01-04T${time}`), office()))).toEqual([true, false])
    expect(bothWays(once('2027-01-04T09:00'), once('2027-01-04T09:00'))).toBe(true)
  })

  it('finds the weeks in which only one side has changed its clocks', () => {
    const rome = from('2027-01-04T14:00', 'PT1H').repeatDaily()
    const newYork = from('2027-01-04T09:00', 'PT1H', { timeZone: 'America/New_York' }).repeatDaily()
    expect(bothWays(rome, newYork, span('2027-01-01', '2027-03-14'))).toBe(false)
    expect(bothWays(rome, newYork, span('2027-01-01', '2027-03-15'))).toBe(true)
  })

  it('looks only inside the span, which is read in its own zone', () => {
    const meeting = once('2027-01-04T16:00', 'PT3H')
    const spans = [onMonday('16:30', '16:31'), onMonday('17:00', '18:00'), onMonday('16:30', '16:30')]
    expect(spans.map((within) => bothWays(meeting, office(), within))).toEqual([true, false, false])
    expect(office('Europe/London').conflictsWith(meeting, onMonday('15:00', '15:30'))).toBe(true)
  })

  it('respects exceptions', () => {
    expect(bothWays(once('2027-01-04T10:00', 'PT1H'), office().addException('2027-01-04'))).toBe(false)
  })

  it('seeks through a dense schedule, whether it is endless or merely huge', () => {
    for (const count of [undefined, 2e9]) {
      const even = from('2027-01-01', 'PT1S').repeatSecondly({ interval: 2, count })
      const odd = from('2027-01-01T00:00:01', 'PT1S').repeatMonthlyByDay(1, { count: 1000 })
      expect(bothWays(even, odd)).toBe(false)
      expect(bothWays(even, odd.addOccurrence('2150-06-01T12:00'))).toBe(true)
    }
  })

  it('follows two daily schedules to the end of the calendar', () => {
    const daily = (time) => from(`2027-01-01T${time}`, 'PT1H', { endsAt: '9999-12-31' }).repeatDaily()
    expect(daily('09:00').conflictsWith(daily('10:00'))).toBe(false)
  })

  it('refuses what it cannot answer', () => {
    const alternate = (second) => from(`2027-01-01T00:00:0${second}`, 'PT1S').repeatSecondly({ interval: 2 })
    expectRefusal('LIMIT_EXCEEDED', () => alternate(0).conflictsWith(alternate(1), span('2027-01-01', '2127-01-01')))
    expectRefusal('UNBOUNDED', () => office().conflictsWith(office()), /span/)
    expectRefusal('INVALID_ARGUMENT', () => office().conflictsWith(onMonday('09:00', '10:00')), /^other is/)
    expectRefusal('INVALID_RANGE', () => office().conflictsWith(office(), onMonday('10:00', '09:00')), /^span.endsAt/)
  })
})
