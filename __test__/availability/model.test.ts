import { Availability, findSlots, Schedule, toZoned } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { fc } from '../support'

// The model is a row of minutes around a clock change. All times here are indexes into that row.
const MINUTE = 60_000
const DAY = 1440
const LENGTH = 12 * DAY
/** Questions stay inside this, so that buffers and recurring requests stay inside the row. */
const [EARLIEST, LATEST] = [3 * DAY, 7 * DAY]

const CHANGES = [
  ['America/New_York', '2027-03-14T07:00Z'],
  ['America/New_York', '2027-11-07T06:00Z'],
  ['Europe/London', '2027-10-31T01:00Z'],
  ['Australia/Lord_Howe', '2027-04-03T15:00Z'],
  ['Australia/Lord_Howe', '2027-10-02T15:30Z'],
  ['America/Santiago', '2024-09-08T04:00Z'],
  ['America/Santiago', '2024-04-07T03:00Z'],
  ['America/Havana', '2023-11-05T05:00Z'],
  ['Pacific/Apia', '2011-12-30T10:00Z'],
  ['Asia/Kolkata', '2027-03-28T01:00Z'],
]
const OTHER_ZONES = ['Europe/Rome', 'America/New_York', 'Asia/Kathmandu']

const range = (start, end) => Array.from({ length: Math.max(end - start, 0) }, (_, index) => start + index)
const minutesOf = ([start, end]) => range(start, Math.max(end, start + 1))

class Scene {
  constructor([zone, change]) {
    this.zone = zone
    this.originMs = Date.parse(change) - 5 * DAY * MINUTE
    this.walls = range(0, LENGTH).map((at) => this.ms(at) / MINUTE + toZoned(this.ms(at), zone).offsetSeconds / 60)
  }

  ms = (minute) => this.originMs + minute * MINUTE
  span = ([start, end]) => ({ startMs: this.ms(start), endMs: this.ms(end) })
  pair = ({ startMs, endMs }) => [startMs, endMs].map((ms) => (ms - this.originMs) / MINUTE)
  pairs = (schedule) =>
    schedule.occurrencesBetween(this.ms(0), this.ms(LENGTH), { match: 'overlapping' }).map(this.pair)

  schedule({ zone, series }) {
    const schedule = new Schedule({ startsAt: this.ms(0), timeZone: zone ?? this.zone })
    for (const { rule, start, duration } of series) schedule.repeat(rule, { startsAt: this.ms(start), duration })
    return schedule
  }

  /** A `Span` or a `Schedule`, with its minutes. */
  claim(plan) {
    if (Array.isArray(plan)) return { value: this.span(plan), pairs: [plan] }
    const value = this.schedule(plan)
    return { value, pairs: this.pairs(value) }
  }

  /** The first minute at which the clock has reached `wall`. */
  reaching = (wall) => this.walls.findIndex((shown) => shown >= wall)

  /** The same wall time on another day. One that is skipped moves on by the length of the gap. */
  plusDays(at, days) {
    if (days === 0) return at
    const wall = this.walls[at] + days * DAY
    const first = this.walls.indexOf(wall)
    const beforeGap = this.reaching(wall) - 1
    const moved = first >= 0 ? first : beforeGap + wall - this.walls[beforeGap]
    return days > 0 ? Math.max(moved, at) : Math.min(moved, at)
  }
}

class Model {
  open = new Uint8Array(LENGTH)
  busy = new Uint8Array(LENGTH)
  load = new Int32Array(LENGTH)

  constructor(scene, plan) {
    const [open, ...busy] = [plan.open, ...plan.busy].map((claim) => scene.claim(claim))
    const mark = (row, { pairs }) => pairs.map(([start, end]) => row.fill(1, Math.max(start, 0), end))
    mark(this.open, open)
    for (const claim of busy) mark(this.busy, claim)
    this.capacity = plan.capacity
    this.real = new Availability({ open: open.value, busy: busy.map(({ value }) => value), capacity: plan.capacity })
  }

  isClear = (at) => !this.busy[at] && this.load[at] < this.capacity
  isFree = (at) => this.open[at] === 1 && this.isClear(at)

  change(pairs, by) {
    for (const [start, end] of pairs) for (const at of range(start, end)) this.load[at] += by
  }

  /** Gives the refusal, if there is one. */
  book(pairs) {
    for (const [index, pair] of pairs.entries()) {
      if (!minutesOf(pair).every(this.isFree)) {
        this.change(pairs.slice(0, index), -1)
        const isClosed = minutesOf(pair).some((at) => !this.open[at] || this.busy[at])
        return { reason: isClosed ? 'closed' : 'full', at: pair }
      }
      this.change([pair], 1)
    }
  }

