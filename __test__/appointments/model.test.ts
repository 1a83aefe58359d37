import { AppointmentBook, Availability, findSlots, openingHours } from 'ostinato'
import { expect, it } from 'vitest'
import { fc } from '../support'
import { MINUTE, MinuteModel, outcomeOf } from './minute-model'

// Eight days around a clock change, of which the middle two are booked. All times are multiples of five minutes.
const [DAY, SIZE] = [1440, 8 * 1440]
const [FROM, TO] = [3 * DAY, 5 * DAY]
const ORIGINS = ['2027-03-24', '2027-03-31', '2027-09-01', '2027-09-29', '2027-10-28', '2027-11-03']
const zone = fc.constantFrom(
  'Europe/Rome',
  'America/New_York',
  'America/St_Johns',
  'Australia/Lord_Howe',
  'Asia/Kolkata',
  'Asia/Kathmandu',
  'America/Santiago',
)
const minute = fc.integer({ min: FROM / 5, max: TO / 5 - 1 }).map((fives) => 5 * fives)
const span = fc.tuple(minute, fc.constantFrom(5, 40, 200))
const hours = fc.constantFrom(
  '09:30-12:10, 13:00-17:00',
  '22:00-06:00',
  '00:00-24:00',
  '07:20-24:00',
  '01:30-02:30, 02:30-09:00',
  '12:00-12:00',
  [],
)
const host = fc.record({
  zone,
  week: fc.record({ 'mon-fri': hours, sat: hours, sun: hours }),
  capacity: fc.constantFrom(1, 1, 2),
  busy: fc.array(span, { maxLength: 3 }),
  booked: fc.array(span, { maxLength: 2 }),
})
const type = fc.record({
  duration: fc.constantFrom(30, 45, 120),
  step: fc.constantFrom(15, 50, 60, 420),
  before: fc.constantFrom(0, 0, 10, 90),
  after: fc.constantFrom(0, 0, 15),
  align: fc.constantFrom('open', 'free', 'midnight'),
  require: fc.constantFrom('any', 'any', 'all'),
  hosts: fc.shuffledSubarray(['a', 'b', 'c'], { minLength: 1 }),
  seats: fc.constantFrom(1, 1, 3),
  notice: fc.constantFrom(0, 200),
  horizon: fc.constantFrom(2000, 9000),
  limits: fc.constantFrom({}, {}, { perDay: 1 }, { perWeek: 2 }, { perDay: 2, perMonth: 3 }),
})
const step = fc.record({
  call: fc.constantFrom('book', 'book', 'book', 'book', 'reschedule', 'cancel'),
  name: fc.constantFrom('x', 'x', 'y'),
  aim: fc.constantFrom('offered', 'offered', 'taken', 'anywhere'),
  pick: fc.nat(),
  anywhere: minute,
  seats: fc.constantFrom(1, 1, 1, 2, 4),
  namesHost: fc.constantFrom(false, false, true),
  reloads: fc.boolean(),
})
const scene = fc.record({
  origin: fc.constantFrom(...ORIGINS),
  zone,
  hosts: fc.record({ a: host, b: host, c: host }),
  types: fc.record({ x: type, y: type }),
})

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]))

function setUp({ origin, zone, hosts, types }) {
  const originMs = Date.parse(origin)
  const [msOf, minuteOf] = [(at) => originMs + at * MINUTE, (ms) => (ms - originMs) / MINUTE]
  const counted = (spans) => {
    const counts = Array(SIZE).fill(0)
    for (const { startMs, endMs } of spans)
      for (let at = Math.max(minuteOf(startMs), 0); at < Math.min(minuteOf(endMs), SIZE); at++) counts[at]++
    return counts
  }
  const spanOf = ([start, length]) => ({ startMs: msOf(start), endMs: msOf(start + length) })
  const built = mapValues(hosts, ({ zone, week, capacity, busy, booked }) => {
    const open = openingHours(week, { timeZone: zone })
    const availability = new Availability({ open, capacity, busy: busy.map(spanOf) })
    for (const one of booked) availability.book(spanOf(one))
    const opens = counted(open.occurrencesBetween(msOf(0), msOf(SIZE), { match: 'overlapping' }))
    return {
      availability,
      zone,
      capacity,
      open: opens,
      busy: counted(busy.map(spanOf)),
      booked: counted(availability.bookings),
    }
  })
  const minutes = (count) => ({ minutes: count })
  const options = {
    timeZone: zone,
    hosts: mapValues(built, ({ availability }) => availability),
    types: mapValues(types, ({ duration, step, before, after, notice, horizon, ...rest }) => ({
      ...rest,
      ...mapValues({ duration, step, bufferBefore: before, bufferAfter: after, notice, horizon }, minutes),
    })),
  }
  return { options, msOf, minuteOf, model: new MinuteModel({ originMs, size: SIZE, zone, hosts: built, types }) }
}

