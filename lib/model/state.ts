import { Compiled, EARLIEST_MS, LATEST_MS } from './compiled'
import { copyDefinition, type Definition, isEndless, isSeries, withOnly } from './definition'

/** A schedule's definition, and its compiled form for as long as that is current. */
export class ScheduleState {
  #definition: Definition
  #compiled: Compiled | undefined
  #isFinite: boolean | undefined
  #isShared = false

  constructor(definition: Definition) {
    this.#definition = definition
  }

  get definition(): Definition {
    return this.#definition
  }

  get compiled(): Compiled {
    if (this.#compiled?.zoneTable !== this.#definition.zone.table) this.#compiled = new Compiled(this.#definition)
    return this.#compiled
  }

  /** The compiled form, for use that outlasts later changes. */
  snapshot(): Compiled {
    this.compiled.resource.keep()
    return this.compiled
  }

  /** The definition, for good: the next change is made to a copy. */
  share(): Definition {
    this.#isShared = true
    return this.#definition
  }

  /** A series with no end that can never match ends too. */
  get isFinite(): boolean {
    if (this.#isFinite === undefined) {
      const endless = this.#definition.entries.filter((entry) => isSeries(entry) && isEndless(entry))
      this.#isFinite =
        endless.length === 0 || !new Compiled(withOnly(this.#definition, endless)).any(EARLIEST_MS, LATEST_MS)
    }
    return this.#isFinite
  }

  /** The definition, to be added to at once. Check all input first: a failed call must change nothing. */
  edit(): Definition {
    this.#compiled?.resource.release()
    this.#compiled = undefined
    this.#isFinite = undefined
    if (this.#isShared) this.#definition = copyDefinition(this.#definition)
    this.#isShared = false
    return this.#definition
  }

  replace(changes: Partial<Definition>): void {
    this.#definition = { ...this.edit(), ...changes }
  }
}
