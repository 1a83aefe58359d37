// Prints the bytes that one subject holds, in a process of its own: memory-probe.mjs <subject | dropped> <n>
import { oneRuleSchedule, subjects } from './subjects.mjs'

const [name, n] = [process.argv[2], Number(process.argv[3])]

/** Without a turn of the event loop, so no finalizer helps. */
function buildAndDrop() {
  for (let index = 0; index < n; index++) oneRuleSchedule(index)
}

function usage() {
  globalThis.gc()
  globalThis.gc()
  return process.memoryUsage()
}

oneRuleSchedule(0)
const run = name === 'dropped' ? buildAndDrop : subjects[name].prepare(n)
const before = usage()
globalThis.held = run()
const after = usage()
console.log(
  JSON.stringify({ heap: after.heapUsed - before.heapUsed, resident: after.rss - before.rss, total: after.rss }),
)
