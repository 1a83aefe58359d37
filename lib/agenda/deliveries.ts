import type { Member } from './roster'

/** The latest start that an id was given, and how many of its occurrences at that start. */
interface Latest {
  readonly startMs: number
  readonly count: number
}

/** What a watch has delivered, so that neither a schedule set again nor a clock set back repeats any of it. */
export class Deliveries<Id> {
  readonly #byMember = new WeakMap<Member<Id>, Latest>()
  /** Those of the current start alone. They outlive a `delete`, for a consumer that deletes an id and sets it again. */
  readonly #byId = new Map<Id, Latest>()
  #startMs = NaN

  /** Records a member's `count`th occurrence at `startMs`, unless it or a later one has been recorded. */
  add(member: Member<Id>, startMs: number, count: number): boolean {
    const latest = this.#byMember.get(member) ?? this.#byId.get(member.id)
    if (latest !== undefined && (startMs - latest.startMs || count - latest.count) <= 0) return false
    if (startMs !== this.#startMs) this.#byId.clear()
    this.#startMs = startMs
    const delivered = { startMs, count }
    this.#byMember.set(member, delivered)
    this.#byId.set(member.id, delivered)
    return true
  }
}
