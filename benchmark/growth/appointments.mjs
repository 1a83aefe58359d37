import assert from 'node:assert/strict'
import { ostinato } from '../ostinato.mjs'

const { AppointmentBook, openingHours } = ostinato
const HOSTS = 10
const now = Date.UTC(2025, 0)

function emptyBook() {
  const hours = openingHours({ 'mon-fri': '09:00-17:00' }, { timeZone: 'Europe/Berlin' })
  return new AppointmentBook({
    hosts: Object.fromEntries(Array.from({ length: HOSTS }, (_, index) => [`host ${index}`, hours])),
    types: { visit: { duration: 'PT45M', bufferAfter: 'PT15M', step: 'PT1H', limits: { perWeek: 40 } } },
  })
}

/**
 * Fills a new book with `n` appointments, one by one and in scattered order. The book chooses each host.
 * @param {number} n A multiple of the number of hosts.
 */
export function bookingRun(n) {
  const slots = emptyBook().slotsBetween('visit', now, '2100-01-01', { now, limit: n / HOSTS })
  return () => {
    const book = emptyBook()
    for (let index = 0; index < n; index++) {
      assert.ok(book.book('visit', slots[(index * 7919) % slots.length].startMs, { now }).ok)
    }
    return book
  }
}
