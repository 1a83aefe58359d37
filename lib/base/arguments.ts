import { invalid, ScheduleError, type ScheduleErrorCode, show } from './errors'

export type Fields<Key extends string> = { readonly [K in Key]?: unknown }

const NO_FIELDS = Object.freeze({})

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Checks that `value` is absent, or an object with none but the known keys. */
export function readOptions<Key extends string>(
  value: unknown,
  keys: readonly Key[],
  field = 'options',
  code: ScheduleErrorCode = 'INVALID_ARGUMENT',
): Fields<Key> {
  if (value === undefined) return NO_FIELDS
  if (!isRecord(value) || value instanceof Date || Symbol.iterator in value) {
    throw invalid(code, field, value, `give an object with any of ${keys.join(', ')}`)
  }
  for (const key of Object.keys(value)) {
    if ((keys as readonly string[]).includes(key)) continue
    const meant = keys.find((known) => known.toLowerCase() === key.toLowerCase().replace(/[_-]/g, ''))
    const advice = meant === undefined ? `the keys are ${keys.join(', ')}` : `did you mean ${meant}?`
    throw new ScheduleError(code, `${field} has the unknown key ${show(key)}: ${advice}`)
  }
  return value as Fields<Key>
}

/** The first choice is the default. */
export function readChoice<Choice extends string>(
  value: unknown,
  choices: readonly [Choice, ...Choice[]],
  field: string,
): Choice {
  if (value === undefined) return choices[0]
  if ((choices as readonly unknown[]).includes(value)) return value as Choice
  throw invalid('INVALID_ARGUMENT', field, value, `use ${choices.map(show).join(' or ')}`)
}

export function readFlag(value: unknown, field: string): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true
  throw invalid('INVALID_ARGUMENT', field, value, 'use true or false')
}

export function readText(value: unknown, field: string): string {
  if (typeof value === 'string') return value
  throw invalid('INVALID_ARGUMENT', field, value, 'give a string')
}

export function readLabel(value: unknown, field = 'label'): string | undefined {
  return value === undefined ? undefined : readText(value, field)
}

export function readInteger(
  value: unknown,
  least: number,
  most: number,
  field: string,
  code: ScheduleErrorCode = 'INVALID_ARGUMENT',
): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= least && value <= most) return value + 0
  const range = most === Infinity ? `from ${least} up` : `from ${least} to ${most}`
  throw invalid(code, field, value, `use a whole number ${range}`)
}

/** A copy of an array or other iterable, with its holes as `undefined`. */
export function readList(value: unknown, field: string): unknown[] {
  if (typeof value === 'object' && value !== null && Symbol.iterator in value) return [...(value as Iterable<unknown>)]
  throw invalid('INVALID_ARGUMENT', field, value, 'give an array')
}
