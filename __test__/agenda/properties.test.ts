import { Agenda, Schedule } from 'ostinato'
import { afterEach, expect, it, vi } from 'vitest'
import { fc } from '../support'

const HOUR = 3_600_000
// The clocks go back in Rome within a day of this, and in New York within eight.
const ORIGIN = Date.parse('2027-10-30T12:00Z')

const halfHour = fc.integer({ min: -200, max: 400 }).map((count) => ORIGIN + (count * HOUR) / 2)
const duration = fc.constantFrom('PT0S', 'PT45M', 'P1D', 'P3D')
const rule = fc.constantFrom(
  'FREQ=MINUTELY;INTERVAL=30;COUNT=60',
  'FREQ=HOURLY;INTERVAL=5',
  'FREQ=DAILY',
  'FREQ=DAILY;BYHOUR=1,2,3',
  'FREQ=DAILY;UNTIL=20271102',
  'FREQ=WEEKLY;BYDAY=SU,TU',
  'FREQ=MONTHLY;BYMONTHDAY=-1',
  'FREQ=YEARLY;INTERVAL=3',
  'FREQ=DAILY;INTERVAL=5;BYMONTH=2;BYMONTHDAY=29',
  'FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30;UNTIL=25000101',
)

const edit = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(rule, duration).map(
      ([text, duration]) =>
        (s) =>
          s.repeat(text, { duration }),
    ),
  },
  fc.tuple(halfHour, duration).map(
    ([at, duration]) =>
      (s) =>
        s.addOccurrence(at, { duration, label: 'once' }),
  ),
  halfHour.map((at) => (s) => s.addExclusion({ startsAt: at, endsAt: at + 30 * HOUR })),
  halfHour.map((at) => (s) => s.addException(s.nextOccurrence(at)?.startMs ?? at)),
  fc.constant((s) => s.addExceptionRule('FREQ=WEEKLY;BYDAY=SA,MO', { allDay: true })),
  halfHour.map((startsAt) => (s) => {
    const first = s.first()
    return first === undefined ? s : s.moveOccurrence(first.originalStartMs, { startsAt })
  }),
)

const schedule = fc
  .tuple(
    halfHour,
    fc.constantFrom('UTC', 'Europe/Rome', 'America/New_York', '+05:30'),
    fc.array(edit, { maxLength: 4 }),
  )
  .map(([startsAt, timeZone, edits]) =>
    edits.reduce((built, apply) => apply(built), new Schedule({ startsAt, timeZone })),
  )

const time = fc
  .tuple(halfHour, fc.constantFrom(0, 0, 0, 0, 1, -1, 999, 9000 * HOUR, -9000 * HOUR, 3_000_000 * HOUR))
  .map(([at, shift]) => at + shift)

const id = fc.nat(11)
const change = fc.oneof({ weight: 3, arbitrary: fc.record({ id, schedule }) }, fc.record({ id }))
const between = fc.record({
  from: time,
  hours: fc.constantFrom(0, 0.5, 1, 7, 24, 200),
  match: fc.constantFrom('starting', 'starting', 'overlapping', 'contained'),
})
const next = fc.record({ after: time, n: fc.nat(40) })

function applyChange({ id, schedule }, ...holders) {
  for (const holder of holders) schedule ? holder.set(id, schedule) : holder.delete(id)
}

/** The reference: ask each schedule, in the order of a Map, and sort stably. */
function askEach(schedules, ask) {
  return [...schedules]
    .flatMap(([id, schedule]) => ask(schedule).map((occurrence) => ({ id, occurrence })))
    .sort((a, b) => a.occurrence.startMs - b.occurrence.startMs)
}

const text = (list) => list.map(({ id, occurrence: o }) => [id, o.startMs, o.endMs, o.label, o.originalStartMs].join())

afterEach(() => vi.useRealTimers())

it('answers as asking each schedule does, whatever came before', () => {
  const steps = fc.array(fc.oneof(change, between, next), { minLength: 30, maxLength: 60 })
  fc.assert(
    fc.property(steps, (steps) => {
      const [agenda, schedules] = [new Agenda(), new Map()]
      for (const step of steps) {
        if ('id' in step) {
          applyChange(step, agenda, schedules)
        } else if ('n' in step) {
          const expected = askEach(schedules, (each) => each.nextOccurrences(step.n, step.after)).slice(0, step.n)
          expect(text(agenda.nextOccurrences(step.n, step.after))).toEqual(text(expected))
        } else {
          const ask = (each) => each.occurrencesBetween(step.from, step.from + step.hours * HOUR, { match: step.match })
          expect(text(ask(agenda))).toEqual(text(askEach(schedules, ask)))
        }
      }
    }),
  )
})

it('watches what asking each schedule gives, as time passes and schedules change', async () => {
  const steps = fc.array(fc.record({ change, hours: fc.integer({ min: 1, max: 12 }), query: next }), { minLength: 10 })
  await fc.assert(
    fc.asyncProperty(steps, async (steps) => {
      // A quarter past the hour, when nothing starts.
      vi.useFakeTimers({ now: ORIGIN + HOUR / 4, toFake: ['Date', 'setTimeout', 'clearTimeout'] })
      const [agenda, schedules, stop] = [new Agenda(), new Map(), new AbortController()]
      const [seen, expected] = [[], []]
      const ended = (async () => {
        for await (const due of agenda.watch({ signal: stop.signal })) seen.push(due)
      })()
      for (const { change, hours, query } of steps) {
        const from = Date.now()
        applyChange(change, agenda, schedules)
        agenda.nextOccurrences(query.n, query.after)
        await vi.advanceTimersByTimeAsync(0)
        vi.setSystemTime(from + hours * HOUR - 1000)
        await vi.advanceTimersByTimeAsync(1000)
        // A watch that is catching up may have paused for a turn of the event loop.
        while (vi.getTimerCount() === 0) await new Promise(setImmediate)
        expected.push(...askEach(schedules, (each) => each.occurrencesBetween(from, Date.now())))
        expect(text(seen)).toEqual(text(expected))
      }
      stop.abort()
      await ended
    }),
  )
})
