export const FLOOR = 'Floor'

/**
 * What no library can beat: making a workload's number of bare objects, with nothing worked out.
 * @param {import('./workload.mjs').Workload} workload
 * @returns {import('./workload.mjs').Contender}
 */
export function floorOf({ expectedCount, makesDates }) {
  const objects = (/** @type {number} */ call) => {
    const made = new Array(expectedCount)
    for (let index = 0; index < expectedCount; index++) {
      const startMs = 1.7e12 + (call + index) * 1000
      made[index] = { startMs, endMs: startMs + 1000, label: undefined, allDay: false }
    }
    return made
  }
  const run = makesDates ? (call) => objects(call).map(({ startMs }) => new Date(startMs)) : objects
  return { name: FLOOR, run, instantsOf: () => [] }
}
