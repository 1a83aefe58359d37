import { loadTimeZones, Schedule } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { deliverDue, recomputeNextTimes, saveSchedule } from '../../examples/postgres/store.mjs'
import { usePostgres } from './support/database'
import { eventually } from './support/processes'
import { changeTheLaw } from './support/zone-data'

const newDatabase = usePostgres()

const timeZone = 'Atlantic/Reykjavik'
const after = new Date('2021-06-01T00:00Z')
const mornings = () => new Schedule({ startsAt: '2021-06-09T09:00', timeZone }).repeat('FREQ=DAILY;BYHOUR=9,10;COUNT=4')
const MORNINGS = ['2021-06-09T09:00', '2021-06-09T10:00', '2021-06-10T09:00', '2021-06-10T10:00']
const wallTimes = (occurrences) => occurrences.map(({ startsAt }) => startsAt.slice(0, 16))

describe.each([1, -1])('when new zone data moves the clocks by %i hour', (hours) => {
  const moved = (text) => new Date(Date.parse(text) - hours * 3_600_000)

  it('recomputing moves next_at in every block, and delivers nothing', async () => {
    const { pool, select } = await newDatabase()
    const ids = ['', 'a', 'b', 'c', 'd']
    for (const id of ids) await saveSchedule(pool, id, mornings(), { after: new Date('2021-06-09T12:00Z') })
    changeTheLaw(hours)
    expect(await recomputeNextTimes(pool, { blockSize: 2 })).toEqual({ rows: 5, unreadable: 0 })
    expect(await select('select next_at from schedules')).toEqual(
      ids.map(() => ({ next_at: moved('2021-06-10T09:00Z') })),
    )
    expect(await select('select from deliveries')).toEqual([])
  })

  it.each([2, 3, 4])('no run is lost or doubled if %i were delivered under the old data', async (perSchedule) => {
    const { pool, drain, deliveredTo } = await newDatabase()
    await saveSchedule(pool, 'pills', mornings(), { after })
    await deliverDue(pool, { perSchedule })
    changeTheLaw(hours)
    await recomputeNextTimes(pool)
    await recomputeNextTimes(pool)
    await drain()
    expect(wallTimes(await deliveredTo('pills'))).toEqual(MORNINGS)
  })

  it('a run that was still to come when its row was saved is kept', async () => {
    const { pool, drain, deliveredTo } = await newDatabase()
    await saveSchedule(pool, 'pills', mornings(), { after: new Date('2021-06-10T09:30:00.250Z') })
    changeTheLaw(hours)
    await recomputeNextTimes(pool)
    await drain()
    expect(wallTimes(await deliveredTo('pills'))).toEqual(['2021-06-10T10:00'])
  })

  it('workers with the old data and the new can take turns', async () => {
    const { pool, deliveredTo } = await newDatabase()
    const schedule = new Schedule({ startsAt: '2021-06-10T09:00', timeZone }).repeat('FREQ=HOURLY;COUNT=5')
    await saveSchedule(pool, 'pills', schedule, { after })
    for (let turn = 0; (await deliverDue(pool, { perSchedule: 1 })).length > 0; turn++) {
      if (turn % 2 === 0) changeTheLaw(hours)
      else loadTimeZones('bundled')
    }
    const times = wallTimes(await deliveredTo('pills')).map((wall) => wall.slice(11))
    expect(times).toEqual(['09:00', '10:00', '11:00', '12:00', '13:00'])
  })

  it('a series that steps in real time keeps its instants', async () => {
    const { pool, drain, select } = await newDatabase()
    const schedule = new Schedule({ startsAt: '2021-06-09T20:00', timeZone }).repeatMinutely({
      interval: 20,
      count: 40,
    })
    const instants = schedule.occurrences().map(({ startsAt }) => ({ starts_at: startsAt }))
    await saveSchedule(pool, 'probe', schedule, { after })
    await deliverDue(pool, { perSchedule: 30 })
    changeTheLaw(hours)
    await recomputeNextTimes(pool)
    await drain()
    expect(await select('select starts_at from deliveries order by id')).toEqual(instants)
  })
})

it('recomputing waits for a row that a worker holds', async () => {
  const { pool, select, rowOf, otherSession } = await newDatabase()
  await saveSchedule(pool, 'pills', mornings(), { after })
  const worker = await otherSession()
  await worker.query(`begin; update schedules set done_through = '2021-06-09T10:00Z'`)
  changeTheLaw(1)
  const recomputing = recomputeNextTimes(pool)
  await eventually(async () => expect(await select('select from pg_locks where not granted')).toHaveLength(1))
  await worker.query('commit')
  await recomputing
  expect((await rowOf('pills')).next_at).toEqual(new Date('2021-06-10T08:00Z'))
})

it('a zone whose rules came with a calendar is delivered, whatever its name', async () => {
  const { pool, drain, deliveredTo } = await newDatabase()
  const observances = [{ startsAt: '1970-01-01T00:00:00', offsetFrom: '+02:00', offsetTo: '+02:00' }]
  const schedule = Schedule.fromJSON({ ...mornings().toJSON(), timeZone: { name: 'Head office', observances } })
  await saveSchedule(pool, 'pills', schedule, { after })
  await drain({ perSchedule: 1 })
  expect(wallTimes(await deliveredTo('pills'))).toEqual(MORNINGS)
})
