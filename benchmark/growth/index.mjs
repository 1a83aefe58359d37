import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { ostinato } from '../ostinato.mjs'
import { timeInterleaved } from '../timing.mjs'
import { oldRuleText } from '../workloads/old-rule.mjs'
import { bookingRun } from './appointments.mjs'
import { editRuns } from './edits.mjs'
import { subjects } from './subjects.mjs'
import { workingDayRuns } from './working-days.mjs'

/**
 * @typedef {object} Bound
 * @property {string} name
 * @property {number} value
 * @property {number} most
 * @property {string} unit
 */

const POINTER_BYTES = 8
const DAY = 86_400_000

/** @returns {Promise<Bound[]>} */
export async function measureGrowth() {
  /** @type {Bound[]} */
  const bounds = []
  /** @type {(name: string, value: number, most: number, unit?: string) => void} */
  const add = (name, value, most, unit = '×') => void bounds.push({ name, value, most, unit })

  const schedule = ostinato.Schedule.fromICal(oldRuleText())
  for (const [direction, method] of [
    ['forward', 'nextOccurrences'],
    ['backward', 'previousOccurrences'],
  ]) {
    const [near, far] = [Date.UTC(2014, 2), Date.UTC(2514, 2)].map(
      (ms) => (call) => schedule[method](10, ms + (call % 300) * DAY),
    )
    add(`A query 500 years on, ${direction}: time`, await timeRatio(near, far), 2)
  }
  const [near, far] = [Date.UTC(2014, 2), Date.UTC(2514, 2)].map((ms) => {
    const ids = schedule.nextOccurrences(300, ms).map(({ id }) => id)
    return (call) => schedule.occurrence(ids[call % 300])
  })
  add('An occurrence by its id 500 years on: time', await timeRatio(near, far), 2)
  const anniversary = new ostinato.Schedule({ startsAt: '2014-02-08T19:00', timeZone: 'Asia/Jerusalem' }).repeat(
    'RSCALE=HEBREW;FREQ=YEARLY;SKIP=FORWARD',
  )
  const [soon, late] = [Date.UTC(2014, 2), Date.UTC(2514, 2)].map(
    (ms) => (call) => anniversary.nextOccurrences(10, ms + (call % 300) * DAY),
  )
  add('A query 500 years on, in the Hebrew calendar: time', await timeRatio(soon, late), 2)
  for (const [name, base, other, most] of workingDayRuns()) add(`${name}: time`, await timeRatio(base, other), most)
  for (const [name, prepare] of editRuns) {
    add(`Ten times the ${name} (5,000): time`, await timeRatio(prepare(500), prepare(5000)), 15)
  }
  add('Ten times the appointments booked (10,000): time', await timeRatio(bookingRun(1000), bookingRun(10_000)), 15)
  const tenfold = {}
  for (const [name, { n, held, prepare }] of Object.entries(subjects)) {
    add(
      `Ten times the ${name} (${(10 * n).toLocaleString('en')}): time`,
      await timeRatio(prepare(n), prepare(10 * n)),
      15,
    )
    tenfold[name] = memoryOf(name, 10 * held)
    add(
      `Ten times the ${name} (${(10 * held).toLocaleString('en')}): memory`,
      tenfold[name].resident / memoryOf(name, held).resident,
      15,
    )
  }
  const perOccurrence = tenfold.occurrences.heap / (10 * subjects.occurrences.held)
  add('An occurrence with a duration, less its slot in the array: heap', perOccurrence - POINTER_BYTES, 100, ' B')
  add('A compiled one-rule schedule: memory', tenfold.schedules.resident / (10 * subjects.schedules.held), 2048, ' B')
  add(
    'A million schedules built and dropped, over 100,000: memory',
    memoryOf('dropped', 1e6).total / memoryOf('dropped', 1e5).total,
    1.1,
  )
  return bounds
}

/**
 * @param {(call: number) => unknown} small
 * @param {(call: number) => unknown} large
 */
async function timeRatio(small, large) {
  const [first, second] = await timeInterleaved(
    [small, large].map((run) => ({ name: '', run, instantsOf: () => [] })),
    0,
  )
  return second.medianNs / first.medianNs
}

/**
 * Resident memory counts the addon's too. A small young generation keeps V8's own growth out of it.
 * @param {string} subject
 * @param {number} n
 * @returns {{ heap: number, resident: number, total: number }}
 */
function memoryOf(subject, n) {
  const probe = fileURLToPath(new URL('memory-probe.mjs', import.meta.url))
  const flags = ['--expose-gc', '--max-semi-space-size=1', '--single-threaded-gc']
  return JSON.parse(execFileSync(process.execPath, [...flags, probe, subject, String(n)], { encoding: 'utf8' }))
}
