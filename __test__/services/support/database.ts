import pg from 'pg'
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest'
import { createTables, deliverDue } from '../../../examples/postgres/store.mjs'
import { PATIENCE } from './processes'
import { startPostgres } from './servers'

/** Starts a server for the calling file, and returns a function that gives a test a database of its own. */
export function usePostgres() {
  vi.setConfig({ testTimeout: PATIENCE, hookTimeout: PATIENCE })
  let server: Awaited<ReturnType<typeof startPostgres>>
  let made = 0
  beforeAll(async () => {
    server = await startPostgres()
  })
  afterAll(() => server?.stop())

  return async function newDatabase({ withTables = true } = {}) {
    const admin = new pg.Client(server.urlOf('postgres'))
    const name = `test_${++made}`
    await admin.connect()
    await admin.query(`create database ${name}`).finally(() => admin.end())
    const url = server.urlOf(name)
    // The server may stop while a connection is still closing.
    const pool = new pg.Pool({ connectionString: url }).on('error', () => {})
    onTestFinished(() => pool.end())
    if (withTables) await createTables(pool)

    const select = async (sql, values?) => (await pool.query(sql, values)).rows
    return {
      url,
      pool,
      select,
      rowOf: async (id) => (await select('select * from schedules where id = $1', [id]))[0],
      deliveredTo: async (id) =>
        (await select('select occurrence from deliveries where schedule_id = $1 order by id', [id])).map(
          (row) => row.occurrence,
        ),
      async drain(limits?) {
        while ((await deliverDue(pool, limits)).length > 0);
      },
      /** A second connection, on which the test holds locks. */
      async otherSession() {
        const client = new pg.Client(url)
        await client.connect()
        onTestFinished(() => client.end())
        return client
      },
    }
  }
}
