// Half-hour appointments with a consultant in Rome. Usage: node examples/booking/main.mjs [port]
import { Availability, Schedule } from 'ostinato'
import { createBookingServer } from './server.mjs'

const timeZone = 'Europe/Rome'
const weekdays = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday']
const open = new Schedule({ startsAt: '2025-01-01T09:00', timeZone, duration: 'PT8H' }).repeatWeekly(weekdays)
const lunch = new Schedule({ startsAt: '2025-01-01T13:00', timeZone, duration: 'PT1H' }).repeatDaily()

const server = createBookingServer(new Availability({ open, busy: [lunch] }))
server.listen(Number(process.argv[2] ?? 3000), '127.0.0.1', () => {
  const { address, port } = /** @type {import('node:net').AddressInfo} */ (server.address())
  console.log(`http://${address}:${port}/slots?timeZone=America/New_York`)
})
