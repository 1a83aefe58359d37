import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { Availability } from 'ostinato'
import { describe, expect, it, onTestFinished } from 'vitest'
import { createBookingServer } from '../../examples/booking/server.mjs'
import { always, officeRoom } from './support'

async function serve(host = officeRoom()) {
  const server = createBookingServer(host, () => Date.parse('2027-03-15T14:10Z')).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close().closeAllConnections())
  await once(server, 'listening')
  const ask = async (path, options?) => {
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, options)
    return { status: response.status, ...(await response.json()) }
  }
  const post = (body) => ask('/bookings', { method: 'POST', body })
  return {
    ask,
    post,
    book: (startsAt) => post(JSON.stringify({ startsAt })),
    starts: async (query) => (await ask(`/slots?${new URLSearchParams(query)}`)).slots.map((slot) => slot.startsAt),
  }
}

describe('the booking example', () => {
  it(`offers what is left of today, in the visitor's zone`, async () => {
    const { starts } = await serve()
    const expected = ['10:30', '11:00', '11:30'].map((time) => `2027-03-15T${time}:00-04:00`)
    expect(await starts({ timeZone: 'America/New_York' })).toEqual(expected)
  })

  it(`lists each slot on the visitor's day, however long that is`, async () => {
    const { starts } = await serve(new Availability({ open: always() }))
    expect(await starts({ date: '2027-11-07', timeZone: 'America/New_York' })).toHaveLength(50)
    const kathmandu = await starts({ date: '2027-11-07', timeZone: '+05:45' })
    expect([kathmandu[0], kathmandu.at(-1)]).toEqual(['2027-11-07T00:15:00+05:45', '2027-11-07T23:45:00+05:45'])
  })

  it('gives a slot to one of many who want it at once, and keeps a gap around it', async () => {
    const { book, starts } = await serve()
    const replies = await Promise.all(Array.from({ length: 10 }, () => book('2027-03-16T04:30:00-04:00')))
    expect(replies.map(({ status }) => status).sort()).toEqual([201, ...new Array(9).fill(409)])
    expect((await starts({ date: '2027-03-16' }))[0]).toBe('2027-03-16T10:30:00+01:00')
    expect((await book('2027-03-16T10:00:00+01:00')).status).toBe(409)
  })

  it('books nothing that is past, closed or off the grid', async () => {
    const { book } = await serve()
    for (const startsAt of ['2027-03-15T14:00Z', '2027-03-20T10:00Z', '2027-03-16T10:05Z']) {
      expect((await book(startsAt)).status).toBe(409)
    }
    expect(await book('2027-03-16T10:00Z')).toEqual({ status: 201, id: 1 })
  })

  it('explains a bad request', async () => {
    const { ask, book, post } = await serve()
    const replies = await Promise.all([
      ask('/slots?timeZone=CST'),
      ask('/slots?date=2027-02-30'),
      ask('/slots?date=soon'),
      book('2027-03-16T10:00'),
      book('2027-02-30T10:00Z'),
      post('{'),
      post('null'),
      post(JSON.stringify({ startsAt: '2027-03-16T10:00Z', padding: ' '.repeat(100_000) })),
    ])
    for (const reply of replies) expect(reply).toEqual({ status: 400, error: expect.any(String) })
    expect(replies[0].error).toMatch(/America\/Chicago/)
    expect((await ask('/')).status).toBe(404)
  })

  it('runs as a program, on loopback', async () => {
    const program = spawn(process.execPath, ['examples/booking/main.mjs', '0'], {
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    onTestFinished(() => void program.kill())
    const url = String(await once(program.stdout, 'data')).trim()
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/slots/)
    const { slots } = await (await fetch(`${url}&date=2127-03-17`)).json()
    expect([slots.length, slots[0].startsAt]).toEqual([12, '2127-03-17T04:00:00-04:00'])
  })
})
