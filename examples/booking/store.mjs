// All the SQL: the table, its rows and its locks.

/** @import { Connection, Database } from './database.mjs' */
/**
 * @typedef {import('ostinato').Appointment<{ name: string }>} Appointment
 * @typedef {Omit<Appointment, 'startsAt' | 'endsAt'> & { startsAt: Date, endsAt: Date }} Row
 */

const SCHEMA = [
  `create table if not exists appointments (
     id text primary key,
     type text not null,
     hosts text[] not null,
     starts_at timestamptz not null,
     ends_at timestamptz not null,
     seats integer not null,
     data jsonb,
     cancelled boolean not null default false
   )`,
  // With an index on starts_at alone, a search for overlaps would read the whole past.
  `create index if not exists appointments_by_time on appointments
     using gist (tstzrange(starts_at, ends_at)) where not cancelled`,
]

const COLUMNS = 'id, type, hosts, starts_at as "startsAt", ends_at as "endsAt", seats'

/** The first key of each advisory lock, so that an id never shares a lock with a host. */
const LOCKS = { schema: 1, id: 2, host: 3 }

/** @param {Database} database */
export function createTable(database) {
  return database.transaction(async (connection) => {
    // Two processes may start at once.
    await lock(connection, 'schema', ['appointments'])
    for (const statement of SCHEMA) await connection.query(statement)
  })
}

/**
 * Holds these names until the transaction ends. Every transaction locks its id first and its hosts second, and this
 * takes the hosts in a fixed order, so no two can wait for each other.
 * @param {Connection} connection
 * @param {keyof typeof LOCKS} kind
 * @param {string[]} names
 */
export async function lock(connection, kind, names) {
  await connection.query(
    `select pg_advisory_xact_lock($1, key)
     from (select hashtext(name) as key from unnest($2::text[]) as name order by key) as keys`,
    [LOCKS[kind], names],
  )
}

/**
 * The appointments of any type that these hosts have in a window. Finding slots needs nobody's name.
 * @param {Connection} connection
 * @param {string[]} hosts
 * @param {{ from: Date, to: Date }} window
 */
export async function loadRows(connection, hosts, { from, to }) {
  const { rows } = await connection.query(
    `select ${COLUMNS} from appointments
     where tstzrange(starts_at, ends_at) && tstzrange($2, $3) and hosts && $1 and not cancelled`,
    [hosts, from, to],
  )
  return /** @type {Row[]} */ (rows)
}

/**
 * @param {Connection} connection
 * @param {string} id
 */
export async function findRow(connection, id) {
  const { rows } = await connection.query(`select ${COLUMNS}, data, cancelled from appointments where id = $1`, [id])
  return /** @type {(Row & { cancelled: boolean }) | undefined} */ (rows[0])
}

/**
 * @param {Connection} connection
 * @param {Appointment} appointment
 */
export async function saveRow(connection, { id, type, hosts, startsAt, endsAt, seats, data }) {
  await connection.query(
    `insert into appointments (id, type, hosts, starts_at, ends_at, seats, data) values ($1, $2, $3, $4, $5, $6, $7)
     on conflict (id) do update set hosts = $3, starts_at = $4, ends_at = $5`,
    [id, type, hosts, startsAt, endsAt, seats, data],
  )
}

/**
 * The row stays, without the visitor's name, so that a late retry of its booking cannot bring it back.
 * @param {Connection} connection
 * @param {string} id
 */
export async function cancelRow(connection, id) {
  await connection.query('update appointments set cancelled = true, data = null where id = $1', [id])
}
