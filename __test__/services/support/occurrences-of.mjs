import { Schedule } from 'ostinato'

/** What a job stands for, worked out as docs/bullmq.md says. */
export function occurrencesOf(job) {
  const { repeat, prevMillis: dueMs } = job.opts
  return Schedule.fromJSON(repeat.pattern).iterate({ from: dueMs, to: Math.max(dueMs, Date.now()) + 1 })
}
