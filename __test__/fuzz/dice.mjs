/** Random choices that a case's number decides (Mulberry32). */
export class Dice {
  #state

  constructor(caseNumber) {
    this.#state = (caseNumber % 2 ** 32) ^ Math.imul(Math.floor(caseNumber / 2 ** 32), 0x9e3779b9)
  }

  below(bound) {
    this.#state = (this.#state + 0x6d2b79f5) | 0
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * bound)
  }

  oneIn(odds) {
    return this.below(odds) === 0
  }

  pick(...choices) {
    return choices[this.below(choices.length)]
  }

  /** Calls one of the functions. */
  either(...makers) {
    return this.pick(...makers)()
  }

  /** Up to `most` results of `make`. */
  some(most, make) {
    return Array.from({ length: this.below(most + 1) }, make)
  }

  /** An object that has each field once in `odds`. */
  fields(odds, makers) {
    const chosen = Object.entries(makers).filter(() => this.oneIn(odds))
    return Object.fromEntries(chosen.map(([name, make]) => [name, make()]))
  }
}
