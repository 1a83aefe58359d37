import { ScheduleError } from '../../base/errors'
import { copyDefinition, type Definition, type Entry, isSeries, type NestedSchedule, withEdits } from '../definition'
import { EngineSchedule } from '../engine-schedule'

// A schedule inside another, as holidays or as an exclusion.

/** Stored JSON grows up to four levels deeper with each, and has to stay within its own limit. */
const DEEPEST = 4

class Nested implements NestedSchedule {
  readonly definition: Definition
  readonly depth: number
  #compiled: EngineSchedule | undefined

  constructor(definition: Definition, depth: number) {
    this.definition = definition
    this.depth = depth
  }

  get handle(): number {
    if (!this.#compiled?.isCurrent) this.#compiled = new EngineSchedule(this.definition)
    return this.#compiled.resource.keep()
  }
}

/** A copy that is fit to be held by another schedule. */
export function nest(definition: Definition, field: string): NestedSchedule {
  const ofSeries = definition.entries.flatMap((entry) => (isSeries(entry) ? (entry.working?.days.schedules ?? []) : []))
  const depth =
    1 + [...ofSeries, ...(definition.excludedSchedules ?? [])].reduce((most, one) => Math.max(most, one.depth), 0)
  if (depth <= DEEPEST) return new Nested(withoutData(definition), depth)
  throw new ScheduleError(
    'LIMIT_EXCEEDED',
    `${field} would nest schedules more than ${DEEPEST} deep, as holidays and exclusions: add the inner ones side by side`,
  )
}

/** Only its times matter. Its data may be private, and may be nested too deep to be stored any deeper. */
export function withoutData(definition: Definition): Definition {
  const stripped = (entry: Entry): Entry =>
    withEdits(
      { ...entry, data: undefined },
      Array.from(entry.edits ?? [], ([wall, edit]) => [wall, { ...edit, data: undefined }] as const),
    )
  return { ...copyDefinition(definition), entries: definition.entries.map(stripped) }
}
