import { type Addon, callAddon } from './addon'

const ABSENT = -1
const RECENT_COUNT = 256

const recent: (Resource | undefined)[] = new Array(RECENT_COUNT).fill(undefined)
let oldest = 0

const release = (handle: number): void => callAddon((addon) => addon.release(handle))
const collected = new FinalizationRegistry(release)

/** Makes the thing in the addon, and gives its handle. An owner that is its own maker saves a closure. */
interface Maker {
  make(addon: Addon): number
}

/**
 * Something that lives in the addon, made when it is first needed.
 *
 * Finalizers run only when the event loop turns, so a loop over a million schedules would hold them all. Instead a
 * new resource is released as soon as 256 newer ones exist. One that is needed again after that is long-lived: it is
 * made anew, and kept until it is garbage.
 */
export class Resource {
  readonly #maker: Maker
  #handle = ABSENT
  #wasReleased = false
  #isKept = false

  constructor(maker: Maker | Maker['make']) {
    this.#maker = typeof maker === 'function' ? { make: maker } : maker
  }

  /** Valid until another resource is made. */
  get handle(): number {
    return this.#handle === ABSENT ? this.#make() : this.#handle
  }

  /** A handle that stays valid for as long as this object is reachable. */
  keep(): number {
    if (!this.#isKept) {
      if (this.#handle === ABSENT) this.#handle = callAddon((addon) => this.#maker.make(addon))
      this.#isKept = true
      collected.register(this, this.#handle)
    }
    return this.#handle
  }

  /** Frees the memory now, unless something was promised the handle. */
  release(): void {
    if (this.#isKept || this.#handle === ABSENT) return
    release(this.#handle)
    this.#handle = ABSENT
    this.#wasReleased = true
  }

  #make(): number {
    if (this.#wasReleased) return this.keep()
    this.#handle = callAddon((addon) => this.#maker.make(addon))
    recent[oldest]?.release()
    recent[oldest] = this
    oldest = (oldest + 1) % RECENT_COUNT
    return this.#handle
  }
}
