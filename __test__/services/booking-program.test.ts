import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { clientOf } from '../support/booking-example'
import { usePostgres } from './support/database'
import { eventually, startProcess } from './support/processes'

const newDatabase = usePostgres()

const MAIN = new URL('../../examples/booking/main.mjs', import.meta.url)
const run = (env) => startProcess(MAIN, [], { DATABASE_URL: '', BOOKING_ADDRESS: '', PORT: '0', ...env })

async function listening({ output }) {
  await eventually(() => expect(output.stdout).toMatch(/^Open http:\/\/127\.0\.0\.1:\d+\/\n$/))
  return clientOf(output.stdout.slice('Open '.length).trim())
}

it('runs on PGlite and loopback by default, alone in its folder, and remembers its bookings', async () => {
  const BOOKING_DATA = mkdtempSync(join(tmpdir(), 'ostinato-booking-'))
  onTestFinished(() => rmSync(BOOKING_DATA, { recursive: true }))
  const first = run({ BOOKING_DATA })
  const { slots, book } = await listening(first)
  const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString()
  const [slot] = await slots('lesson', inDays(1), inDays(8))
  const { status, body } = await book('lesson', slot.startsAt)
  expect(status).toBe(201)

  const second = await run({ BOOKING_DATA }).ended
  expect(second).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Process \d+ is using/) })

  await first.kill('SIGKILL')
  const { get } = await listening(run({ BOOKING_DATA }))
  expect(await get(body.id)).toEqual({ status: 200, body })
})

it('starts on the server that DATABASE_URL names, and stops cleanly', async () => {
  const { url, select } = await newDatabase({ withTables: false })
  const program = run({ DATABASE_URL: url })
  await listening(program)
  expect(await select('select from appointments')).toEqual([])
  expect(await program.kill('SIGTERM')).toMatchObject({ status: 0, stderr: '' })

  // Were the example to fall back on pg's defaults, these would lead it to this test's own database.
  const { hostname, port, username, password, pathname } = new URL(url)
  const defaults = { PGHOST: hostname, PGPORT: port, PGUSER: username, PGPASSWORD: password }
  expect(await run({ ...defaults, DATABASE_URL: `postgres://${pathname}` }).ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^DATABASE_URL must/),
  })
})
