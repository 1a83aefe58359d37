import { deepStrictEqual } from 'node:assert'
import { ostinato } from '../ostinato.mjs'

const DAY = 86_400_000
const HOLIDAYS = ['01-01', '02-25', '03-25', '04-24', '05-01', '06-25', '08-25', '10-03', '12-24', '12-25']

/** @typedef {(call: number) => unknown} Run */

/** @param {object} [options] */
const paydays = (options) =>
  new ostinato.Schedule({ startsAt: '2025-01-01T09:00', timeZone: 'Europe/London' }).repeatMonthlyByDay(25, options)

/**
 * The working day on or before each date.
 * @param {import('../../index.js').Occurrence[]} unrolled
 */
function rolledDayByDay(unrolled) {
  return unrolled.map(({ startDate }) => {
    let date = new Date(startDate)
    while (date.getUTCDay() % 6 === 0 || HOLIDAYS.includes(date.toISOString().slice(5, 10)))
      date = new Date(+date - DAY)
    return date.toISOString().slice(0, 10)
  })
}

/**
 * Pairs of calls, and how many times as long the second may take. Each answer is checked before it is timed.
 * @returns {[name: string, base: Run, other: Run, most: number][]}
 */
export function workingDayRuns() {
  const plain = paydays()
  /** @type {(holidays: (string | import('../../index.js').Schedule)[]) => import('../../index.js').Schedule} */
  const rolledAround = (holidays) => paydays({ workingDays: new ostinato.WorkingDays({ holidays }), roll: 'preceding' })
  /** @type {(schedule: typeof plain, ask: (schedule: typeof plain, call: number) => any) => Run} */
  const checked = (schedule, ask) => {
    deepStrictEqual(
      ask(schedule, 0).map(({ startDate }) => startDate),
      rolledDayByDay(ask(plain, 0)),
    )
    return (call) => ask(schedule, call)
  }

  const listed = rolledAround(HOLIDAYS.flatMap((day) => Array.from({ length: 20 }, (_, at) => `${2025 + at}-${day}`)))
  const twentyYears = (schedule) => schedule.occurrencesBetween(Date.UTC(2025, 0), Date.UTC(2045, 0))
  const ruled = rolledAround(
    HOLIDAYS.map((day) => new ostinato.Schedule({ startsAt: `2025-${day}` }).repeat('FREQ=YEARLY', { allDay: true })),
  )
  /** @type {(method: string) => [Run, Run]} */
  const nearAndFar = (method) => {
    const from = (year) => checked(ruled, (schedule, call) => schedule[method](10, Date.UTC(year, 1, 1 + (call % 300))))
    return [from(2026), from(2526)]
  }
  return [
    [
      'Twenty years of paydays around 200 holidays, over the rule unrolled',
      () => twentyYears(plain),
      checked(listed, twentyYears),
      3,
    ],
    ['A rolled query 500 years on, forward', ...nearAndFar('nextOccurrences'), 2],
    ['A rolled query 500 years on, backward', ...nearAndFar('previousOccurrences'), 2],
  ]
}
