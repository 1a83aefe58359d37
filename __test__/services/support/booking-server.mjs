// The booking example on DATABASE_URL, with its clock stopped at NOW. It prints its address.
import { connectToServer } from '../../../examples/booking/database.mjs'
import { school } from '../../../examples/booking/school.mjs'
import { createBookingServer } from '../../../examples/booking/server.mjs'
import { createService } from '../../../examples/booking/service.mjs'
import { createTable } from '../../../examples/booking/store.mjs'

const database = await connectToServer(process.env.DATABASE_URL)
await createTable(database)
const server = createBookingServer(createService(database, school, () => Number(process.env.NOW)))
server.listen(0, '127.0.0.1', () => console.log(JSON.stringify(`http://127.0.0.1:${server.address().port}/`)))
