// Which stretch of the table decides the slots between two times.
import { floorTime, toInstant, toZoned } from 'ostinato'

/** @import { Business, Offer } from './school.mjs' */

const MINUTE = 60_000
const DAY = 24 * 60 * MINUTE
const A_MONDAY = '2024-01-01'

/**
 * @param {Business} business
 * @param {Offer['rules']} rules Those of the type that is wanted.
 * @param {number} fromMs
 * @param {number} toMs
 */
export function windowToLoad(business, rules, fromMs, toMs) {
  // The new appointment's buffer may meet the buffer of a row of any type.
  const buffers = Object.values(business.types).flatMap(({ rules }) => [rules.bufferBefore, rules.bufferAfter])
  const margin = DAY + 2 * MINUTE * Math.max(...buffers.map((buffer) => buffer?.minutes ?? 0))
  const edges = [fromMs - margin, toMs + rules.duration.minutes * MINUTE + margin]

  // Limits count by each host's own calendar, and so does the choice of the least busy host.
  const periods = rules.limits?.perMonth === undefined ? [weekAround] : [weekAround, monthAround]
  const zones = Object.entries(business.hosts).flatMap(([name, { hours }]) =>
    rules.hosts.includes(name) ? [hours.timeZone] : [],
  )
  const bounds = zones.flatMap((zone) => edges.flatMap((ms) => periods.flatMap((around) => around(ms, zone))))
  return { from: new Date(Math.min(...bounds)), to: new Date(Math.max(...bounds)) }
}

/** @type {(ms: number, timeZone: string) => number[]} */
function weekAround(ms, timeZone) {
  const weekOf = (/** @type {number} */ time) => floorTime(time, 'P1W', { timeZone, origin: A_MONDAY }).getTime()
  // Eight days on is in the next week, whatever the clocks do.
  return [weekOf(ms), weekOf(weekOf(ms) + 8 * DAY)]
}

/** @type {(ms: number, timeZone: string) => number[]} */
function monthAround(ms, timeZone) {
  const monthOf = (/** @type {number} */ time) =>
    toInstant(`${toZoned(time, timeZone).iso.slice(0, 7)}-01`, timeZone).getTime()
  return [monthOf(ms), monthOf(monthOf(ms) + 32 * DAY)]
}
