import { invalid, ScheduleError, type ScheduleErrorCode, show } from './errors'
import { nearestKey, withSuggestion } from './suggestions'

export type Fields<Key extends string> = { readonly [K in Key]?: unknown }

const NO_FIELDS = Object.freeze({})

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Checks that `value` is absent, or an object with none but the known keys. `null` is absent, here and in a field. */
export function readOptions<Key extends string>(
  value: unknown,
  keys: readonly Key[],
  field = 'options',
  code: ScheduleErrorCode = 'INVALID_ARGUMENT',
): Fields<Key> {
  if (value === undefined || value === null) return NO_FIELDS
  const fields = value as Fields<Key>
  const hasNull = checkFields(value, keys, field, code)
  return hasNull ? (Object.fromEntries(keys.map((key) => [key, fields[key] ?? undefined])) as Fields<Key>) : fields
}

/** Checks that `value` is an object with none but the known keys. A field that is `null` stays so. */
export function readFields<Key extends string>(value: unknown, keys: readonly Key[], field: string): Fields<Key> {
  checkFields(value, keys, field, 'INVALID_ARGUMENT')
  return value as Fields<Key>
}

/** Tells whether a field is `null`. One `for…in` does both jobs, since V8 reads its values without a lookup. */
function checkFields(value: unknown, keys: readonly string[], field: string, code: ScheduleErrorCode): boolean {
  if (!isRecord(value) || value instanceof Date || Symbol.iterator in value) {
    throw invalid(code, field, value, `give an object with any of ${keys.join(', ')}`)
  }
  let hasNull = false
  for (const key in value) {
    if (keys.includes(key)) hasNull ||= value[key] === null
    else if (Object.hasOwn(value, key)) {
      const meant = nearestKey(key, keys)
      const advice = `${meant === undefined ? 'the' : `did you mean ${meant}? The`} keys are ${keys.join(', ')}`
      throw new ScheduleError(code, `${field} has the unknown key ${show(key)}: ${advice}`)
    }
  }
  return hasNull
}

/** The first choice is the default. */
export function readChoice<Choice extends string>(
  value: unknown,
  choices: readonly [Choice, ...Choice[]],
  field: string,
): Choice {
  if (value === undefined) return choices[0]
  if ((choices as readonly unknown[]).includes(value)) return value as Choice
  throw invalid(
    'INVALID_ARGUMENT',
    field,
    value,
    withSuggestion(value, choices, `use ${choices.map(show).join(' or ')}`),
  )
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

/** The entries of an object whose keys are the caller's own. */
export function readEntries(value: unknown, field: string, advice: string): [string, unknown][] {
  if (isRecord(value) && !(value instanceof Date) && !(Symbol.iterator in value)) return Object.entries(value)
  throw invalid('INVALID_ARGUMENT', field, value, advice)
}
