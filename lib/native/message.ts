import { keepOptimized } from '../base/keep-optimized'
import type { Answer } from './addon'

const reused = new Float64Array(4096)

/** Lays data out as numbers for `src/node/words.rs`. All writers start in one array, so use one at a time. */
export class MessageWriter {
  #words = reused
  #length = 0

  number(value: number): this {
    if (this.#length === this.#words.length) {
      const larger = new Float64Array(this.#length * 2)
      larger.set(this.#words)
      this.#words = larger
    }
    this.#words[this.#length++] = value
    return this
  }

  flag(value: boolean): this {
    return this.number(value ? 1 : 0)
  }

  optional<Value>(value: Value | undefined, write: (words: this, value: Value) => void): this {
    this.flag(value !== undefined)
    if (value !== undefined) write(this, value)
    return this
  }

  list<Item>(items: readonly Item[], write: (words: this, item: Item) => void): this {
    this.number(items.length)
    for (let index = 0; index < items.length; index++) write(this, items[index] as Item)
    return this
  }

  numbers(values: readonly number[]): this {
    this.number(values.length)
    for (let index = 0; index < values.length; index++) this.number(values[index] as number)
    return this
  }

  /** The layouts say their own lengths, so what follows the last word is never read. */
  finish(): Float64Array {
    return this.#words
  }
}

export function writeNumber(words: MessageWriter, value: number): void {
  words.number(value)
}

export class MessageReader {
  readonly #words: Float64Array
  #position = 0

  constructor(answer: Answer) {
    this.#words = answer.numbers
  }

  number(): number {
    return this.#words[this.#position++] as number
  }

  /** Reads the next word only if it is `word`. */
  takes(word: number): boolean {
    const isNext = this.#words[this.#position] === word
    if (isNext) this.#position++
    return isNext
  }

  choice<Choice>(choices: readonly Choice[]): Choice {
    return choices[this.number()] as Choice
  }

  optional<Value>(read: (words: this) => Value): Value | undefined {
    return this.number() === 1 ? read(this) : undefined
  }

  list<Item>(read: (words: this) => Item): Item[] {
    const items = new Array<Item>(this.number())
    for (let index = 0; index < items.length; index++) items[index] = read(this)
    return items
  }
}

keepOptimized(new MessageWriter())
keepOptimized(new MessageReader({ numbers: reused, length: 0 }))
