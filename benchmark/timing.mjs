import { setImmediate as nextTurn } from 'node:timers/promises'

/** @import { Contender } from './workload.mjs' */

/**
 * @typedef {object} Timing
 * @property {string} name
 * @property {number} medianNs
 * @property {number[]} samplesNs The mean time of a call in each batch.
 * @property {number} callsPerBatch
 */

const WARM_UP_MS = 200
const BATCH_MS = 60
/** Untimed batches before each timed one. */
const RUN_UP = 2
const ROUNDS = 11
// Only a contender whose single call outlasts a batch reaches this, and then sits out the remaining rounds.
const BUDGET_MS = 1500

/**
 * Times the contenders in turns, so that a busy spell on the machine falls on all of them.
 * @param {Contender[]} contenders
 * @param {number} firstCall Calls are numbered on from here, and no number comes twice.
 * @param {number} [rounds]
 * @returns {Promise<Timing[]>}
 */
export async function timeInterleaved(contenders, firstCall, rounds = ROUNDS) {
  const timers = contenders.map((contender) => new BatchTimer(contender, firstCall))
  for (const timer of timers) await timer.warmUp()
  for (let round = 0; round < rounds; round++) {
    // The order rotates so that nobody always goes first.
    for (let turn = 0; turn < timers.length; turn++) {
      const timer = timers[(round + turn) % timers.length]
      if (timer.sampledMs < BUDGET_MS) await timer.sample()
    }
  }
  return timers.map((timer) => timer.timing())
}

class BatchTimer {
  sampledMs = 0
  /** Held so that the compiler cannot discard the work. @type {unknown} */
  lastResult
  #contender
  #nextCall
  #callsPerBatch = 1
  /** @type {number[]} */
  #samplesNs = []

  /**
   * @param {Contender} contender
   * @param {number} firstCall
   */
  constructor(contender, firstCall) {
    this.#contender = contender
    this.#nextCall = firstCall
  }

  /** Also sizes the batch, from the best speed seen: a pause must not leave it short. */
  async warmUp() {
    for (let spentMs = 0; spentMs < WARM_UP_MS; ) {
      const elapsedMs = this.#runBatch()
      const fitting = Math.round((this.#callsPerBatch * BATCH_MS) / elapsedMs)
      this.#callsPerBatch = Math.min(Math.max(fitting, this.#callsPerBatch), this.#callsPerBatch * 10)
      spentMs += elapsedMs
    }
    await cleanUp()
  }

  async sample() {
    // The last full collection may have cost this library its optimised code, which is rare in a real program.
    const runUp = this.#callsPerBatch > 1 ? RUN_UP : 0
    for (let batch = 0; batch < runUp; batch++) this.#runBatch()
    const elapsedMs = this.#runBatch() + (await cleanUp()) / (runUp + 1)
    this.sampledMs += elapsedMs
    this.#samplesNs.push((elapsedMs * 1e6) / this.#callsPerBatch)
  }

  /** @returns {Timing} */
  timing() {
    return {
      name: this.#contender.name,
      medianNs: median(this.#samplesNs),
      samplesNs: this.#samplesNs,
      callsPerBatch: this.#callsPerBatch,
    }
  }

  /** @returns {number} Milliseconds taken. */
  #runBatch() {
    const { run } = this.#contender
    const firstCall = this.#nextCall
    const endCall = firstCall + this.#callsPerBatch
    this.#nextCall = endCall
    const start = performance.now()
    for (let call = firstCall; call < endCall; call++) this.lastResult = run(call)
    return performance.now() - start
  }
}

/**
 * Collects a batch's garbage so that the next contender does not pay for it. Node frees an addon's objects on the
 * following turn of the event loop; that is part of the addon's cost, so it is timed.
 * @returns {Promise<number>} Milliseconds spent on that turn.
 */
async function cleanUp() {
  globalThis.gc()
  const start = performance.now()
  await nextTurn()
  return performance.now() - start
}

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2
}
