import { ostinato } from '../ostinato.mjs'

const HOUR = 3_600_000

/** @typedef {import('../../index.js').Schedule} Schedule */
/** @typedef {import('../../index.js').Occurrence} Occurrence */

/** @type {Record<string, (schedule: Schedule, target: Occurrence, index: number) => unknown>} */
const CHANGES = {
  'single edits': (schedule, { id, startMs }, index) =>
    index % 4 === 0 ? schedule.cancel(id) : schedule.edit(id, { startsAt: startMs + HOUR, label: `Class ${index}` }),
  'edits of this and following': (schedule, { id }, index) =>
    schedule.edit(id, { scope: 'following', label: `Class ${index}` }),
  'edits in both scopes': (schedule, { id }, index) =>
    schedule.edit(id, { scope: index % 2 === 0 ? 'following' : 'this', label: `Class ${index}` }),
}

/**
 * For each kind of change, `n` of them made one by one and then a query.
 * @type {[name: string, prepare: (n: number) => () => unknown][]}
 */
export const editRuns = Object.entries(CHANGES).map(([name, change]) => [
  name,
  (n) => {
    const daily = new ostinato.Schedule({ startsAt: '2025-01-01T09:00', timeZone: 'Europe/Berlin' }).repeatDaily()
    const targets = daily.first(n)
    return () => {
      const schedule = daily.clone()
      for (const [index, target] of targets.entries()) change(schedule, target, index)
      return schedule.first(n)
    }
  },
])
