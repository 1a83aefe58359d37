import { type Definition, type Details, type Entry, isSeries, type Move } from '../../../model/definition'
import { instantOfLocal } from '../../../time/local-time'
import type { Zone } from '../../../zones/zone'
import { type Moved, takeApart } from './setting'
import { type Single, startMsOf, type Timing, timingOfSingle } from './timing'
import { restateAll } from './twins'

/** The VEVENTs that together give a schedule's occurrences, in the order of its series. */
export function planEvents(definition: Definition): Timing[] {
  const { setting, oneOffs, moves } = takeApart(definition, 'event')
  const statements = restateAll(definition.entries.filter(isSeries), setting)
  const events = new Events(
    statements.flatMap(({ timings }) => timings),
    definition.zone,
  )
  const singles = [...statements.flatMap((statement) => statement.singles), ...oneOffs]
  for (const single of singles.sort((a, b) => a.startMs - b.startMs)) events.addSingle(single)
  if (moves.length > 0) events.addMoves(moves, definition)
  if (events.timings.length < 2) return events.timings
  const order = new Map<Entry | Move, number>(
    [...definition.entries, ...definition.moves].map((origin, index) => [origin, index]),
  )
  return events.timings.sort((a, b) => (order.get(a.origin) ?? 0) - (order.get(b.origin) ?? 0))
}

class Events {
  readonly timings: Timing[]
  readonly #zone: Zone
  /** For each kind of occurrence, the event that takes it as an RDATE. */
  readonly #hosts = new Map<string, Timing>()

  constructor(timings: Timing[], zone: Zone) {
    this.timings = timings
    this.#zone = zone
    for (const timing of timings.toReversed()) this.#hosts.set(kindOf(timing), timing)
  }

  addSingle(single: Single): void {
    const own = timingOfSingle(single, this.#zone)
    const host = this.#hostFor(own, single.startMs)
    if (host !== undefined) host.dates.add(single.startMs)
    else this.timings.push(own)
    if (!this.#hosts.has(kindOf(own))) this.#hosts.set(kindOf(own), own)
  }

  /** A move overrides the instance that it replaces. If no event has that, it is an event of its own. */
  addMoves(moves: readonly Moved[], definition: Definition): void {
    const vacating = new Map<number, Timing[]>(moves.map(({ fromMs }) => [fromMs, []]))
    for (const timing of this.timings) for (const ms of timing.exceptions) vacating.get(ms)?.push(timing)
    const oneOffs = new Map<number, Entry>()
    for (const entry of definition.entries)
      if (!isSeries(entry)) oneOffs.set(instantOfLocal(entry.at, definition), entry)

    for (const move of moves) {
      const { fromMs, origin } = move
      const override = timingOfSingle(move, this.#zone)
      const free = vacating.get(fromMs)?.filter(({ exceptions }) => exceptions.has(fromMs)) ?? []
      let host = free.find((timing) => timing.origin.label === origin.label) ?? free[0]
      const oneOff = oneOffs.get(fromMs)
      if (host === undefined && oneOff !== undefined) {
        host = this.#hostFor({ origin: oneOff, zone: this.#zone, isDate: oneOff.allDay, length: oneOff.length }, fromMs)
        host?.dates.add(fromMs)
      }
      host?.exceptions.delete(fromMs)
      host?.overrides.set(fromMs, override)
      if (host === undefined) this.timings.push(override)
    }
  }

  #hostFor(kind: Kind, ms: number): Timing | undefined {
    const host = this.#hosts.get(kindOf(kind))
    const isTaken = host === undefined || host.exceptions.has(ms) || host.dates.has(ms)
    return isTaken || host.overrides.has(ms) || startMsOf(host) >= ms ? undefined : host
  }
}

type Kind = Pick<Timing, 'zone' | 'isDate' | 'length'> & { readonly origin: Details }

function kindOf({ origin, zone, isDate, length }: Kind): string {
  return JSON.stringify([origin.label, zone.name, isDate, length.days, length.ms])
}
