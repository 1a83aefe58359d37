import ical from 'node-ical'
import { ostinato, ostinatoListing } from '../ostinato.mjs'
import { calendarText, MARCH } from './calendar-text.mjs'

const EVENTS = 5000

/**
 * Parse a file of recurring events and list one month of all of them.
 * @type {import('../workload.mjs').Workload}
 */
export const calendar = {
  name: 'Calendar',
  targetRatio: 10,
  expectedCount: 25_582,
  prepare() {
    const text = calendarText(EVENTS)
    const range = { from: new Date(MARCH[0]), to: new Date(MARCH[1] - 1) }
    const isEvent = (/** @type {{ type?: string }} */ part) => part.type === 'VEVENT'
    return [
      ostinatoListing(() => ostinato.parseCalendar(text).occurrencesBetween(...MARCH)),
      {
        name: 'node-ical',
        // It is spared the sorting.
        run: () =>
          Object.values(ical.sync.parseICS(text))
            .filter(isEvent)
            .flatMap((event) => ical.expandRecurringEvent(event, range)),
        instantsOf: (instances) => instances.map(({ start }) => start.getTime()).sort((a, b) => a - b),
      },
    ]
  },
}
