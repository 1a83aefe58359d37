import { createRequire } from 'node:module'

export const OSTINATO = 'Ostinato'

/** @type {typeof import('../index.js')} */
export const ostinato = createRequire(import.meta.url)('../dist/index.js')

/**
 * @param {(call: number) => { startMs: number }[]} run
 * @returns {import('./workload.mjs').Contender}
 */
export function ostinatoListing(run) {
  return { name: OSTINATO, run, instantsOf: (occurrences) => occurrences.map(({ startMs }) => startMs) }
}
