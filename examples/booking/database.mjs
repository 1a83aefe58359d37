// One small interface to a PostgreSQL server, or to PGlite, which is PostgreSQL inside this process.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/**
 * @typedef {{ query(sql: string, values?: unknown[]): Promise<{ rows: unknown[] }> }} Connection
 * @typedef {<T>(work: (connection: Connection) => Promise<T>) => Promise<T>} Transaction
 * @typedef {Connection & { transaction: Transaction, close(): Promise<void> }} Database
 */

/**
 * @param {string} [folder] Without one, the data is kept in memory.
 * @returns {Promise<Database>}
 */
export async function openEmbedded(folder) {
  const { PGlite } = await import('@electric-sql/pglite')
  if (folder === undefined) return PGlite.create()
  claim(folder)
  return PGlite.create(join(folder, 'postgres'))
}

/**
 * PGlite would let a second process open the folder, and the two would overwrite each other's pages.
 * @param {string} folder
 */
function claim(folder) {
  const file = join(folder, 'owner.pid')
  mkdirSync(folder, { recursive: true })
  if (existsSync(file)) {
    const pid = Number(readFileSync(file, 'utf8'))
    if (isRunning(pid)) throw new Error(`Process ${pid} is using ${folder}. If it is not, delete ${file}`)
    rmSync(file)
  }
  writeFileSync(file, String(process.pid), { flag: 'wx' })
  process.once('exit', () => rmSync(file, { force: true }))
}

/** @param {number} pid */
function isRunning(pid) {
  try {
    // Signal 0 only asks whether the process exists.
    return pid > 0 && pid !== process.pid && process.kill(pid, 0)
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === 'EPERM'
  }
}

/**
 * @param {string} url
 * @returns {Promise<Database>}
 */
export async function connectToServer(url) {
  // Given no host, pg would pick one.
  const parsed = /^postgres(ql)?:\/\//.test(url) && URL.canParse(url) ? new URL(url) : undefined
  if (!parsed?.hostname && !parsed?.searchParams.get('host')) {
    throw new Error('DATABASE_URL must look like postgres://user:password@host/database')
  }
  const { Pool } = await import('pg')
  const pool = new Pool({ connectionString: url })
  // A lost connection fails its query and leaves the pool. Without listeners it would end the process too.
  pool.on('error', (error) => console.error(error.message)).on('connect', (client) => client.on('error', () => {}))

  return {
    query: (sql, values) => pool.query(sql, values),
    close: () => pool.end(),
    async transaction(work) {
      const client = await pool.connect()
      try {
        // At a stricter level, a request that waited for a lock would still read the rows from before its wait.
        await client.query('begin isolation level read committed')
        const result = await work(client)
        await client.query('commit')
        return result
      } catch (error) {
        await client.query('rollback').catch(() => {})
        throw error
      } finally {
        client.release()
      }
    },
  }
}
