import { parseCalendar, Schedule, writeCalendar } from 'ostinato'
import { expect, it } from 'vitest'
import { fc } from '../support'
import { DAY, ListModel, textOf } from './list-model'
import { stored } from './support'

const HOUR = 3_600_000
const someOf = (fields) => fc.record(fields, { requiredKeys: [] })
// The clocks skip or repeat 02:30 on some Sundays of these months.
const time = fc.constantFrom(0, 2.5 * HOUR, 9 * HOUR, 23.5 * HOUR)
const wall = fc.tuple(fc.integer({ min: 5, max: 30 }), time).map(([day, ms]) => Date.UTC(2027, 2, day) + ms)
const series = fc.record({
  shape: fc.constantFrom(
    ['daily', 'FREQ=DAILY'],
    ['daily', 'FREQ=DAILY;INTERVAL=3'],
    ['weekly', 'FREQ=WEEKLY'],
    ['weekly', 'FREQ=WEEKLY;BYDAY=SU,WE'],
    ['weekly', 'FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,FR'],
    ['weekly', 'shortcut'],
    ['monthly', 'FREQ=MONTHLY;BYMONTHDAY=14'],
    ['once'],
  ),
  end: fc.constantFrom('count', 'until', 'endsAt'),
  wall,
  isNamed: fc.boolean(),
})
const step = fc.record({
  call: fc.constantFrom('edit', 'edit', 'edit', 'edit', 'cancel', 'restore'),
  pick: fc.nat(),
  scope: fc.constantFrom('this', 'this', 'following', 'all'),
  drag: fc.option(fc.tuple(fc.constantFrom(0, 0, 0, -8, -2, -1, 1, 3, 7), time), { nil: undefined, freq: 3 }),
  fields: someOf({
    minutes: fc.constantFrom(0, 30, 90),
    label: fc.constantFrom(null, 'X', 'Y'),
    data: fc.constantFrom(null, false, [], { room: 1 }),
  }),
  isStored: fc.boolean(),
})

function build(timeZone, list) {
  const empty = () => new Schedule({ startsAt: '2027-03-01', timeZone })
  const [schedule, model] = [empty(), new ListModel(timeZone)]
  for (const [index, { shape, end, wall, isNamed }] of list.entries()) {
    const [kind, rule] = shape
    // Lengths differ, so that no two series merge before they are edited.
    const details = { minutes: 10 + index, label: `S${index}`, data: isNamed ? undefined : index }
    const options = {
      duration: { minutes: details.minutes },
      label: details.label,
      data: details.data,
      id: isNamed ? `s ${index}` : undefined,
    }
    const bounds = { ...options, startsAt: textOf(wall), endsAt: end === 'endsAt' ? '2027-05-20' : undefined }
    const ending = { count: ';COUNT=7', until: ';UNTIL=20270515', endsAt: '' }[end]
    const add = (to) => {
      if (kind === 'once') return to.addOccurrence(textOf(wall), options)
      if (rule === 'shortcut') return to.repeatWeekly('sun', { ...bounds, interval: 2, count: 5 })
      return to.repeat(rule + ending, bounds)
    }
    add(schedule)
    // In UTC a start is its own wall time.
    model.add(
      kind,
      add(new Schedule({ startsAt: '2027-03-01' }))
        .occurrences()
        .map(({ startMs }) => startMs),
      details,
    )
  }
  return [schedule, model]
}

const facts = ({ startMs, endMs, label, data, originalStartMs }) =>
  JSON.stringify([startMs, endMs, label, data, originalStartMs])
const spans = (occurrences) => occurrences.map(({ startMs, endMs, label }) => `${startMs} ${endMs} ${label}`).sort()

