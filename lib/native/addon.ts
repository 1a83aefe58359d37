import { ScheduleError, type ScheduleErrorCode } from '../base/errors'
import { type Addon, loadAddon } from './load'

const binding = loadAddon()

const ENGINE_CODES: readonly unknown[] = [
  'INVALID_ARGUMENT',
  'INVALID_TIME_ZONE',
  'INVALID_RULE',
  'LIMIT_EXCEEDED',
  'UNSUPPORTED',
] satisfies ScheduleErrorCode[]

export type { Addon }

/** Calls the addon, and turns its refusals into `ScheduleError`s. */
export function callAddon<Result>(call: (addon: Addon) => Result): Result {
  try {
    return call(binding)
  } catch (error) {
    if (error instanceof ScheduleError) throw error
    const { code, message } = error as { code: ScheduleErrorCode; message: string }
    throw ENGINE_CODES.includes(code) ? new ScheduleError(code, message) : error
  }
}

/** Numbers from the addon. They are valid until its next answer. */
export interface Answer {
  readonly numbers: Float64Array
  readonly length: number
}

const reused = new Float64Array(3 * 16_384)

/** Calls a function of the addon that writes its answer into an array and returns the length. */
export function askAddon(call: (addon: Addon, array: Float64Array) => number): Answer {
  const length = callAddon((addon) => call(addon, reused))
  if (length <= reused.length) return { numbers: reused, length }
  const numbers = new Float64Array(length)
  binding.takeOverflow(numbers)
  return { numbers, length }
}
