// Offers the slots of one Availability in each visitor's zone, and takes bookings.
import { createServer } from 'node:http'
import { ceilTime, findSlots, resolveTimeZone, ScheduleError, toInstant, toZoned } from 'ostinato'

/** @import { IncomingMessage } from 'node:http' */
/** @import { Availability, Slot } from 'ostinato' */
/** @typedef {[status: number, body: object]} Reply */

const SLOT = { duration: { minutes: 30 }, bufferBefore: { minutes: 10 }, bufferAfter: { minutes: 10 } }
const SLOT_MS = SLOT.duration.minutes * 60_000
const LARGEST_BODY = 1024

/**
 * @param {Availability} host
 * @param {() => number} now Nothing earlier is offered or booked.
 */
export function createBookingServer(host, now = Date.now) {
  /**
   * The grid is the host's, so that every visitor sees the same instants.
   * @type {(from: number, to: number) => Slot[]}
   */
  const offered = (from, to) =>
    findSlots({ participants: [host], from, to, ...SLOT }).filter((slot) => slot.startMs >= now())

  /** @type {(query: URLSearchParams) => Reply} */
  function listSlots(query) {
    const timeZone = resolveTimeZone(query.get('timeZone') ?? host.timeZone)
    const date = query.get('date') ?? toZoned(now(), timeZone).iso.slice(0, 10)
    if (!/^\d{4}-\d\d-\d\d$/.test(date)) return [400, { error: 'date must look like 2027-03-15' }]
    const dayStart = toInstant(date, timeZone).getTime()
    const dayEnd = ceilTime(dayStart + 1, { days: 1 }, { timeZone }).getTime()
    // A slot belongs to the day on which it starts.
    const slots = offered(dayStart, dayEnd + SLOT_MS - 1).map(({ startMs, endMs }) => ({
      startsAt: toZoned(startMs, timeZone).iso,
      endsAt: toZoned(endMs, timeZone).iso,
    }))
    return [200, { date, timeZone, slots }]
  }

  /**
   * With no `await` between the search and the booking, no other request can come between them.
   * @type {(body: unknown) => Reply}
   */
  function book(body) {
    const startsAt = Object(body).startsAt
    if (typeof startsAt !== 'string' || !/T.*(?:Z|[+-]\d\d:\d\d)$/.test(startsAt)) {
      return [400, { error: 'send JSON such as {"startsAt":"2027-03-15T09:00:00-04:00"}, with the offset' }]
    }
    const startMs = Date.parse(toZoned(startsAt, 'UTC').iso)
    // `book` alone would take any free time: the grid and the buffers are those of the search.
    const [slot] = offered(startMs, startMs + SLOT_MS)
    const result = slot && host.book(slot)
    return result?.ok ? [201, { id: result.id }] : [409, { error: 'that slot is not on offer' }]
  }

  /** @type {(request: IncomingMessage) => Promise<Reply>} */
  async function route(request) {
    const [path, query] = (request.url ?? '').split('?')
    if (request.method === 'GET' && path === '/slots') return listSlots(new URLSearchParams(query))
    if (request.method === 'POST' && path === '/bookings') return book(await readJSON(request))
    return [404, { error: 'use GET /slots?date=…&timeZone=… or POST /bookings' }]
  }

  return createServer(async (request, response) => {
    const [status, body] = await route(request).catch(replyToError)
    response.writeHead(status, { 'content-type': 'application/json' }).end(`${JSON.stringify(body)}\n`)
  })
}

/**
 * @param {IncomingMessage} request
 * @returns {Promise<unknown>} `undefined` unless the body is JSON, and short.
 */
async function readJSON(request) {
  let text = ''
  try {
    for await (const chunk of request.setEncoding('utf8')) if (text.length <= LARGEST_BODY) text += chunk
    return text.length <= LARGEST_BODY ? JSON.parse(text) : undefined
  } catch {
    return undefined
  }
}

/** @type {(error: unknown) => Reply} */
function replyToError(error) {
  if (error instanceof ScheduleError) return [400, { error: error.message }]
  console.error(error)
  return [500, { error: 'the server failed' }]
}
