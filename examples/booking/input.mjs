// Checks what a visitor sends.
import { ScheduleError, toInstant } from 'ostinato'
import { Refusal } from './refusal.mjs'

/** @typedef {Record<string, unknown>} Fields */

const LARGEST_BODY = 2048
const LONGEST_SEARCH_DAYS = 32

/**
 * @param {import('node:http').IncomingMessage} request
 * @returns {Promise<Fields>}
 */
export async function readBody(request) {
  /** @type {Buffer[]} */
  const chunks = []
  let size = 0
  // The excess is read and dropped. A client that is cut off while it sends would never see the refusal.
  for await (const chunk of request) {
    size += chunk.length
    if (size <= LARGEST_BODY) chunks.push(chunk)
  }
  if (size > LARGEST_BODY) throw new Refusal(413, `The body may have at most ${LARGEST_BODY} bytes.`)
  try {
    const body = JSON.parse(Buffer.concat(chunks).toString())
    if (body !== null && typeof body === 'object' && !Array.isArray(body)) return body
  } catch {
    // Refused below, like JSON of the wrong kind.
  }
  throw new Refusal(400, 'The body must be a JSON object.')
}

/** @param {Fields} query */
export function readSearch(query) {
  const [fromMs, toMs] = [readTime(query, 'from'), readTime(query, 'to')]
  if (toMs <= fromMs || toMs - fromMs > LONGEST_SEARCH_DAYS * 86_400_000) {
    throw new Refusal(400, `to must be after from, by at most ${LONGEST_SEARCH_DAYS} days.`)
  }
  const seats = readSeats(Number(query.seats ?? 1))
  const moving = query.moving === undefined ? undefined : readId(query.moving)
  return { type: readText(query, 'type'), host: readHost(query), fromMs, toMs, seats, moving }
}

/** @param {Fields} body */
export function readChoice(body) {
  return { startMs: readTime(body, 'startsAt'), host: readHost(body) }
}

/** @param {Fields} body */
export function readBooking(body) {
  const seats = readSeats(body.seats ?? 1)
  return { ...readChoice(body), type: readText(body, 'type'), name: readText(body, 'name'), seats }
}

/**
 * Whoever knows an id may change its appointment, so a short one will not do.
 * @param {unknown} id
 */
export function readId(id) {
  if (typeof id === 'string' && /^[\w-]{20,64}$/.test(id)) return id
  throw new Refusal(400, 'An id must be 20 to 64 random letters, digits or hyphens, such as a UUID.')
}

/** @param {Fields} fields */
function readHost(fields) {
  return fields.host === undefined || fields.host === null ? undefined : readText(fields, 'host')
}

/** @param {unknown} seats */
function readSeats(seats) {
  if (typeof seats === 'number' && Number.isInteger(seats) && seats >= 1 && seats <= 1000) return seats
  throw new Refusal(400, 'seats must be a whole number from 1 to 1000.')
}

/** @type {(fields: Fields, key: string) => string} */
function readText(fields, key) {
  const value = fields[key]
  // PostgreSQL cannot store a NUL, or half of a surrogate pair.
  if (typeof value === 'string' && /^[^\p{Cc}\p{Cs}]{1,100}$/u.test(value.trim())) return value.trim()
  throw new Refusal(400, `${key} must be one line of text, of 1 to 100 characters.`)
}

/** @type {(fields: Fields, key: string) => number} */
function readTime(fields, key) {
  const value = fields[key]
  try {
    // Without an offset, the visitor and the hosts would each read the time in their own zone.
    if (typeof value === 'string' && /^2\d{3}-.*T.*(?:Z|[+-]\d\d:\d\d)$/.test(value))
      return toInstant(value, 'UTC').getTime()
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error
  }
  throw new Refusal(
    400,
    `${key} must be a time with its offset, such as 2027-03-15T09:30:00-04:00, in the years 2000 to 2999.`,
  )
}
