import { ostinato, ostinatoListing } from '../ostinato.mjs'
import { peersListingAll } from '../peers.mjs'

/** @import { Contender, Deviation, Workload } from '../workload.mjs' */

/**
 * Every library reads the same text beforehand, then lists all of it.
 * @param {string} text
 * @returns {Contender[]}
 */
function listingAll(text) {
  const schedule = ostinato.Schedule.fromICal(text)
  return [ostinatoListing(() => schedule.occurrences()), ...peersListingAll(text)]
}

/** @type {Workload} */
export const daily = {
  name: 'Daily',
  targetRatio: 10,
  expectedCount: 30,
  prepare: () => listingAll('DTSTART;TZID=America/Chicago:20250301T090000\nRRULE:FREQ=DAILY;COUNT=30'),
}

/**
 * No two of the libraries treat an hourly rule alike at a clock change.
 * @type {Record<string, Deviation>}
 */
const HOURLY_DEVIATIONS = {
  'rrule-rust': {
    reason: 'lists the hour after the spring gap twice',
    extra: ['2025-03-30T01:00Z'],
    missing: [],
  },
  'rrule-temporal': {
    reason: 'does not count the skipped hour, so it ends an hour later',
    extra: ['2025-12-31T23:00Z'],
    missing: [],
  },
  rrule: {
    reason: 'changes its offset early, so it repeats an hour in spring and drops the wrong one in autumn',
    extra: ['2025-03-29T23:00Z', '2025-10-26T01:00Z'],
    missing: ['2025-10-25T23:00Z'],
  },
}

/** @type {Workload} */
export const hourly = {
  name: 'Hourly',
  targetRatio: 15,
  // Of 8,760 hours on the wall clock, the skipped 02:00 lands on 03:00, which is listed once.
  expectedCount: 8759,
  prepare() {
    const contenders = listingAll('DTSTART;TZID=Europe/Berlin:20250101T000000\nRRULE:FREQ=HOURLY;COUNT=8760')
    return contenders.map((contender) => ({ ...contender, deviation: HOURLY_DEVIATIONS[contender.name] }))
  },
}

/** @type {Workload} */
export const lastWeekday = {
  name: 'Last weekday',
  targetRatio: 10,
  expectedCount: 240,
  prepare: () =>
    listingAll(
      'DTSTART;TZID=America/Chicago:20250131T090000\nRRULE:FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1;COUNT=240',
    ),
}