/** Also learns the ids that are new. */
function expectAlike(schedule, model) {
  const all = schedule.occurrences()
  expect(all.map(facts).sort()).toEqual(model.live.map((item) => facts(model.shown(item))).sort())
  expect(new Set(all.map(({ id }) => id)).size).toBe(all.length)
  const known = new Set(model.items.map(({ id }) => id))
  for (const item of model.live) {
    const wanted = facts(model.shown(item))
    const alike = all.filter((one) => facts(one) === wanted && !known.has(one.id))
    if (item.id === undefined && alike.length === 1) item.id = alike[0].id
    if (item.id !== undefined) expect(facts(schedule.occurrence(item.id))).toBe(wanted)
  }
  for (const one of all) {
    expect(schedule.indexOf(one)).toBe(all.filter(({ seriesId }) => seriesId === one.seriesId).indexOf(one))
  }
  const cancelled = schedule.series.flatMap((row) => row.cancelled)
  const gone = model.items.filter(({ isCancelled }) => isCancelled)
  expect(cancelled.map((one) => one.originalStartMs).sort()).toEqual(gone.map((item) => model.msOf(item.wall)).sort())
  for (const { id } of cancelled) expect(schedule.occurrence(id)).toBeUndefined()
  const ends = all.map(({ endMs }) => endMs)
  expect(schedule.bounds()).toEqual(all[0] && { startMs: all[0].startMs, endMs: Math.max(...ends) })
}

/** The rows alone give every original start. */
function expectTrueRows(schedule, model) {
  const rebuilt = new Schedule({ startsAt: '2027-03-01', timeZone: schedule.timeZone })
  for (const { rule, cancelled, startsAt, endsAt, timeOfDay, ...details } of schedule.series) {
    if (rule === undefined) rebuilt.addOccurrence(startsAt, details)
    else rebuilt.repeat(rule, { startsAt, endsAt, timeOfDay, ...details })
  }
  const starts = rebuilt.occurrences().map(({ startMs }) => startMs)
  expect(starts.sort()).toEqual(model.items.map((item) => model.msOf(item.wall)).sort())
}

it('gives what a plain list gives after any edits, with or without JSON between them', () => {
  const counts = { retimed: 0, refused: 0 }
  const zone = fc.constantFrom('UTC', 'Europe/Rome', 'America/New_York', 'Australia/Sydney')
  fc.assert(
    fc.property(
      zone,
      fc.array(series, { minLength: 1, maxLength: 3 }),
      fc.array(step, { minLength: 4, maxLength: 12 }),
      (timeZone, list, steps) => {
        let [schedule, model] = build(timeZone, list)
        const unstored = schedule.clone()
        expectAlike(schedule, model)
        for (const { call, pick, scope, drag, fields, isStored } of steps) {
          const targets = (call === 'restore' ? model.items : model.live).filter(({ id }) => id !== undefined)
          const target = targets[pick % targets.length]
          if (target === undefined) continue
          const start = drag && Math.floor(target.wall / DAY + drag[0]) * DAY + drag[1]
          const { minutes, ...rest } = fields
          // Without data, the halves of an unnamed series could merge, which the list does not model.
          if (scope !== 'this' && rest.data === null) rest.data = 0
          const changes = {
            startsAt: drag && textOf(start),
            duration: minutes === undefined ? undefined : { minutes },
            ...rest,
          }
          const options = { scope, ...(call === 'edit' && changes) }
          const isRetiming = call === 'edit' && drag !== undefined && model.inScope(target, scope) !== undefined
          try {
            schedule[call](target.id, options)
          } catch (error) {
            if (!isRetiming || error.code !== 'UNSUPPORTED') throw error
            expect(schedule.toJSON()).toEqual(unstored.toJSON())
            // Only a day that meets another, or leaves its step or its month, has no rule.
            expect(target.series.kind === 'daily' || drag[0] === 0).toBe(false)
            counts.refused++
            continue
          }
          if (isRetiming) counts.retimed++
          unstored[call](target.id, options)
          model[call](target, scope, { ...fields, ...rest, ...(drag && { start }) })
          if (isStored) schedule = stored(schedule)
          expectAlike(schedule, model)
          expect(schedule.equals(unstored)).toBe(true)
        }
        expectTrueRows(schedule, model)
        const written = parseCalendar(writeCalendar(schedule)).occurrencesBetween('2026-01-01', '2029-01-01')
        expect(spans(written)).toEqual(spans(schedule.occurrences()))
      },
    ),
  )
  expect(counts.retimed).toBeGreaterThan(5 * counts.refused)
}, 600_000)
