import { randomUUID } from 'node:crypto'
import { AppointmentBook } from 'ostinato'
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest'
import { openEmbedded } from '../../examples/booking/database.mjs'
import { school } from '../../examples/booking/school.mjs'
import { createTable, loadRows } from '../../examples/booking/store.mjs'
import { windowToLoad } from '../../examples/booking/window.mjs'
import { fc } from '../support'
import { NOW, outcome, serveBookings } from '../support/booking-example'

const HOUR = 3_600_000
const MONDAY = ['2027-03-15T00:00Z', '2027-03-16T00:00Z']
const timesOf = (slots) => slots.map((slot) => slot.startsAt.slice(11, 16))

describe('the booking example on PGlite', () => {
  let database: Awaited<ReturnType<typeof openEmbedded>>
  beforeAll(async () => {
    database = await openEmbedded()
    await createTable(database)
  }, 120_000)
  beforeEach(async () => void (await database.query('truncate appointments')))
  afterAll(() => database.close())

  it('books, reschedules and cancels, and keeps the buffers of every type', async () => {
    const { book, cancel, get, move, slots } = await serveBookings(database)
    const exams = async (more?) => timesOf(await slots('exam', ...MONDAY, more))
    expect(await exams()).toEqual(['13:00', '13:30', '14:00', '14:30', '15:00', '15:30', '16:00', '16:30'])

    const name = `'); drop table appointments; -- 🎓`
    const { status, body: lesson } = await book('lesson', '2027-03-15T10:00-04:00', { name, host: 'newYork' })
    expect([status, lesson]).toMatchObject([201, { hosts: ['newYork'], endsAt: '2027-03-15T14:45:00.000Z' }])
    expect((await get(lesson.id)).body).toEqual({ ...lesson, data: { name } })
    expect(await exams()).toEqual(['13:00', '15:30', '16:00', '16:30'])
    expect(await exams({ moving: lesson.id })).toHaveLength(8)

    expect(outcome(await move(lesson.id, '2027-03-15T03:00Z'))).toBe('closed')
    const moved = await move(lesson.id, '2027-04-20T09:30+02:00')
    expect(moved.body).toMatchObject({ id: lesson.id, hosts: ['rome'], data: { name } })
    expect((await get(lesson.id)).body).toEqual(moved.body)
    expect(await exams()).toHaveLength(8)

    expect(outcome(await book('lesson', '2027-04-20T09:30+02:00'))).toBe('full')
    expect([await cancel(lesson.id), await get(lesson.id)].map(outcome)).toEqual([200, 404])
    expect(outcome(await book('lesson', '2027-04-20T09:30+02:00'))).toBe(201)
  })

  it('fills a class seat by seat', async () => {
    const { book, slots } = await serveBookings(database)
    await book('class', '2027-03-15T12:00Z', { seats: 4 })
    expect((await slots('class', ...MONDAY)).map((slot) => slot.seatsLeft)).toEqual([2, 6])
    expect(timesOf(await slots('class', ...MONDAY, { seats: 3 }))).toEqual(['18:00'])
    expect(outcome(await book('class', '2027-03-15T12:00Z', { seats: 3 }))).toBe('full')
    expect(outcome(await book('class', '2027-03-15T12:00Z', { seats: 2 }))).toBe(201)
  })

  it('counts the whole month against a monthly limit', async () => {
    const { book } = await serveBookings(database)
    for (const day of [15, 16, 17, 18, 19]) {
      for (const hour of [14, 16]) expect(outcome(await book('exam', `2027-03-${day}T${hour}:00Z`))).toBe(201)
    }
    expect(outcome(await book('exam', '2027-03-31T14:00Z'))).toBe('limit')
    expect(outcome(await book('exam', '2027-04-01T14:00Z'))).toBe(201)
  })

  it('answers a retry as it did the first time, and never revives or replaces a booking', async () => {
    let now = NOW
    const { book, cancel, move } = await serveBookings(database, { now: () => now })
    const id = randomUUID()
    const first = await book('lesson', '2027-03-15T13:00Z', { id })
    now = Date.parse('2027-03-15T12:30Z')
    expect(await book('lesson', '2027-03-15T13:00Z', { id })).toEqual({ status: 200, body: first.body })
    expect(await move(id, '2027-03-15T13:00Z')).toEqual({ status: 200, body: first.body })
    expect(outcome(await book('lesson', '2027-04-20T13:00Z', { id }))).toBe('id-used')
    expect(outcome(await book('lesson', '2027-03-15T13:00Z', { id, name: 'Another' }))).toBe('id-used')

    now = Date.parse('2027-03-15T13:00Z')
    expect([await move(id, '2027-03-16T13:00Z'), await cancel(id)].map(outcome)).toEqual(['started', 'started'])

    now = NOW
    expect([await cancel(id), await cancel(id)].map(outcome)).toEqual([200, 200])
    expect(outcome(await book('lesson', '2027-03-15T13:00Z', { id }))).toBe('id-used')
    expect((await database.query('select cancelled, data from appointments')).rows).toEqual([
      { cancelled: true, data: null },
    ])
  })

  it('decides as a book that holds every row would', async () => {
    const { book, move } = await serveBookings(database)
    const whole = new AppointmentBook({
      hosts: Object.fromEntries(Object.entries(school.hosts).map(([name, { hours }]) => [name, hours])),
      types: Object.fromEntries(Object.entries(school.types).map(([name, { rules }]) => [name, rules])),
    })
    const request = fc.record({
      type: fc.constantFrom('lesson', 'lesson', 'exam', 'move'),
      day: fc.integer({ min: 0, max: 20 }),
      hour: fc.constantFrom(12, 13, 14, 15, 16, 17),
      pick: fc.nat(),
    })
    const ids = []
    for (const { type, day, hour, pick } of fc.sample(fc.noBias(request), 400)) {
      const startsAt = new Date(Date.parse('2027-03-15T00:00Z') + (24 * day + hour) * HOUR).toISOString()
      if (type === 'move' && ids.length === 0) continue
      const id = type === 'move' ? ids[pick % ids.length] : randomUUID()
      const [expected, { body }] =
        type === 'move'
          ? [whole.reschedule(id, startsAt, { now: NOW }), await move(id, startsAt)]
          : [whole.book(type, startsAt, { now: NOW, id }), await book(type, startsAt, { id })]
      expect(body).toMatchObject(expected.ok ? expected.appointment : { reason: expected.reason })
      if (expected.ok) ids.push(id)
    }
    expect(ids.length).toBeGreaterThan(50)
  })

  it(`loads only its hosts' rows in whole weeks, and finds them by the index`, async () => {
    await database.query(`
      insert into appointments
      select host || n, 'lesson', array[host], at, at + interval '45 minutes', 1
      from generate_series(0, 4999) as n, unnest(array['rome', 'classroom']) as host,
           lateral (select timestamptz '2020-01-01T10:00Z' + n * interval '24 hours' as at) as times`)
    await database.query('analyze appointments')
    const wednesday = Date.parse('2027-03-17T10:00Z')
    const window = windowToLoad(school, { ...school.types.lesson.rules, hosts: ['rome'] }, wednesday, wednesday)
    expect(window).toEqual({ from: new Date('2027-03-15T00:00+01:00'), to: new Date('2027-03-22T00:00+01:00') })
    expect(await loadRows(database, ['rome'], window)).toHaveLength(7)

    const explaining = { query: (sql, values) => database.query(`explain ${sql}`, values) }
    expect(JSON.stringify(await loadRows(explaining, ['rome'], window))).toMatch(/Index Cond: \(tstzrange/)
  })

  it('explains a bad request, and stores nothing', async () => {
    const { ask, book, cancel, move } = await serveBookings(database)
    const at = '2027-03-15T13:00Z'
    const search = (more) =>
      ask('GET', `slots?${new URLSearchParams({ type: 'lesson', from: MONDAY[0], to: MONDAY[1], ...more })}`)
    const put = (body) => ask('PUT', `appointments/${randomUUID()}`, body)
    for (const [status, message, request] of [
      [400, /^from must be a time/, () => ask('GET', 'slots')],
      [400, /one of lesson, class, exam/, () => search({ type: 'constructor' })],
      [400, /one of rome, newYork/, () => search({ host: 'classroom' })],
      [400, /at most 32 days/, () => search({ to: '2028-03-15T00:00Z' })],
      [400, /after from/, () => search({ to: '2027-03-01T00:00Z' })],
      [400, /^seats/, () => search({ seats: 'two' })],
      [400, /offset/, () => book('lesson', '2027-03-15T13:00')],
      [400, /^startsAt/, () => book('lesson', '2027-02-30T13:00Z')],
      [400, /^startsAt/, () => book('lesson', '9999-12-31T13:00Z')],
      [400, /^seats/, () => book('class', at, { seats: 1.5 })],
      [400, /^An id/, () => book('lesson', at, { id: '1' })],
      ...[' ', 7, 'a\0b', '\ud800', 'a'.repeat(101)].map((name) => [400, /^name/, () => book('lesson', at, { name })]),
      ...['{', 'null', '[]', ''].map((body) => [400, /JSON object/, () => put(body)]),
      [413, /at most 2048 bytes/, () => book('lesson', at, { padding: ' '.repeat(5_000_000) })],
      [404, /no such/, () => move(randomUUID(), at)],
      [404, /no such/, () => cancel(randomUUID())],
      [404, /^Use GET/, () => ask('GET', 'main.mjs')],
      [409, /past/, () => book('lesson', '2027-03-11T13:00Z')],
      [409, /too far/, () => book('lesson', '2027-06-15T13:00Z')],
      [409, /do not start/, () => book('lesson', '2027-03-15T13:05Z')],
    ]) {
      expect(await request()).toMatchObject({ status, body: { error: expect.stringMatching(message) } })
    }
    expect((await database.query('select id from appointments')).rows).toEqual([])
  })
})