  freeBetween(start, end) {
    const spans = []
    for (const at of range(start, end).filter(this.isFree)) {
      if (spans.at(-1)?.[1] === at) spans.at(-1)[1]++
      else spans.push([at, at + 1])
    }
    return spans
  }
}

const scenes = new Map()
const aScene = fc.constantFrom(...CHANGES).map((change) => {
  if (!scenes.has(change))
    scenes.set(change, Object.assign(new Scene(change), { [fc.toStringMethod]: () => `${change}` }))
  return scenes.get(change)
})

/** Mostly on quarters of an hour, so that things often touch. */
const minutes = (least, most) =>
  fc
    .tuple(fc.noBias(fc.integer({ min: least / 15, max: most / 15 })), fc.constantFrom(0, 0, 0, 1, 7))
    .map(([q, m]) => q * 15 + m)
const aTime = fc.oneof(minutes(EARLIEST, LATEST), minutes(5 * DAY - 180, 5 * DAY + 180))
const aSpan = fc
  .tuple(aTime, fc.oneof(minutes(0, 45), minutes(0, 300)))
  .map(([start, length]) => [start, start + length])
const lasting = (least, most) => minutes(least, most).map((length) => ({ minutes: length }))
const aSchedule = (series) =>
  fc.record({
    zone: fc.option(fc.constantFrom(...OTHER_ZONES), { freq: 2 }),
    series: fc.array(series, { minLength: 1, maxLength: 3 }),
  })
const seriesOf = (rules, duration, start = minutes(-30 * DAY, EARLIEST)) =>
  fc.record({ rule: fc.constantFrom(...rules), start, duration })

const openHours = aSchedule(
  fc.oneof(
    seriesOf(['FREQ=DAILY', 'FREQ=WEEKLY;BYDAY=MO,FR,SA,SU'], lasting(480, DAY)),
    seriesOf(['FREQ=DAILY', 'FREQ=DAILY;INTERVAL=3'], fc.constantFrom('P1D', 'P2D', 'P40D', 'PT0S')),
    seriesOf(['FREQ=MINUTELY;INTERVAL=15', 'FREQ=HOURLY'], lasting(0, 75)),
  ),
)
const busySchedule = aSchedule(seriesOf(['FREQ=DAILY', 'FREQ=HOURLY;INTERVAL=11', 'FREQ=WEEKLY'], lasting(0, 60)))
const aRoom = fc.record({
  open: openHours,
  busy: fc.array(fc.oneof(aSpan, aSpan, busySchedule), { maxLength: 3 }),
  capacity: fc.integer({ min: 1, max: 3 }),
})
const FINITE_RULES = ['FREQ=DAILY;COUNT=3', 'FREQ=HOURLY;COUNT=4', 'FREQ=MINUTELY;INTERVAL=20;COUNT=5']
const aRequest = fc.oneof(aSpan, aSchedule(seriesOf(FINITE_RULES, lasting(0, 75), aTime)))
const aWindow = fc.tuple(minutes(EARLIEST, 5 * DAY), minutes(5 * DAY + 15, LATEST))

