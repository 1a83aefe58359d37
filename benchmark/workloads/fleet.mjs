// Many schedules of one rule each, as a reminder service holds them, spread so that every minute has the same load.

import { ostinato } from '../ostinato.mjs'

export const MINUTE_MS = 60_000
export const DAY_MINUTES = 1440
const WEEK_MINUTES = 7 * DAY_MINUTES

/** In the past, so that a watch replays it. No zone changes its clocks from a week before it to four weeks after. */
const START_MS = Date.UTC(2025, 0, 13)
const STEADY_MINUTES = 4 * WEEK_MINUTES

const ZONES = Object.entries({
  Africa: 'Cairo Johannesburg Lagos Nairobi',
  America:
    'Anchorage Bogota Chicago Denver Halifax Lima Los_Angeles Mexico_City New_York Phoenix Santiago Sao_Paulo ' +
    'St_Johns Toronto',
  Asia: 'Bangkok Dhaka Dubai Hong_Kong Jakarta Jerusalem Karachi Kathmandu Kolkata Manila Seoul Shanghai Singapore Tokyo',
  Australia: 'Adelaide Brisbane Perth Sydney',
  Europe: 'Athens Berlin Helsinki Istanbul Lisbon London Madrid Moscow Paris Rome Warsaw Zurich',
  Pacific: 'Auckland Honolulu',
}).flatMap(([region, cities]) => cities.split(' ').map((city) => `${region}/${city}`))

export const ZONE_COUNT = ZONES.length

/** 40 daily and 4 weekly schedules are due in each minute. */
export const FLEET = { size: 100_000, daily: 40 * DAY_MINUTES, weekly: 4 * WEEK_MINUTES }
export const DUE_EACH_MINUTE = 44

/**
 * iCalendar lines for each schedule. Those that are neither daily nor weekly are yearly, and due in July.
 * @param {typeof FLEET} counts
 */
export function fleetTexts({ size, daily, weekly }) {
  return Array.from({ length: size }, (_, index) => {
    const zone = ZONES[index % ZONES.length]
    const frequency = index < daily ? 'DAILY' : index < daily + weekly ? 'WEEKLY' : 'YEARLY'
    const weeksAgo = frequency === 'YEARLY' ? 26 : 1
    const startMs = START_MS + ((index % WEEK_MINUTES) - weeksAgo * WEEK_MINUTES) * MINUTE_MS
    const localStart = ostinato.toZoned(startMs, zone).iso.slice(0, 19).replace(/[-:]/g, '')
    return `DTSTART;TZID=${zone}:${localStart}\nRRULE:FREQ=${frequency}`
  })
}

/** @param {string[]} texts */
export function loadAgenda(texts) {
  const agenda = new ostinato.Agenda()
  for (const [id, text] of texts.entries()) agenda.set(id, ostinato.Schedule.fromICal(text))
  return agenda
}

/**
 * The start of a minute, counted from `START_MS`.
 * @param {number} minute
 */
export function minuteStart(minute) {
  return START_MS + (minute % STEADY_MINUTES) * MINUTE_MS
}
