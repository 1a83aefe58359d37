import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { rowOf } from './measure.mjs'
import { OSTINATO } from './ostinato.mjs'
import { median } from './timing.mjs'

const ROUNDS = 21

// The file system is touched first, as Node loads its own parts for that on first use.
const PROBE = `require('node:fs').statSync('.'); const start = process.hrtime.bigint()
require(process.argv[1]); console.log(Number(process.hrtime.bigint() - start))`

/**
 * The time that `require` takes in a new process.
 * @returns {import('./measure.mjs').Row}
 */
export function measureLoad() {
  const { resolve } = createRequire(import.meta.url)
  const packages = {
    [OSTINATO]: '../dist/index.js',
    'rrule-rust': 'rrule-rust',
    'rrule-temporal': 'rrule-temporal',
    rrule: 'rrule',
  }
  const loads = Object.entries(packages).map(([name, path]) => ({ name, path: resolve(path), samplesNs: [] }))
  for (let round = 0; round < ROUNDS; round++) {
    for (const { path, samplesNs } of loads) samplesNs.push(Number(execFileSync(process.execPath, ['-e', PROBE, path])))
  }
  const timings = loads.map(({ name, samplesNs }) => ({
    name,
    medianNs: median(samplesNs),
    samplesNs,
    callsPerBatch: 1,
  }))
  return rowOf({ name: 'Load', targetRatio: 1 }, timings, [])
}
