import { Schedule } from 'ostinato'
import { expect, it } from 'vitest'
import { saveSchedule } from '../../examples/postgres/store.mjs'
import { usePostgres } from './support/database'
import { eventually, startProcess } from './support/processes'

const newDatabase = usePostgres()

const MAIN = new URL('../../examples/postgres/main.mjs', import.meta.url)
const run = (url, ...args) => startProcess(MAIN, args, { DATABASE_URL: url })

/** Halts the worker named `victim` after it has written deliveries and before it commits, until the lock is free. */
const TRAP = `
  create function trap() returns trigger language plpgsql as $$ begin
    if current_setting('application_name') = 'victim' then perform pg_advisory_xact_lock(1); end if;
    return null;
  end $$;
  create trigger trap after update on schedules execute function trap();
  select pg_advisory_lock(1)`

const TRAPPED = `select pid from pg_locks where locktype = 'advisory' and not granted`

it('records each occurrence once when one of two worker processes is killed in a transaction', async () => {
  const { url, pool, select, otherSession } = await newDatabase()
  const startMs = Date.now() - 20_000
  const zones = ['Europe/Rome', 'Asia/Kathmandu', 'America/St_Johns']
  const expected = []
  for (let index = 100; index < 350; index++) {
    const schedule = new Schedule({ startsAt: startMs, endsAt: startMs + 28_000, timeZone: zones[index % 3] })
    schedule.repeatSecondly({ interval: 1 + (index % 4) })
    await saveSchedule(pool, `${index}`, schedule, { after: new Date(0) })
    for (const { startsAt } of schedule.occurrences()) expected.push(`${index} ${startsAt.toISOString()}`)
  }
  const session = await otherSession()
  await session.query(TRAP)

  const victim = run(`${url}?application_name=victim`, 'work')
  await eventually(async () => expect(await select(TRAPPED)).toHaveLength(1))
  const survivor = run(url, 'work')
  // The survivor serves every row but the victim's block of 100.
  await eventually(async () => expect(await select('select distinct schedule_id from deliveries')).toHaveLength(150))
  expect(await victim.kill()).toMatchObject({ signal: 'SIGKILL', stdout: '' })
  await session.query('select pg_advisory_unlock(1)')

  await eventually(async () => expect(await select('select from schedules where next_at is not null')).toEqual([]))
  const recorded = await select('select schedule_id, starts_at from deliveries order by schedule_id, id')
  expect(recorded.map((row) => `${row.schedule_id} ${row.starts_at.toISOString()}`)).toEqual(expected)
  expect(await select('select from deliveries where recorded_at < starts_at')).toEqual([])
  expect(await survivor.kill('SIGTERM')).toMatchObject({ status: 0, stderr: '' })
})

it('carries on after losing its connection in a transaction', async () => {
  const { url, pool, select, deliveredTo, otherSession } = await newDatabase()
  await saveSchedule(pool, 'standup', new Schedule({ startsAt: '2021-01-01' }).repeatDaily({ count: 3 }), {
    after: new Date(0),
  })
  const session = await otherSession()
  await session.query(TRAP)
  const worker = run(`${url}?application_name=victim`, 'work')
  await eventually(async () => expect(await select(TRAPPED)).toHaveLength(1))
  await select(`select pg_terminate_backend(pid) from (${TRAPPED}) as trapped`)
  await eventually(() => expect(worker.output.stderr).toContain('terminating connection'))
  await session.query('select pg_advisory_unlock(1)')
  await eventually(() => expect(worker.printed()).toHaveLength(3))
  expect(await deliveredTo('standup')).toHaveLength(3)
})

it('sets up, saves and recomputes from the command line', async () => {
  const { url, select } = await newDatabase({ withTables: false })
  const json = JSON.stringify(new Schedule({ startsAt: '2999-01-01T09:00', timeZone: 'Europe/Rome' }).repeatDaily())
  expect(await run(url, 'setup').ended).toMatchObject({ status: 0 })
  expect(await run(url, 'save', 'standup', json).ended).toMatchObject({ status: 0 })
  expect(await run(url, 'save', 'standup', '{"version":3}').ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^.*version.*\n$/),
  })
  expect(await run(url, 'recompute').ended).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^tzdata \w+: 1 rows, 0 unreadable\n$/),
  })
  expect(await select('select id, next_at from schedules')).toEqual([
    { id: 'standup', next_at: new Date('2999-01-01T08:00Z') },
  ])
})

it('has no default server, and refuses bad usage', async () => {
  const { url, select } = await newDatabase({ withTables: false })
  // Were the example to fall back on pg's defaults, these would lead it to this test's own database.
  const { hostname, port, username, password, pathname } = new URL(url)
  const database = pathname.slice(1)
  const defaults = { PGHOST: hostname, PGPORT: port, PGUSER: username, PGPASSWORD: password, PGDATABASE: database }
  for (const [DATABASE_URL, ...args] of [
    [undefined, 'setup'],
    [`postgres:///${database}`, 'setup'],
    [url, 'toString'],
    [url, 'setup', 'again'],
  ]) {
    expect(await startProcess(MAIN, args, { ...defaults, DATABASE_URL }).ended).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('DATABASE_URL'),
    })
  }
  expect(await select(`select from pg_tables where tablename = 'schedules'`)).toEqual([])
})
