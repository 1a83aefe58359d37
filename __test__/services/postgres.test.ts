import { Schedule } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { deliverDue, recomputeNextTimes, saveSchedule } from '../../examples/postgres/store.mjs'
import { usePostgres } from './support/database'

const newDatabase = usePostgres()

const after = new Date('2021-01-01T00:00Z')
const daily = (options) => new Schedule({ startsAt: '2021-03-26T09:00', timeZone: 'Europe/Rome' }).repeatDaily(options)
const asJSON = (occurrences) => JSON.parse(JSON.stringify(occurrences))

describe('delivering', () => {
  it('catches up on an outage in order, and then ends', async () => {
    const { pool, drain, select, rowOf } = await newDatabase()
    await saveSchedule(pool, 'standup', daily({ count: 3 }), { after })
    expect((await rowOf('standup')).next_at).toEqual(new Date('2021-03-26T08:00Z'))
    await drain({ perSchedule: 2 })
    expect(await select(`select starts_at, occurrence->>'startsAt' as local from deliveries order by id`)).toEqual([
      { starts_at: new Date('2021-03-26T08:00Z'), local: '2021-03-26T09:00:00+01:00' },
      { starts_at: new Date('2021-03-27T08:00Z'), local: '2021-03-27T09:00:00+01:00' },
      { starts_at: new Date('2021-03-28T07:00Z'), local: '2021-03-28T09:00:00+02:00' },
    ])
    expect(await rowOf('standup')).toMatchObject({ next_at: null, error: null })
  })

  it('delivers nothing from before the save, and nothing early even if next_at says so', async () => {
    const { pool, drain, deliveredTo, rowOf } = await newDatabase()
    await saveSchedule(pool, 'standup', daily({ count: 3 }).addOccurrence('2999-01-01T09:00'))
    await pool.query('update schedules set next_at = now()')
    await drain()
    await pool.query(`update schedules set next_at = '2000-01-01'`)
    await drain()
    expect(await deliveredTo('standup')).toEqual([])
    expect((await rowOf('standup')).next_at).toEqual(new Date('2999-01-01T08:00Z'))
  })

  it('never parts the occurrences at one instant, and keeps any text', async () => {
    const { pool, drain, deliveredTo } = await newDatabase()
    const id = `it's {"a", NULL}\\`
    const schedule = daily({ count: 2, label: `'); -- \\ "ü"` }).repeatDaily({ count: 2, label: '\u0000 \ud800 🎻' })
    await saveSchedule(pool, id, schedule, { after })
    await deliverDue(pool, { perSchedule: 1 })
    expect(await deliveredTo(id)).toEqual(asJSON(schedule.first(2)))
    await drain()
    expect(await deliveredTo(id)).toEqual(asJSON(schedule.occurrences()))
  })

  it('claims a block of the longest overdue rows, passing over those that are locked', async () => {
    const { pool, otherSession } = await newDatabase()
    for (const hour of [4, 3, 2, 1]) {
      await saveSchedule(pool, `at ${hour}`, daily({ count: 1, timeOfDay: { hour } }), { after })
    }
    await (await otherSession()).query(`begin; select from schedules where id = 'at 1' for update`)
    expect((await deliverDue(pool, { blockSize: 2 })).map(({ id }) => id)).toEqual(['at 2', 'at 3'])
  })

  it('writes neither the delivery nor the next time if one of them fails', async () => {
    const { pool, drain, deliveredTo } = await newDatabase()
    await saveSchedule(pool, 'standup', daily({ count: 2 }), { after })
    await pool.query('alter table schedules add constraint refusal check (next_at is not null)')
    await expect(deliverDue(pool)).rejects.toThrow('refusal')
    expect(await deliveredTo('standup')).toEqual([])
    await pool.query('alter table schedules drop constraint refusal')
    await drain()
    expect(await deliveredTo('standup')).toHaveLength(2)
  })
})

describe('an unreadable row', () => {
  const stored = daily({ count: 2 }).toJSON()
  const insert = (pool, id, json, doneThrough = after) =>
    pool.query(`insert into schedules (id, schedule, next_at, done_through) values ($1, $2, '2000-01-01', $3)`, [
      id,
      JSON.stringify(json),
      doneThrough,
    ])

  it('is set aside with its reason, and the rest of its block is delivered', async () => {
    const { pool, select, deliveredTo } = await newDatabase()
    await insert(pool, 'null', null)
    await insert(pool, 'newer', { ...stored, version: 3 })
    await insert(pool, 'odd key', { ...stored, '\u0000': 1 })
    await insert(pool, 'place', stored, 'infinity')
    await insert(pool, 'zone', { ...stored, timeZone: 'Europe/\u0000' })
    await insert(pool, 'good', stored)
    await deliverDue(pool)
    expect(await deliveredTo('good')).toHaveLength(2)
    expect(await select('select id, error from schedules where error is not null order by id')).toEqual([
      { id: 'newer', error: expect.stringMatching(/^UNSUPPORTED: .*version/) },
      { id: 'null', error: expect.stringMatching(/^INVALID_FORMAT/) },
      { id: 'odd key', error: expect.stringMatching(/^INVALID_FORMAT/) },
      { id: 'place', error: expect.stringMatching(/^INVALID_TIME/) },
      { id: 'zone', error: expect.stringContaining('timeZone') },
    ])
    expect(await deliverDue(pool)).toEqual([])
    expect(await recomputeNextTimes(pool)).toEqual({ rows: 6, unreadable: 5 })
  })

  it.each([
    ['saving it', (pool) => saveSchedule(pool, 'standup', daily({ count: 2 }))],
    ['SQL', (pool) => pool.query('update schedules set schedule = $1', [stored]).then(() => recomputeNextTimes(pool))],
  ])('catches up once mended by %s', async (_, mend) => {
    const { pool, drain, deliveredTo, rowOf } = await newDatabase()
    await insert(pool, 'standup', {})
    await drain()
    await mend(pool)
    await drain()
    expect(await deliveredTo('standup')).toEqual(asJSON(daily({ count: 2 }).occurrences()))
    expect((await rowOf('standup')).error).toBeNull()
  })
})

describe('replacing a schedule', () => {
  it('delivers all that the old one owes, and none of the past of the new one', async () => {
    const { pool, drain, deliveredTo, rowOf } = await newDatabase()
    await saveSchedule(pool, 'standup', daily({ count: 250 }), { after })
    await saveSchedule(pool, 'standup', daily({ count: 300, timeOfDay: '10:00' }).addOccurrence('2999-01-01T10:00'))
    await drain()
    expect(await deliveredTo('standup')).toEqual(asJSON(daily({ count: 250 }).occurrences()))
    expect((await rowOf('standup')).next_at).toEqual(new Date('2999-01-01T09:00Z'))
  })

  it('doubles nothing when saves, workers and a recompute race', async () => {
    const { pool, drain, deliveredTo } = await newDatabase()
    const ids = ['a', 'b', 'c', 'd', 'e', 'f']
    const saveAll = () => Promise.all(ids.map((id) => saveSchedule(pool, id, daily({ count: 40 }), { after })))
    await saveAll()
    const limits = { blockSize: 2, perSchedule: 3 }
    await Promise.all([drain(limits), drain(limits), recomputeNextTimes(pool, limits), saveAll()])
    for (const id of ids) expect(await deliveredTo(id)).toEqual(asJSON(daily({ count: 40 }).occurrences()))
  })
})
