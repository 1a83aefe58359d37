// A booking service on PostgreSQL. Start it with `npm run example:booking`; docs/guides/booking.md explains it.
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { connectToServer, openEmbedded } from './database.mjs'
import { school } from './school.mjs'
import { createBookingServer } from './server.mjs'
import { createService } from './service.mjs'
import { createTable } from './store.mjs'

const { DATABASE_URL, BOOKING_DATA, BOOKING_ADDRESS, PORT } = process.env

async function main() {
  if (PORT && !/^\d+$/.test(PORT)) throw new Error('PORT must be a number')
  const folder = BOOKING_DATA || fileURLToPath(new URL('.data', import.meta.url))
  const database = DATABASE_URL ? await connectToServer(DATABASE_URL) : await openEmbedded(folder)
  try {
    await createTable(database)
    const server = createBookingServer(createService(database, school))
    await once(server.listen(Number(PORT || 3000), BOOKING_ADDRESS || '127.0.0.1'), 'listening')
    // npm passes Ctrl-C on, so the signal may come twice.
    const stopped = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve))
    const { address, family, port } = /** @type {import('node:net').AddressInfo} */ (server.address())
    console.log(`Open http://${family === 'IPv6' ? `[${address}]` : address}:${port}/`)
    await stopped
    // A request that is cut off here is safe to retry.
    server.close().closeAllConnections()
  } finally {
    await database.close()
  }
}

await main().catch((/** @type {NodeJS.ErrnoException} */ error) => {
  console.error(error.message || error.code)
  process.exitCode = 1
})
