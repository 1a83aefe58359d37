// Runs the cases that `scripts/fuzz.mjs` sends, in a process that it can afford to lose.

import { runCase, TARGETS } from './targets.mjs'

const SLOW_SECONDS = 4

process.on('message', ({ target, caseNumber, verbose }) => {
  process.send(runCase(target, caseNumber, { slowSeconds: SLOW_SECONDS, log: verbose ? console.log : undefined }))
})
process.send(Object.keys(TARGETS))
