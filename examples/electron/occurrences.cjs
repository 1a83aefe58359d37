const { Schedule, ScheduleError } = require('ostinato')

/** A fixed number, so that no request can keep the main process busy or flood the window. */
const PAGE_LENGTH = 20

/**
 * The next occurrences of some rule lines. A refusal is returned, because IPC drops the `code` of a thrown error.
 * @param {{ lines: string, after?: string | number }} request
 */
function listOccurrences(request) {
  try {
    const schedule = Schedule.fromICal(request?.lines)
    return { timeZone: schedule.timeZone, occurrences: schedule.nextOccurrences(PAGE_LENGTH, request.after) }
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error
    return { error: { code: error.code, message: error.message } }
  }
}

module.exports = { listOccurrences }
