import type { RepeatedTime } from '../civil/types'
import { formatOffset, formatWall, SECOND } from '../civil/wall'
import { callAddon } from '../native/addon'
import type { ZonePeriod } from '../native/binding'
import type { Resource } from '../native/resource'

/** A named clock. Times are epoch milliseconds or wall times; the arithmetic is the addon's. */
export class Zone {
  readonly name: string
  /** Replaced when other zone data is loaded, which is how whatever was compiled from it knows that it is stale. */
  table: Resource

  constructor(name: string, table: Resource) {
    this.name = name
    this.table = table
  }

  /** In seconds. */
  offsetAt(ms: number): number {
    return callAddon((addon) => addon.zoneOffset(this.table.handle, ms))
  }

  wallAt(ms: number): number {
    return ms + this.offsetAt(ms) * SECOND
  }

  /** A wall time that the clocks skip moves forward by the length of the gap. */
  instantOf(wall: number, repeated: RepeatedTime = 'first'): number {
    return callAddon((addon) => addon.zoneInstant(this.table.handle, wall, repeated === 'last'))
  }

  /** The first instant of the local day that holds `wall`. */
  startOfDay(wall: number): number {
    return callAddon((addon) => addon.zoneStartOfDay(this.table.handle, wall))
  }

  /** The stretch between two clock changes that holds `ms`. */
  periodAt(ms: number): ZonePeriod {
    return callAddon((addon) => addon.zonePeriod(this.table.handle, ms))
  }

  /** `2027-01-04T09:30:00+01:00` */
  format(ms: number): string {
    const offset = this.offsetAt(ms)
    return formatWall(ms + offset * SECOND) + formatOffset(offset)
  }
}
