import { invalid } from '../../base/errors'
import { countWhile } from '../../base/search'
import type { Entry, Identity } from '../definition'
import { derivedId, firstFree, ownPrefix, type PrefixRange, prefixRanges, seriesIds } from './series-ids'

export function indexIds(entries: readonly Entry[]): IdIndex {
  return new IdIndex(entries)
}

/** Finds entries by their ids and their occurrences' ids. */
export class IdIndex {
  #entries: Entry[] = []
  #ids: string[] = []
  /** For each entry, its ranges in `#byPrefix`. */
  #ranges: PrefixRange[][] = []
  readonly #taken = new Set<string>()
  /** Ascending, and never empty. */
  readonly #byPrefix = new Map<string, PrefixRange[]>()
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

  /** Whether a derived id has a number, which may depend on other entries. */
  get hasNumbered(): boolean {
    return this.#entries.some(({ identity }, index) => identity === undefined && this.idAt(index).includes('-'))
  }

  /** Drops these entries, so that the later ones move up. */
  without(gone: ReadonlySet<number>): this {
    for (const index of gone) this.#forget(index)
    const kept = <Item>(list: Item[]): Item[] => list.filter((_, index) => !gone.has(index))
    this.#entries = kept(this.#entries)
    this.#ids = kept(this.#ids)
    this.#ranges = kept(this.#ranges)
    this.#ranges.forEach((ranges, index) => {
      for (const range of ranges) range.index = index
    })
    this.#derivedNumbers.clear()
    return this
  }

  /** The entry that would have the occurrence with this id. */
  find(prefix: string, originalWall: number): number | undefined {
    const ranges = this.#byPrefix.get(prefix) ?? []
    const range = ranges[countWhile(ranges, ({ from }) => from <= originalWall) - 1]
    return range !== undefined && originalWall < range.to ? range.index : undefined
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
    if (index < this.#ids.length) this.#forget(index)
    this.#entries[index] = entry
    this.#ids[index] = id
    this.#taken.add(id)
    this.#ranges[index] = prefixRanges(entry, id, index)
    for (const range of this.#ranges[index]) {
      const ranges = this.#byPrefix.get(range.text) ?? []
      ranges.splice(
        countWhile(ranges, ({ from }) => from < range.from),
        0,
        range,
      )
      this.#byPrefix.set(range.text, ranges)
    }
  }

  #forget(index: number): void {
    this.#taken.delete(this.idAt(index))
    for (const range of this.#ranges[index] ?? []) {
      const ranges = this.#byPrefix.get(range.text) as PrefixRange[]
      ranges.splice(
        countWhile(ranges, ({ from }) => from < range.from),
        1,
      )
      if (ranges.length === 0) this.#byPrefix.delete(range.text)
    }
  }
}
