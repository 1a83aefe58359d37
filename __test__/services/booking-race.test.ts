import { randomUUID } from 'node:crypto'
import { expect, it } from 'vitest'
import { school } from '../../examples/booking/school.mjs'
import { lock, saveRow } from '../../examples/booking/store.mjs'
import { clientOf, NOW, outcome } from '../support/booking-example'
import { usePostgres } from './support/database'
import { eventually, startProcess } from './support/processes'

const newDatabase = usePostgres()

const SERVER = new URL('support/booking-server.mjs', import.meta.url)
const ROUNDS = 1000

/** On this Monday both tutors are open from 13:00 to 17:00 UTC. */
const at = (time, day = 15) => `2027-03-${day}T${time}:00.000Z`

async function startTwoServers() {
  const database = await newDatabase({ withTables: false })
  // The example must not rely on the server's default, under which its locks would come too late here.
  const name = new URL(database.url).pathname.slice(1)
  await database.select(`alter database ${name} set default_transaction_isolation = 'repeatable read'`)
  const processes = [0, 1].map(() => startProcess(SERVER, [], { DATABASE_URL: database.url, NOW }))
  await eventually(() => expect(processes.flatMap(({ printed }) => printed())).toHaveLength(2))
  return { ...database, processes, servers: processes.map(({ printed }) => clientOf(printed()[0])) }
}

const row = (type, hosts, startsAt, seats = 1) => {
  const endsAt = new Date(Date.parse(startsAt) + school.types[type].rules.duration.minutes * 60_000).toISOString()
  return { id: randomUUID(), type, hosts, startsAt, endsAt, seats }
}
const book = (type, startsAt, more?) => (server) => server.book(type, startsAt, more)
const move =
  ({ id }, startsAt) =>
  (server) =>
    server.move(id, startsAt)

/** Each has rows that are there before, requests that are sent at once, and how many of those can be granted. */
const RACES = {
  'one tutor': () => ({ places: 1, requests: [book('lesson', at('08:30')), book('lesson', at('08:30'))] }),
  'either tutor': () => ({ places: 2, requests: new Array(4).fill(book('lesson', at('14:00'))) }),
  'the last seats': () => ({
    before: [row('class', ['classroom'], at('12:00'), 4)],
    places: 2,
    requests: new Array(4).fill(book('class', at('12:00'))),
  }),
  'both tutors against one': () => ({
    places: 1,
    // Only their buffers meet.
    requests: [book('exam', at('15:00')), book('lesson', at('14:00'), { host: 'newYork' })],
  }),
  'both tutors twice': () => ({ places: 1, requests: [book('exam', at('14:00')), book('exam', at('14:30'))] }),
  'the last of the day': () => ({
    before: ['08:30', '09:30', '10:30'].map((time) => row('lesson', ['rome'], at(time))),
    places: 1,
    requests: ['13:00', '16:00'].map((time) => book('lesson', at(time), { host: 'rome' })),
  }),
  'two moves': () => {
    const before = [row('lesson', ['rome'], at('08:30', 23)), row('lesson', ['newYork'], at('18:00', 24))]
    return { before, places: 1, requests: before.map((lesson) => move(lesson, at('08:30'))) }
  },
  'a move against a booking': () => {
    const before = [row('class', ['classroom'], at('12:00'), 4), row('class', ['classroom'], at('18:00', 23), 2)]
    return { before, places: 1, requests: [move(before[1], at('12:00')), book('class', at('12:00'), { seats: 2 })] }
  },
}

it(`gives the last places once, and loses none, in ${ROUNDS} races between two processes`, async ({ annotate }) => {
  const { pool, select, servers, processes } = await startTwoServers()
  const races = Object.entries(RACES)
  const counts = { granted: [0, 0], refused: 0 }
  const byId = (rows) =>
    Object.fromEntries(rows.map(({ id, hosts, startsAt, seats }) => [id, [hosts, new Date(startsAt), seats]]))

  for (let round = 0; round < ROUNDS; round++) {
    const [name, race] = races[round % races.length]
    const { before = [], places, requests } = race()
    await select('delete from appointments')
    for (const earlier of before) await saveRow(pool, earlier)

    // Which request goes first, and to which process, changes from one turn to the next.
    const turn = Math.floor(round / races.length)
    const sent = turn % 4 < 2 ? requests : requests.toReversed()
    const sideOf = (index) => (index + turn) % 2
    const replies = await Promise.all(sent.map((request, index) => request(servers[sideOf(index)])))

    const granted = replies.filter(({ status }) => status < 300).map(({ body }) => body)
    const refused = replies.map(outcome).filter((reason) => reason === 'full' || reason === 'limit')
    expect([granted.length, refused.length], `round ${round}, ${name}`).toEqual([places, requests.length - places])
    const stored = await select('select id, hosts, starts_at as "startsAt", seats from appointments')
    expect(byId(stored), `round ${round}, ${name}`).toEqual(byId([...before, ...granted]))
    if (name === 'either tutor') expect(stored.flatMap(({ hosts }) => hosts).sort()).toEqual(['newYork', 'rome'])

    for (const [index, { status }] of replies.entries()) if (status < 300) counts.granted[sideOf(index)]++
    counts.refused += refused.length
  }
  expect(processes.map(({ output }) => output.stderr)).toEqual(['', ''])
  await annotate(JSON.stringify(counts))
})

it('books one id once when both processes get it, whatever hosts they are asked for', async () => {
  const { select, servers } = await startTwoServers()
  for (let round = 0; round < 40; round++) {
    await select('delete from appointments')
    const id = randomUUID()
    const isRetry = round % 2 === 0
    const replies = await Promise.all([
      servers[0].book('class', at('12:00'), { id }),
      isRetry ? servers[1].book('class', at('12:00'), { id }) : servers[1].book('lesson', at('13:00'), { id }),
    ])
    expect(replies.map(outcome).sort()).toEqual(isRetry ? [200, 201] : [201, 'id-used'])
    const { type } = replies.find(({ status }) => status === 201).body
    expect(await select('select id, type, seats from appointments')).toEqual([{ id, type, seats: 1 }])
  }
})

it('makes only the requests for a locked host wait, and survives the loss of a connection', async () => {
  const { select, servers, otherSession } = await startTwoServers()
  const [{ book, slots }] = servers
  const waiting = `select pid from pg_locks where locktype = 'advisory' and not granted`
  const session = await otherSession()
  await session.query('begin')
  await lock(session, 'host', ['rome'])

  expect(outcome(await book('class', at('12:00')))).toBe(201)
  expect(outcome(await book('lesson', at('18:00'), { host: 'newYork' }))).toBe(201)
  expect(await slots('exam', at('00:00'), at('23:00'))).toHaveLength(8)

  const id = randomUUID()
  const cutOff = book('exam', at('14:00'), { id })
  await eventually(async () => expect(await select(waiting)).toHaveLength(1))
  await select(`select pg_terminate_backend(pid) from (${waiting}) as waiting`)
  expect(outcome(await cutOff)).toBe(500)

  await session.query('commit')
  expect(outcome(await book('exam', at('14:00'), { id }))).toBe(201)
})