describe('against a minute-by-minute model', () => {
  it('bookings and cancellations never exceed capacity, and nothing that fits is refused', () => {
    const action = fc.oneof(
      { weight: 5, arbitrary: fc.record({ book: aRequest }) },
      { weight: 2, arbitrary: fc.record({ cancel: fc.nat() }) },
      { weight: 1, arbitrary: fc.constant({ reload: true }) },
    )
    const seen = new Set()
    const actions = fc.array(action, { minLength: 10, maxLength: 40 })
    fc.assert(
      fc.property(aScene, aRoom, actions, aWindow, (scene, plan, actions, [start, end]) => {
        const model = new Model(scene, plan)
        const booked = []
        for (const { book, cancel, reload } of actions) {
          if (reload) model.real = Availability.fromJSON(JSON.stringify(model.real))
          else if (book) {
            const { value, pairs } = scene.claim(book)
            const refusal = model.book(pairs)
            seen.add(refusal?.reason ?? 'ok')
            expect(model.real.allows(value)).toBe(refusal === undefined)
            const { ok, id, reason, at } = model.real.book(value)
            expect(ok ? undefined : { reason, at: scene.pair(at) }).toEqual(refusal)
            if (ok) booked.push({ id, pairs })
          } else if (booked.length > 0) {
            const booking = booked[cancel % booked.length]
            expect(model.real.cancel(booking.id)).toBe(booking.pairs !== undefined)
            model.change(booking.pairs ?? [], -1)
            booking.pairs = undefined
          }
          expect(model.load.findIndex((count) => count > plan.capacity)).toBe(-1)
        }
        expect(booked.map(({ id }) => id)).toEqual(range(1, booked.length + 1))
        expect(model.real.freeBetween(scene.ms(start), scene.ms(end)).map(scene.pair)).toEqual(
          model.freeBetween(start, end),
        )
      }),
    )
    expect([...seen].sort()).toEqual(['closed', 'full', 'ok'])
  })

  it('no slot is missed or invented', () => {
    const length = (least, most) =>
      fc.record({
        days: fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 1),
        minutes: fc.oneof(fc.constant(least), minutes(least, most)),
      })
    const aSearch = fc.record({
      duration: fc.oneof(length(15, 150), length(15, 150), length(15, 150), fc.constant({ days: 1, minutes: 0 })),
      step: fc.constantFrom(15, 30, 45, 50, 60, 420, DAY, DAY + 360, 2 * DAY),
      bufferBefore: length(0, 60),
      bufferAfter: length(0, 60),
      require: fc.nat(2),
      limit: fc.option(fc.nat(30), { nil: undefined, freq: 2 }),
    })
    const people = fc.array(fc.tuple(aRoom, fc.array(aRequest, { maxLength: 8 })), { minLength: 1, maxLength: 4 })
    let total = 0
    fc.assert(
      fc.property(aScene, people, aSearch, aWindow, (scene, people, search, window) => {
        const models = people.map(([plan, requests]) => {
          const model = new Model(scene, plan)
          for (const { value, pairs } of requests.map((request) => scene.claim(request))) {
            expect(model.real.book(value).ok).toBe(model.book(pairs) === undefined)
          }
          return model
        })
        const require = (search.require % models.length) + 1
        const [from, to] = window.map(scene.ms)
        const participants = models.map(({ real }) => real)
        const slots = findSlots({
          ...search,
          step: { minutes: search.step },
          require,
          participants,
          from,
          to,
          timeZone: scene.zone,
        })
        const expected = modelSlots(scene, models, search, window).filter((slot) => slot.free.length >= require)
        expect(slots.map((slot) => ({ at: scene.pair(slot), free: slot.participants }))).toEqual(
          expected.slice(0, search.limit),
        )
        total += slots.length
      }),
    )
    expect(total).toBeGreaterThan(500)
  })

  it('two schedules conflict exactly when they share a minute', () => {
    const sparse = aSchedule(seriesOf(['FREQ=DAILY', 'FREQ=HOURLY;INTERVAL=7', ...FINITE_RULES], lasting(0, 45), aTime))
    const seen = new Set()
    fc.assert(
      fc.property(aScene, sparse, sparse, aWindow, (scene, one, other, window) => {
        const [a, b] = [scene.claim(one), scene.claim(other)]
        const taken = new Set(a.pairs.flatMap(minutesOf))
        const expected = b.pairs.flatMap(minutesOf).some((at) => taken.has(at) && at >= window[0] && at < window[1])
        seen.add(expected)
        expect(a.value.conflictsWith(b.value, scene.span(window))).toBe(expected)
        expect(b.value.conflictsWith(a.value, scene.span(window))).toBe(expected)
      }),
    )
    expect(seen.size).toBe(2)
  })
})

function modelSlots(scene, models, { duration, step, bufferBefore, bufferAfter }, [from, to]) {
  const midnightOf = (at) => Math.floor(scene.walls[at] / DAY) * DAY
  const dayStarts = range(0, 5).map((count) => scene.reaching(midnightOf(from) + count * step))
  const isOnGrid = (at) =>
    step % DAY === 0 ? dayStarts.includes(at) : (scene.walls[at] - midnightOf(step < DAY ? at : from)) % step === 0
  const after = (at, { days, minutes }) => scene.plusDays(at, days) + minutes
  const endOf = (start) =>
    step % DAY === 0 && duration.days > 0
      ? scene.reaching(midnightOf(start) + duration.days * DAY) + duration.minutes
      : after(start, duration)
  const candidates = range(from, to)
    .filter(isOnGrid)
    .map((start) => [start, endOf(start)])
  return candidates
    .filter(([, end]) => end <= to)
    .map(([start, end]) => {
      const buffered = range(scene.plusDays(start, -bufferBefore.days) - bufferBefore.minutes, after(end, bufferAfter))
      const suits = (model) => range(start, end).every(model.isFree) && buffered.every(model.isClear)
      return { at: [start, end], free: range(0, models.length).filter((index) => suits(models[index])) }
    })
}
