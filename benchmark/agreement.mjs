import assert from 'node:assert/strict'

/** @import { Contender, Workload } from './workload.mjs' */

export const CHECKED_CALLS = 1024
// Some peers take seconds for one call, so each contender is checked on as many calls as fit, and at least one.
const BUDGET_MS = 150

/**
 * Throws unless every contender gives the same instants, and works them out anew on each call.
 * @param {Workload} workload
 * @param {Contender[]} contenders
 */
export function assertAgreement(workload, contenders) {
  /** @type {{ name: string, instants: number[] }[]} */
  const firstAnswers = []
  for (const contender of contenders) {
    const label = `${workload.name}: ${contender.name}`
    const deadline = performance.now() + BUDGET_MS
    for (let call = 0; call < CHECKED_CALLS && performance.now() < deadline; call++) {
      const result = contender.run(call)
      const instants = withoutDeviation(contender.instantsOf(result), contender, label)
      assert.equal(
        instants.length,
        workload.expectedCount,
        `${label} gives ${instants.length} instants on call ${call}, not ${workload.expectedCount}`,
      )
      firstAnswers[call] ??= { name: contender.name, instants }
      assertSameInstants(instants, firstAnswers[call], `${label}, on call ${call},`)
      // A contender that has used up its budget on one call is plainly not reading a cache.
      if (call === 0 && performance.now() < deadline) {
        assert.ok(firstItem(contender.run(call)) !== firstItem(result), `${label} returns cached results`)
      }
    }
  }
}

/**
 * @param {number[]} instants
 * @param {Contender} contender
 * @param {string} label
 */
function withoutDeviation(instants, { deviation }, label) {
  if (!deviation) return instants
  const corrected = [...instants, ...deviation.missing.map(Date.parse)]
  for (const extra of deviation.extra) {
    const index = corrected.indexOf(Date.parse(extra))
    assert.ok(index >= 0, `${label} no longer gives ${extra}: update its deviation`)
    corrected.splice(index, 1)
  }
  return corrected.sort((a, b) => a - b)
}

/**
 * @param {number[]} instants
 * @param {{ name: string, instants: number[] }} reference
 * @param {string} label
 */
function assertSameInstants(instants, reference, label) {
  const index = instants.findIndex((instant, i) => instant !== reference.instants[i])
  if (index < 0) return
  const [actual, expected] = [instants[index], reference.instants[index]].map((ms) => new Date(ms).toJSON())
  assert.fail(`${label} gives ${actual} at index ${index}, where ${reference.name} gives ${expected}`)
}

/** @param {unknown} result */
function firstItem(result) {
  return Array.isArray(result) ? result[0] : result
}
