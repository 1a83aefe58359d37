import { invalid } from '../../base/errors'
import type { Entry, Identity } from '../definition'
import { prefixAt } from './occurrence-ids'
import { derivedId, firstFree, ownPrefix, prefixesOf, seriesIds } from './series-ids'

export function indexIds(entries: readonly Entry[]): IdIndex {
  return new IdIndex(entries)
}

/** Finds entries by their ids and their occurrences' ids. It follows additions and changes, but not removals. */
export class IdIndex {
  readonly #entries: Entry[] = []
  readonly #ids: string[] = []
  readonly #taken = new Set<string>()
  /** The entries that have had each prefix. */
  readonly #byPrefix = new Map<string, Set<number>>()
  readonly #derivedNumbers = new Map<string, number>()
  readonly #isUsed = (name: string): boolean => this.#taken.has(name) || this.#byPrefix.has(name)

  constructor(entries: readonly Entry[]) {
    for (const [index, id] of seriesIds(entries).entries()) this.#place(index, entries[index] as Entry, id)
  }

  idAt(index: number): string {
    return this.#ids[index] as string
  }

  /** An entry that takes the place of another has the same id, or else stores its own. */
  set(index: number, entry: Entry): void {
    const id = entry.identity?.id ?? this.#ids[index] ?? firstFree(derivedId(entry), this.#isUsed, this.#derivedNumbers)
    this.#place(index, entry, id)
  }

  /** The entry that would have the occurrence with this id. */
  find(prefix: string, originalWall: number): number | undefined {
    for (const index of this.#byPrefix.get(prefix) ?? []) {
      if (prefixAt(prefixesOf(this.#entries[index] as Entry, this.idAt(index)), originalWall) === prefix) return index
    }
    return undefined
  }

  /** The identity of a new entry that the user has named. */
  claim(id: string): Identity {
    if (this.#taken.has(id)) throw invalid('INVALID_ARGUMENT', 'id', id, 'another series has it, so use a new one')
    // A series that once had this id may have left its occurrences' ids to another.
    const isFree = !this.#byPrefix.has(ownPrefix(id))
    return { id, isNamed: true, prefixes: isFree ? undefined : [{ text: this.unused(ownPrefix(id)), from: -Infinity }] }
  }

  /** A name like this one that is neither an id nor a prefix, nor `other`. */
  unused(name: string, other?: string): string {
    return firstFree(name, (text) => text === other || this.#isUsed(text), new Map())
  }

  #place(index: number, entry: Entry, id: string): void {
    if (index < this.#ids.length) this.#taken.delete(this.idAt(index))
    this.#entries[index] = entry
    this.#ids[index] = id
    this.#taken.add(id)
    for (const { text } of prefixesOf(entry, id)) {
      this.#byPrefix.set(text, (this.#byPrefix.get(text) ?? new Set<number>()).add(index))
    }
  }
}
