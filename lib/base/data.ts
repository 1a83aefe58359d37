import { invalid, ScheduleError, show } from './errors'

/** What users attach to a series or an occurrence: any JSON value but `null`, which stands for none. */
export type Data = string | number | boolean | readonly unknown[] | Readonly<Record<string, unknown>>

/** Leaves room for the schedule around it within the nesting that stored JSON may have. */
const DEEPEST = 20
const MOST_VALUES = 1_000_000
const ADVICE = 'data is JSON, so use text, finite numbers, true, false, null, arrays and plain objects'

/** A frozen copy. A key whose value is `undefined` is left out, as in JSON. */
export function readData(value: unknown, field: string): Data | undefined {
  if (value === undefined || value === null) return undefined
  const enclosing: object[] = []
  let count = 0
  const copy = (inner: unknown, path: string): unknown => {
    if (++count > MOST_VALUES) throw tooLarge(`${field} holds more than ${MOST_VALUES} values`)
    if (inner === null || typeof inner === 'string' || typeof inner === 'boolean') return inner
    if (typeof inner === 'number' && Number.isFinite(inner)) return inner + 0
    if (!isContainer(inner)) throw invalid('INVALID_ARGUMENT', path, inner, ADVICE)
    if (enclosing.includes(inner)) throw new ScheduleError('INVALID_ARGUMENT', `${path} holds itself: ${ADVICE}`)
    if (enclosing.push(inner) > DEEPEST) throw tooLarge(`${field} is nested more than ${DEEPEST} deep`)
    const copied = Array.isArray(inner)
      ? Array.from(inner, (item, index) => copy(item, `${path}[${index}]`))
      : Object.fromEntries(
          Object.entries(inner)
            .filter(([, item]) => item !== undefined)
            .map(([key, item]) => [
              key,
              copy(item, /^\w{1,80}$/.test(key) ? `${path}.${key}` : `${path}[${show(key)}]`),
            ]),
        )
    enclosing.pop()
    return Object.freeze(copied)
  }
  return copy(value, field) as Data
}

/** By the depth of its prototypes, so that an object from another realm passes. */
function isContainer(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null
}

function tooLarge(fault: string): ScheduleError {
  return new ScheduleError('LIMIT_EXCEEDED', `${fault}: keep it in your own table, and attach its key`)
}

/** JSON text with the keys in order, since databases such as PostgreSQL do not keep theirs. */
export function canonicalJSON(value: unknown): string {
  return JSON.stringify(value, (_, inner: unknown) =>
    typeof inner === 'object' && inner !== null && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  )
}
