import { isRecord } from '../base/arguments'
import { invalid, ScheduleError, show } from '../base/errors'
import { FIRST_WALL } from '../civil/wall'
import { WEEKDAYS } from '../time/calendar-names'
import { wallOfTypedDate } from '../time/everyday/date'
import type { FormError, FormFieldName } from './types'

const NAMES = ['repeat', 'date', 'start_date', 'interval_unit', 'interval', 'ends', 'until_date', ...WEEKDAYS]
const TICKED = ['1', 'on', 'true', 'yes']
const UNTICKED = ['0', 'off', 'false', 'no']
const DATE_ADVICE = 'write a date as YYYY-MM-DD'
/** Names that the rest of a page is unlikely to use. */
const TELLING_NAMES = ['repeat', 'start_date', 'interval_unit']

/** The fields that a page sent. A read of a bad one gives `undefined` and is noted, so that one error lists all. */
export class Submission {
  readonly #values = new Map<string, unknown[]>()
  readonly #problems = new Map<FormFieldName, { shown: string; advice: string }>()

  constructor(fields: unknown) {
    const entries = entriesOf(fields)
    for (const [name, value] of entries) {
      if (value === undefined || !NAMES.includes(name)) continue
      const values = this.#values.get(name) ?? []
      this.#values.set(name, values)
      for (const item of Array.isArray(value) ? value : [value]) values.push(textOf(item))
    }
    // Otherwise a form under a prefix would pass for an empty one.
    const nested = this.isEmpty ? entries.find(holdsForm) : undefined
    if (nested === undefined) return
    const advice = 'pass the object that holds repeat, start_date and the rest under those bare names'
    throw new ScheduleError('INVALID_ARGUMENT', `fields has the form inside ${show(nested[0])}: ${advice}`)
  }

  get isEmpty(): boolean {
    return this.#values.size === 0
  }

  has(name: FormFieldName): boolean {
    return this.#filled(name).length > 0
  }

  /** A hidden 0 is sent whether or not the box beside it is ticked, so one tick is enough. */
  checkbox(name: FormFieldName): boolean | undefined {
    const values = this.#filled(name)
    const isIn = (words: string[], value: unknown): boolean =>
      typeof value === 'string' && words.includes(value.toLowerCase())
    const bad = values.find((value) => !isIn(TICKED, value) && !isIn(UNTICKED, value))
    return bad === undefined ? values.some((value) => isIn(TICKED, value)) : this.refuse(name, 'use 1 or 0', bad)
  }

  choice<Choice extends string>(name: FormFieldName, choices: readonly Choice[]): Choice | undefined {
    const advice = `choose one of ${choices.join(', ')}`
    return this.#read(name, advice, (text) => choices.find((choice) => choice === text.toLowerCase()))
  }

  /** A whole number from 1 up, which is 1 if it is left out. */
  count(name: FormFieldName): number | undefined {
    return this.#read(name, 'use a whole number from 1 up', (text) => {
      const count = /^\d*$/.test(text) ? Number(text || 1) : 0
      return count >= 1 && Number.isSafeInteger(count) ? count : undefined
    })
  }

  date(name: FormFieldName): number | undefined {
    return this.#read(name, DATE_ADVICE, (text) => {
      try {
        const wall = wallOfTypedDate(text, (advice) => new ScheduleError('INVALID_TIME', advice))
        return wall === undefined || wall >= FIRST_WALL ? wall : this.refuse(name, 'there is no such date')
      } catch (error) {
        if (!(error instanceof ScheduleError)) throw error
        return this.refuse(name, error.message.includes('ambiguous') ? `${error.message} (YYYY-MM-DD)` : error.message)
      }
    })
  }

  /** A field keeps the first problem that is found with it. */
  refuse(name: FormFieldName, advice: string, value: unknown = this.#filled(name)[0]): undefined {
    const shown = value !== undefined ? show(value) : this.#values.has(name) ? 'empty' : 'missing'
    if (!this.#problems.has(name)) this.#problems.set(name, { shown, advice })
    return undefined
  }

  /** Throws if any field has been refused. */
  check(): void {
    const problems = [...this.#problems]
    if (problems.length === 0) return
    const message = problems.map(([name, { shown, advice }]) => `${name} is ${shown}: ${advice}`).join('; ')
    const fields = Object.fromEntries(problems.map(([name, { advice }]) => [name, advice]))
    throw Object.assign(new ScheduleError('INVALID_ARGUMENT', message), { fields }) satisfies FormError
  }

  #read<Value>(name: FormFieldName, advice: string, parse: (text: string) => Value | undefined): Value | undefined {
    const [value = '', other] = this.#filled(name)
    if (other !== undefined) return this.refuse(name, 'it was sent with another value too, so send only one')
    return (typeof value === 'string' ? parse(value) : undefined) ?? this.refuse(name, advice)
  }

  #filled(name: FormFieldName): unknown[] {
    return [...new Set(this.#values.get(name))].filter((value) => value !== '')
  }
}

function entriesOf(fields: unknown): [string, unknown][] {
  if (fields === undefined || fields === null) return []
  if (isRecord(fields) && Symbol.iterator in fields) {
    const entries = [...(fields as Iterable<unknown>)]
    const isEntry = (entry: unknown): entry is [string, unknown] => Array.isArray(entry) && typeof entry[0] === 'string'
    if (entries.every(isEntry) && !ArrayBuffer.isView(fields)) return entries
  } else if (Object.prototype.toString.call(fields) === '[object Object]') {
    // The test keeps out a promise, as from a `request.formData()` that was not awaited.
    return Object.entries(fields as object)
  }
  throw invalid('INVALID_ARGUMENT', 'fields', fields, 'give a plain object, URLSearchParams or FormData')
}

/** What is not text, such as a file, is left for the field's reader to refuse. */
function textOf(value: unknown): unknown {
  return typeof value === 'object' || typeof value === 'function' ? (value ?? '') : String(value ?? '').trim()
}

function holdsForm([name, value]: [string, unknown]): boolean {
  const isForm = (inner: unknown): boolean => isRecord(inner) && TELLING_NAMES.some((name) => name in inner)
  const isPrefixed = TELLING_NAMES.some((inner) => name.endsWith(`[${inner}]`) || name.endsWith(`.${inner}`))
  return isPrefixed || isForm(value) || (isRecord(value) && Object.values(value).some(isForm))
}
