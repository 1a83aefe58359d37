// What an agenda costs to load, to hold and to advance through a day. It measures memory, so it is a process of its own.
import assert from 'node:assert/strict'
import { DAY_MINUTES, FLEET, fleetTexts, loadAgenda, MINUTE_MS, minuteStart, ZONE_COUNT } from './workloads/fleet.mjs'

const DAYS = 5

const tenth = { size: FLEET.size / 10, daily: FLEET.daily / 10, weekly: 0 }
const fleets = [FLEET, tenth, { ...tenth, size: FLEET.size }]

if (!globalThis.gc) {
  console.error('Usage: node --expose-gc benchmark/agenda-scale.mjs')
  process.exit(2)
}

const load = measureLoad(FLEET)
console.log(
  `\nAn agenda of ${count(FLEET.size)} schedules in ${ZONE_COUNT} zones: ${time(load.loadMs)} to parse and set, ` +
    `${time(load.indexMs)} for the first query, which builds the index. Each schedule takes ` +
    `${count(load.residentBytes)} bytes of resident memory, ${count(load.heapBytes)} of them live on the JavaScript heap.\n`,
)
console.log('| Schedules | Due in a day | 1,440 queries of a minute | `watch` replaying the day |')
console.log('| --: | --: | --: | --: |')
for (const fleet of fleets) {
  const agenda = fleet === FLEET ? load.agenda : loadAgenda(fleetTexts(fleet))
  const due = fleet.daily + fleet.weekly / 7
  const [pollingMs, watchingMs] = [await medianDay(poller(agenda), due), await medianDay(watcher(agenda), due)]
  console.log(`| ${count(fleet.size)} | ${count(due)} | ${time(pollingMs)} | ${time(watchingMs)} |`)
}

/** @param {typeof FLEET} fleet */
function measureLoad(fleet) {
  const texts = fleetTexts(fleet)
  const before = settledMemory()
  const start = performance.now()
  const agenda = loadAgenda(texts)
  const loaded = performance.now()
  agenda.nextOccurrences(1, minuteStart(0))
  const indexed = performance.now()
  const after = settledMemory()
  return {
    agenda,
    loadMs: loaded - start,
    indexMs: indexed - loaded,
    residentBytes: (after.rss - before.rss) / texts.length,
    heapBytes: (after.heapUsed - before.heapUsed) / texts.length,
  }
}

function settledMemory() {
  globalThis.gc()
  return process.memoryUsage()
}

/** @typedef {(day: number) => number | Promise<number>} Advance Goes through a day, and says how many were due. */

/** @returns {Advance} */
function poller(agenda) {
  return (day) => {
    let due = 0
    for (let minute = day * DAY_MINUTES; minute < (day + 1) * DAY_MINUTES; minute++) {
      due += agenda.occurrencesBetween(minuteStart(minute), minuteStart(minute) + MINUTE_MS).length
    }
    return due
  }
}

/** @returns {Advance} */
function watcher(agenda) {
  const watch = agenda.watch({ from: minuteStart(0) })
  let held
  return async (day) => {
    let due = 0
    held ??= await watch.next()
    for (; held.value.occurrence.startMs < minuteStart((day + 1) * DAY_MINUTES); held = await watch.next()) due++
    return due
  }
}

/**
 * The first day, which builds the index, is left out.
 * @param {Advance} advance
 * @param {number} expected
 */
async function medianDay(advance, expected) {
  const times = []
  for (let day = 0; day <= DAYS; day++) {
    const start = performance.now()
    const due = await advance(day)
    if (day > 0) times.push(performance.now() - start)
    assert.equal(due, expected, `day ${day} has ${due} occurrences, not ${expected}`)
  }
  return times.sort((a, b) => a - b)[Math.floor(DAYS / 2)]
}

/** @param {number} value */
function count(value) {
  return Math.round(value).toLocaleString('en-US')
}

/** @param {number} ms */
function time(ms) {
  return `${Number(ms.toPrecision(3))} ms`
}
