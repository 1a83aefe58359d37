// Each request takes its locks, loads its rows into a new AppointmentBook, asks it, and saves the answer.
import { AppointmentBook } from 'ostinato'
import { Refusal } from './refusal.mjs'
import { cancelRow, findRow, loadRows, lock, saveRow } from './store.mjs'
import { windowToLoad } from './window.mjs'

/** @import { AppointmentResult } from 'ostinato' */
/** @import { Connection, Database } from './database.mjs' */
/** @import { Business } from './school.mjs' */
/** @import { Row } from './store.mjs' */
/**
 * @typedef {AppointmentBook<{ name: string }>} Book
 * @typedef {{ type: string, host: string | undefined, fromMs: number, toMs: number }} Search
 * @typedef {{ startMs: number, host: string | undefined }} Choice
 * @typedef {ReturnType<typeof createService>} Service
 */

const REASONS = {
  'too-soon': 'That time is past, or too soon to book.',
  'too-far': 'That time is too far ahead to book.',
  closed: 'We are closed at that time.',
  full: 'There is no room left at that time.',
  limit: 'No more of these can be booked for that day, week or month.',
  'off-grid': 'Appointments do not start at that time.',
}

/**
 * @param {Database} database
 * @param {Business} business
 * @param {() => number} now
 */
export function createService(database, business, now = Date.now) {
  const offers = new Map(Object.entries(business.types))
  const hosts = Object.fromEntries(Object.entries(business.hosts).map(([name, { hours }]) => [name, hours]))
  const types = Object.fromEntries([...offers].map(([name, { rules }]) => [name, rules]))
  /** @type {(appointments: Row[]) => Book} */
  const bookOf = (appointments) => new AppointmentBook({ hosts, types, appointments })
  // A mistake in the settings should stop the start, and not each request.
  bookOf([])

  /**
   * The type's rules, with only the hosts whom the request concerns.
   * @param {string} type
   * @param {string | undefined} host
   */
  function rulesOf(type, host) {
    const rules = offers.get(type)?.rules
    if (!rules) throw new Refusal(400, `type must be one of ${[...offers.keys()].join(', ')}.`)
    if (host === undefined) return rules
    if (!rules.hosts.includes(host)) throw new Refusal(400, `host must be one of ${rules.hosts.join(', ')}.`)
    return rules.require === 'all' ? rules : { ...rules, hosts: [host] }
  }

  /** @type {(connection: Connection, search: Search, without: string | undefined) => Promise<Row[]>} */
  async function rowsFor(connection, { type, host, fromMs, toMs }, without) {
    const rules = rulesOf(type, host)
    const rows = await loadRows(connection, rules.hosts, windowToLoad(business, rules, fromMs, toMs))
    return rows.filter(({ id }) => id !== without)
  }

  /** @type {(connection: Connection, type: string, choice: Choice, own?: Row) => Promise<Book>} */
  async function lockAndLoad(connection, type, { startMs, host }, own) {
    // A second request for any of these hosts waits here, and then loads what the first one saved.
    await lock(connection, 'host', rulesOf(type, host).hosts)
    const rows = await rowsFor(connection, { type, host, fromMs: startMs, toMs: startMs }, own?.id)
    return bookOf(own ? [...rows, own] : rows)
  }

  /** @type {<T>(id: string, work: (connection: Connection) => Promise<T>) => Promise<T>} */
  const withAppointment = (id, work) =>
    database.transaction(async (connection) => {
      await lock(connection, 'id', [id])
      return work(connection)
    })

  /** @type {(connection: Connection, id: string) => Promise<Row>} */
  async function existing(connection, id) {
    const row = await findRow(connection, id)
    if (!row || row.cancelled) throw new Refusal(404, 'There is no such appointment.')
    const { cancelled, ...appointment } = row
    return appointment
  }

  /** @param {Row} row */
  function refuseIfStarted(row) {
    if (row.startsAt.getTime() <= now()) throw new Refusal(409, 'That appointment has already started.', 'started')
  }

  /** @param {Connection} connection @param {AppointmentResult<{ name: string }>} result */
  async function save(connection, result) {
    if (!result.ok) throw new Refusal(409, REASONS[result.reason], result.reason)
    await saveRow(connection, result.appointment)
    return result.appointment
  }

  return {
    menu: () => ({
      title: business.title,
      hosts: Object.fromEntries(Object.entries(business.hosts).map(([name, { title }]) => [name, title])),
      types: [...offers].map(([type, { title, description, rules }]) => {
        return { type, title, description, seats: rules.seats ?? 1, hosts: rules.require === 'all' ? [] : rules.hosts }
      }),
    }),

    /** @param {string} id */
    get: (id) => existing(database, id),

    /**
     * Looking takes no lock, since booking checks again. An appointment that is `moving` is not in its own way.
     * @param {Search & { seats: number, moving: string | undefined }} search
     */
    async slots(search) {
      const { type, fromMs, toMs, host, seats, moving } = search
      const book = bookOf(await rowsFor(database, search, moving))
      return book
        .slotsBetween(type, fromMs, toMs, { now: now(), host, seats })
        .map(({ startsAt, endsAt, hosts, seatsLeft }) => ({ startsAt, endsAt, hosts, seatsLeft }))
    },

    /** @param {string} id @param {Choice & { type: string, seats: number, name: string }} request */
    book: (id, { type, seats, name, ...choice }) =>
      withAppointment(id, async (connection) => {
        // A retry gets the first answer again, and has no need to wait for the hosts.
        const earlier = await findRow(connection, id)
        if (earlier) {
          const { cancelled, ...appointment } = earlier
          const isSame = earlier.type === type && earlier.seats === seats && earlier.data?.name === name
          if (!cancelled && isSame && isAt(earlier, choice)) return { isNew: false, appointment }
          throw new Refusal(409, 'That id has been used for another booking.', 'id-used')
        }
        const book = await lockAndLoad(connection, type, choice)
        const result = book.book(type, choice.startMs, { now: now(), host: choice.host, seats, id, data: { name } })
        return { isNew: true, appointment: await save(connection, result) }
      }),

    /** @param {string} id @param {Choice} choice */
    reschedule: (id, choice) =>
      withAppointment(id, async (connection) => {
        const row = await existing(connection, id)
        if (isAt(row, choice)) return row
        refuseIfStarted(row)
        const book = await lockAndLoad(connection, row.type, choice, row)
        return save(connection, book.reschedule(id, choice.startMs, { now: now(), host: choice.host }))
      }),

    /**
     * Freeing time cannot overbook anyone, so this locks no host.
     * @param {string} id
     */
    cancel: (id) =>
      withAppointment(id, async (connection) => {
        if ((await findRow(connection, id))?.cancelled) return
        refuseIfStarted(await existing(connection, id))
        await cancelRow(connection, id)
      }),
  }
}

/** @type {(row: Row, choice: Choice) => boolean} */
const isAt = (row, { startMs, host }) =>
  row.startsAt.getTime() === startMs && (host === undefined || row.hosts.includes(host))
