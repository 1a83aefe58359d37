import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { onTestFinished } from 'vitest'
import { school } from '../../examples/booking/school.mjs'
import { createBookingServer } from '../../examples/booking/server.mjs'
import { createService } from '../../examples/booking/service.mjs'

/** A Friday. On the Sunday New York changes its clocks, and Rome does so two weeks later. */
export const NOW = Date.parse('2027-03-12T12:00Z')

/** Serves the booking example until the test ends. */
export async function serveBookings(database, { now = () => NOW, business = school } = {}) {
  const server = createBookingServer(createService(database, business, now)).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close().closeAllConnections())
  await once(server, 'listening')
  return clientOf(`http://127.0.0.1:${server.address().port}/`)
}

export function clientOf(url) {
  async function ask(method, path, body?) {
    const response = await fetch(url + path, { method, body: typeof body === 'string' ? body : JSON.stringify(body) })
    return { status: response.status, body: await response.json() }
  }
  return {
    url,
    ask,
    slots: async (type, from, to, more?) =>
      (await ask('GET', `slots?${new URLSearchParams({ type, from, to, ...more })}`)).body,
    book: (type, startsAt, { id = randomUUID(), ...more } = {}) =>
      ask('PUT', `appointments/${id}`, { type, startsAt, name: 'A visitor', ...more }),
    get: (id) => ask('GET', `appointments/${id}`),
    move: (id, startsAt, more?) => ask('PATCH', `appointments/${id}`, { startsAt, ...more }),
    cancel: (id) => ask('DELETE', `appointments/${id}`),
  }
}

/** The status of a reply, with the reason of a refusal. */
export const outcome = ({ status, body }) => body.reason ?? status
