import { ScheduleError } from '../../../base/errors'

/** A few seconds' worth. */
const MOST_STEPS = 50_000_000

/** Counts the work of converting one schedule, which can grow with the square of the number of its series. */
export class Effort {
  #steps = 0

  spend(steps: number): void {
    this.#steps += steps
    if (this.#steps <= MOST_STEPS) return
    const advice = 'give its series different labels, use fewer exception rules, or use toJSON'
    throw new ScheduleError('LIMIT_EXCEEDED', `this schedule takes too long to convert to iCalendar: ${advice}`)
  }
}
