import { Compiled } from './compiled'
import {
  copyDefinition,
  type Definition,
  type Edit,
  type Edits,
  type Entry,
  isEndless,
  isSeries,
  withEdits,
  withOnly,
} from './definition'
import { EngineSchedule } from './engine-schedule'
import { type IdIndex, indexIds } from './identity/id-index'
import { EARLIEST_MS, LATEST_MS } from './window'

/** Compiled parts of a definition, each of which outlasts changes to the others. So an edit compiles little. */
export interface Parts {
  /** Only the exceptions, exception rules and exclusions. */
  removals?: EngineSchedule | undefined
  /** Every entry unedited and unmerged, with the indexes of those that may have an edit at any time. */
  originals?: { readonly compiled: EngineSchedule; readonly recurring: readonly number[] } | undefined
  /** The entry that was last asked about, unedited. */
  alone?: { readonly index: number; readonly compiled: EngineSchedule } | undefined
  ids?: IdIndex | undefined
}

type Removals = Pick<Definition, 'exceptions' | 'exceptionRules' | 'exclusions'>

/**
 * A schedule's definition, and its compiled forms for as long as they are current. Check all input before the first
 * change: a failed call must change nothing.
 */
export class ScheduleState {
  #definition: Definition
  #compiled: Compiled | undefined
  #parts: Parts | undefined
  #isFinite: boolean | undefined
  #isShared = false
  #mayIgnoreExceptions: boolean | undefined

  constructor(definition: Definition) {
    this.#definition = definition
  }

  get definition(): Definition {
    return this.#definition
  }

  get compiled(): Compiled {
    if (!this.#compiled?.isCurrent) this.#compiled = new Compiled(this.#definition)
    return this.#compiled
  }

  get parts(): Parts {
    this.#parts ??= {}
    return this.#parts
  }

  get ids(): IdIndex {
    const { parts } = this
    parts.ids ??= indexIds(this.#definition.entries)
    return parts.ids
  }

  /** A series with no end that can never match ends too. */
  get isFinite(): boolean {
    if (this.#isFinite === undefined) {
      const endless = this.#definition.entries.filter((entry) => isSeries(entry) && isEndless(entry))
      this.#isFinite =
        endless.length === 0 || !new EngineSchedule(withOnly(this.#definition, endless)).any(EARLIEST_MS, LATEST_MS)
    }
    return this.#isFinite
  }

  /** False if no edit was made in spite of an exception, which saves each new exception a look at them all. */
  get mayIgnoreExceptions(): boolean {
    this.#mayIgnoreExceptions ??= this.#definition.entries.some(
      ({ edits }) => edits !== undefined && [...edits.values()].some((edit) => edit.despiteExceptions),
    )
    return this.#mayIgnoreExceptions
  }

  /** The definition and its compiled form stay as they are for good: the next change is made to a copy. */
  share(): Definition {
    this.#isShared = true
    return this.#definition
  }

  entry(index: number): Entry {
    return this.#definition.entries[index] as Entry
  }

  /** Replaces an entry, or adds one at the end. */
  setEntry(index: number, entry: Entry): void {
    const definition = this.#open()
    // A push would make room for seventeen, and most schedules have one.
    if (definition.entries.length === 0) this.#definition = { ...definition, entries: [entry] }
    else definition.entries[index] = entry
    if (this.#parts === undefined) return
    this.#parts.ids?.set(index, entry)
    this.#parts.originals = this.#parts.alone = undefined
  }

  replaceEntries(entries: (present: readonly Entry[]) => Entry[]): void {
    const definition = this.#open()
    this.#definition = { ...definition, entries: entries(definition.entries) }
    this.#parts &&= { removals: this.#parts.removals }
  }

  /** With no edit, the occurrence is as its entry gives it. */
  setEdit(index: number, originalWall: number, edit: Edit | undefined): void {
    const { entries } = this.#open()
    const entry = entries[index] as Entry
    const edits: Edits = entry.edits ?? new Map()
    if (edit === undefined) edits.delete(originalWall)
    else edits.set(originalWall, edit)
    if (edit?.despiteExceptions) this.#mayIgnoreExceptions = true
    if (entry.edits === undefined || edits.size === 0) entries[index] = withEdits(entry, edits)
  }

  /** The lists of what is removed, to be added to at once. */
  openRemovals(): Removals {
    if (this.#parts !== undefined) this.#parts.removals = undefined
    return this.#open()
  }

  replaceRemovals(changes: Partial<Removals>): void {
    this.openRemovals()
    this.#definition = { ...this.#definition, ...changes }
  }

  #open(): Definition {
    if (this.#isShared) this.#definition = copyDefinition(this.#definition)
    else this.#compiled?.resource.release()
    this.#compiled = undefined
    this.#isFinite = undefined
    this.#isShared = false
    return this.#definition
  }
}
