import fc from 'fast-check'
import { ScheduleError } from 'ostinato'
import { expect } from 'vitest'

// Property tests are repeatable. SEED and RUNS explore further.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) })

export { fc }

/** Starts as local text, so that a clock change shows in the expectation. */
export const localStarts = (occurrences) => [...occurrences].map((occurrence) => occurrence.toJSON().startsAt)

export const localDays = (occurrences) => localStarts(occurrences).map((start) => start.slice(0, 10))

export const utc = (ms) => new Date(ms).toISOString().replace('.000Z', 'Z')

export const utcSpans = (spans) => spans.map(({ startMs, endMs }) => `${utc(startMs)} ${utc(endMs)}`)

export function expectRefusal(code, call, message?) {
  let thrown: unknown
  try {
    call()
  } catch (error) {
    thrown = error
  }
  expect(thrown).toBeInstanceOf(ScheduleError)
  expect(thrown).toMatchObject({ code, message: expect.stringMatching(message ?? /./) })
}
