// HTTP: the page's files, and the JSON calls that it makes.
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { readBody, readBooking, readChoice, readId, readSearch } from './input.mjs'
import { Refusal } from './refusal.mjs'

/** @import { IncomingMessage } from 'node:http' */
/** @import { Service } from './service.mjs' */
/** @typedef {{ status: number, body: string | Buffer, type: string }} Reply */

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': `default-src 'self'; img-src data:; frame-ancestors 'none'`,
  'x-content-type-options': 'nosniff',
}

/** @param {Service} service */
export function createBookingServer(service) {
  return createServer(async (request, response) => {
    const { status, type, body } = await route(service, request).catch((error) => replyToError(error, request))
    response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body)
  })
}

/** @type {(service: Service, request: IncomingMessage) => Promise<Reply>} */
async function route(service, request) {
  const [path = '', query] = (request.url ?? '').split('?')
  const id = path.match(/^\/appointments\/([^/]+)$/)?.[1]

  switch (`${request.method} ${id === undefined ? path : '/appointments/:id'}`) {
    case 'GET /':
      return file('index.html', 'text/html')
    case 'GET /style.css':
      return file('style.css', 'text/css')
    case 'GET /script.mjs':
      return file('script.mjs', 'text/javascript')
    case 'GET /menu':
      return json(200, service.menu())
    case 'GET /slots':
      return json(200, await service.slots(readSearch(Object.fromEntries(new URLSearchParams(query)))))
    case 'GET /appointments/:id':
      return json(200, await service.get(readId(id)))
    case 'PUT /appointments/:id': {
      const { isNew, appointment } = await service.book(readId(id), readBooking(await readBody(request)))
      return json(isNew ? 201 : 200, appointment)
    }
    case 'PATCH /appointments/:id':
      return json(200, await service.reschedule(readId(id), readChoice(await readBody(request))))
    case 'DELETE /appointments/:id':
      await service.cancel(readId(id))
      return json(200, { cancelled: true })
    default:
      throw new Refusal(404, 'Use GET /menu, GET /slots, or GET, PUT, PATCH or DELETE /appointments/:id.')
  }
}

/** @type {(name: string, type: string) => Promise<Reply>} */
async function file(name, type) {
  const body = await readFile(new URL(`page/${name}`, import.meta.url))
  return { status: 200, type, body }
}

/** @type {(status: number, value: object) => Reply} */
function json(status, value) {
  return { status, type: 'application/json', body: `${JSON.stringify(value)}\n` }
}

/** @type {(error: unknown, request: IncomingMessage) => Reply} */
function replyToError(error, request) {
  if (error instanceof Refusal) return json(error.status, { error: error.message, reason: error.reason })
  // A visitor who leaves in the middle of a request is no fault of ours.
  if (error !== request.errored) console.error(error)
  return json(500, { error: 'Something went wrong on our side. It is safe to try again.' })
}
