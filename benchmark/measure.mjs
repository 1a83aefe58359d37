import { assertAgreement, CHECKED_CALLS } from './agreement.mjs'
import { OSTINATO } from './ostinato.mjs'
import { timeInterleaved } from './timing.mjs'

/**
 * @typedef {object} Row
 * @property {string} name
 * @property {import('./timing.mjs').Timing[]} timings
 * @property {string} fastestPeer
 * @property {number} ratio The fastest peer's median over Ostinato's.
 * @property {number} targetRatio
 * @property {boolean} met
 * @property {string[]} notes
 */

/**
 * Checks a workload, times it, and compares Ostinato with the fastest peer.
 * @param {import('./workload.mjs').Workload} workload
 * @returns {Promise<Row>}
 */
export async function measure(workload) {
  const contenders = workload.prepare()
  assertAgreement(workload, contenders)
  const timings = await timeInterleaved(contenders, CHECKED_CALLS)

  const [own] = timings.filter(({ name }) => name === OSTINATO)
  const [fastestPeer] = timings.filter((timing) => timing !== own).sort((a, b) => a.medianNs - b.medianNs)
  const ratio = fastestPeer.medianNs / own.medianNs
  return {
    name: workload.name,
    timings,
    fastestPeer: fastestPeer.name,
    ratio,
    targetRatio: workload.targetRatio,
    met: ratio >= workload.targetRatio,
    notes: contenders.flatMap(({ name, deviation }) => (deviation ? [`${name} ${deviation.reason}.`] : [])),
  }
}