const STARTS = Array.from({ length: (TO - FROM) / 5 }, (_, index) => FROM + 5 * index)

it('offers and books just what a minute-by-minute model does', () => {
  const seen = new Set()
  fc.assert(
    fc.property(scene, fc.array(step, { minLength: 4, maxLength: 8 }), (given, steps) => {
      const { options, msOf, minuteOf, model } = setUp(given)
      let book = new AppointmentBook(options)
      for (const [index, { call, aim, pick, anywhere, namesHost, reloads, ...rest }] of steps.entries()) {
        const old = call === 'book' ? undefined : model.rows[pick % model.rows.length]
        const { type: name = rest.name, seats = rest.seats } = old ?? {}
        const { hosts } = given.types[name]
        const wish = { now: FROM, seats, host: namesHost ? hosts[pick % hosts.length] : undefined }
        const asked = { ...wish, now: msOf(FROM) }
        if (reloads)
          book = new AppointmentBook({ ...options, appointments: book.appointmentsBetween(0, 2e12).reverse() })

        const judge = model.judge(name)
        const expected = STARTS.map((start) => ({ start, ...outcomeOf(judge(start, wish)) })).filter(
          ({ reason }) => !reason,
        )
        const listed = (from, to) =>
          book
            .slotsBetween(name, msOf(from), msOf(to), asked)
            .map((slot) => [minuteOf(slot.startMs), slot.hosts, slot.seatsLeft])
        const slots = listed(FROM, TO)
        expect(slots).toEqual(expected.map(({ start, offered, seatsLeft }) => [start, offered, seatsLeft]))
        expect([...listed(FROM, anywhere), ...listed(anywhere, TO)]).toEqual(slots)

        const before = model.rows
        model.rows = before.filter((row) => row !== old)
        if (call === 'cancel' && old !== undefined) {
          expect(book.cancel(old.id)).toBe(true)
          continue
        }
        const start =
          { offered: slots[pick % slots.length]?.[0], taken: before[pick % before.length]?.start }[aim] ?? anywhere
        const outcome = outcomeOf(model.judge(name)(start, wish), old?.hosts[0])
        const id = old?.id ?? `r${index}`
        const result = old
          ? book.reschedule(id, msOf(start), { now: asked.now, host: asked.host })
          : book.book(name, msOf(start), { ...asked, id })
        expect([result.reason, result.appointment?.hosts]).toEqual([outcome.reason, outcome.hosts])
        if (!old) expect(result.ok).toBe(slots.some(([offered]) => offered === start))
        model.rows = result.ok ? [...model.rows, { id, type: name, start, hosts: outcome.hosts, seats }] : before
        seen.add(result.reason)
      }
    }),
  )
  expect(seen).toEqual(new Set([undefined, 'too-soon', 'too-far', 'closed', 'full', 'limit', 'off-grid']))
}, 600_000)

it('shares its grids with findSlots', () => {
  fc.assert(
    fc.property(scene, (given) => {
      const { options, msOf } = setUp(given)
      const { hosts, seats, limits, notice, horizon, ...shape } = options.types.x
      const book = new AppointmentBook({ ...options, types: { x: { ...shape, hosts } } })
      const [from, to] = [msOf(FROM), msOf(TO)]
      const found = findSlots({
        ...shape,
        participants: hosts.map((name) => options.hosts[name]),
        from,
        to,
        timeZone: given.zone,
      })
      const offered = book.slotsBetween('x', from, to, { now: 0 }).filter(({ endMs }) => endMs <= to)
      expect(found.map((slot) => [slot.startMs, slot.participants.map((at) => hosts[at])])).toEqual(
        offered.map((slot) => [slot.startMs, slot.hosts]),
      )
    }),
  )
})
