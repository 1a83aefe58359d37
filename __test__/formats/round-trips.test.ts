import { parseCalendar, Schedule, writeCalendar } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { fc } from '../support'
import { recipe, scheduleFrom, spansOf, WINDOW, wallTime } from '../support/schedules'

const shown = (schedule) =>
  JSON.stringify(schedule.occurrencesBetween(...WINDOW).map((found) => [...Object.values(found), found.id, found.data]))

/** Gives `undefined` for a refusal, which only a schedule without an end may get. */
function unlessEndless(schedule, write) {
  try {
    return write()
  } catch (error) {
    if (schedule.isFinite || !['UNSUPPORTED', 'LIMIT_EXCEEDED'].includes(error.code)) throw error
    return undefined
  }
}

describe('a random schedule', () => {
  it('is the same after JSON', () => {
    fc.assert(
      fc.property(recipe, (steps) => {
        const schedule = scheduleFrom(steps)
        const loaded = Schedule.fromJSON(JSON.stringify(schedule))
        expect(loaded.equals(schedule)).toBe(true)
        expect(shown(loaded)).toBe(shown(schedule))
      }),
    )
  })

  it('finds each of its occurrences by an id of its own', () => {
    fc.assert(
      fc.property(recipe, fc.option(wallTime), (steps, splitAt) => {
        const schedule = splitAt === null ? scheduleFrom(steps) : scheduleFrom(steps).splitAt(splitAt)[1]
        const all = schedule.occurrencesBetween(WINDOW[0], '2028-01-01')
        expect(new Set(all.map(({ id }) => id)).size).toBe(all.length)
        const loaded = Schedule.fromJSON(JSON.stringify(schedule))
        const facts = (found) => [found, found?.id, found?.seriesId, found?.originalStartMs]
        expect(JSON.stringify(all.map(({ id }) => facts(loaded.occurrence(id))))).toBe(JSON.stringify(all.map(facts)))
      }),
    )
  })

  it('is the sum of the halves of a split, which survive JSON', () => {
    fc.assert(
      fc.property(recipe, wallTime, (steps, time) => {
        const schedule = scheduleFrom(steps)
        const [before, after] = schedule.splitAt(time).map((half) => Schedule.fromJSON(half.toJSON()))
        expect([...spansOf(before), ...spansOf(after)].sort()).toEqual(spansOf(schedule))
        expect([before.occursBetween(time, WINDOW[1]), after.occursBetween(WINDOW[0], time)]).toEqual([false, false])
      }),
    )
  })

  it('has the same occurrences after writeCalendar and parseCalendar', () => {
    let [tried, written] = [0, 0]
    fc.assert(
      fc.property(recipe, fc.option(wallTime), (steps, splitAt) => {
        const schedule = splitAt === null ? scheduleFrom(steps) : scheduleFrom(steps).splitAt(splitAt)[1]
        const text = unlessEndless(schedule, () => writeCalendar(schedule))
        tried++
        if (text === undefined) return
        written++
        const calendar = parseCalendar(text)
        expect(calendar.warnings).toEqual([])
        expect(spansOf(calendar)).toEqual(spansOf(schedule))
        expect(spansOf(parseCalendar(writeCalendar(calendar)))).toEqual(spansOf(schedule))
      }),
    )
    expect(written / tried).toBeGreaterThan(0.85)
  })

  it('has the same occurrences after toICal and fromICal, or is refused', () => {
    let [tried, written] = [0, 0]
    fc.assert(
      fc.property(recipe, (steps) => {
        const schedule = scheduleFrom(steps)
        let text: string
        tried++
        try {
          text = schedule.toICal()
        } catch (error) {
          expect(['UNSUPPORTED', 'LIMIT_EXCEEDED']).toContain(error.code)
          return
        }
        written++
        expect(spansOf(Schedule.fromICal(text), false)).toEqual(spansOf(schedule, false))
      }),
    )
    expect(written / tried).toBeGreaterThan(0.3)
  })
})
