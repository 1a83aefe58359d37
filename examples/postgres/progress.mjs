// How far a row has got through its schedule. No SQL here.
import { Schedule, ScheduleError, toInstant, toZoned } from 'ostinato'

/**
 * @typedef {object} Row
 * @property {string} id
 * @property {string} schedule its JSON text
 * @property {Date} done_through
 * @property {number | null} done_offset
 *
 * @typedef {object} Step what to write for a row
 * @property {string} id
 * @property {import('ostinato').Occurrence[]} due
 * @property {Date | null} nextAt
 * @property {Date} doneThrough
 * @property {number | null} doneOffset
 * @property {string | null} error
 */

/**
 * Takes up to `limit` occurrences that are due at `now`, and finds the next. It never trusts `next_at`, so workers
 * whose zone data differ can share a table. A row that cannot be read is set aside, and keeps its place.
 * @param {Row} row
 * @param {Date} now
 * @param {number} limit
 * @returns {Step}
 */
export function advance(row, now, limit) {
  try {
    const schedule = Schedule.fromJSON(row.schedule)
    let doneMs = doneUnderCurrentRules(schedule, row)
    let nextAt = null
    const due = []
    for (const occurrence of schedule.iterate({ from: doneMs + 1 })) {
      // Occurrences at one instant go together, as done_through could not tell them apart.
      if (occurrence.startMs > now.getTime() || (due.length >= limit && occurrence.startMs > doneMs)) {
        nextAt = occurrence.startsAt
        break
      }
      due.push(occurrence)
      doneMs = occurrence.startMs
    }
    const doneOffset = followsZoneData(schedule) ? toZoned(doneMs, schedule.timeZone).offsetSeconds : null
    return { id: row.id, due, nextAt, doneThrough: new Date(doneMs), doneOffset, error: null }
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error
    const place = { doneThrough: row.done_through, doneOffset: row.done_offset }
    return { id: row.id, due: [], nextAt: null, ...place, error: `${error.code}: ${error.message}` }
  }
}

/**
 * New zone data can move the 09:00 that was just delivered to an hour later, or the one that was not to an hour
 * earlier. So the row's place moves with them: it keeps its wall time.
 * @param {Schedule} schedule
 * @param {Row} row
 */
function doneUnderCurrentRules(schedule, { done_through, done_offset }) {
  const doneMs = Number(done_through)
  if (done_offset === null || !followsZoneData(schedule)) return doneMs
  if (toZoned(doneMs, schedule.timeZone).offsetSeconds === done_offset) return doneMs
  const wallText = toZoned(doneMs + done_offset * 1000, 'UTC').iso.replace(/(Z|\+00:00)$/, '')
  return toInstant(wallText, schedule.timeZone, { repeatedTime: schedule.toJSON().repeatedTime }).getTime()
}

/**
 * New zone data moves neither a series that steps in real time nor a zone whose rules came with a calendar.
 * @param {Schedule} schedule
 */
function followsZoneData(schedule) {
  const { timeZone, series = [] } = schedule.toJSON()
  return typeof timeZone === 'string' && !series.some((entry) => 'clock' in entry)
}
