import { groupBy } from '../../../base/groups'
import { DAY, END_WALL } from '../../../civil/wall'
import { skippedWallAt, wallTester } from '../../../model/rule-walls'
import { formatRuleText } from '../../../rule/text'
import { formatDuration, nominalMs } from '../../../time/duration'
import { utcZone } from '../../../zones/lookup'
import type { Zone } from '../../../zones/zone'
import { type Dialect, hasLocalName, seriesAsRead, startMsOf, type Timing } from '../plan/timing'
import { basicTime, formatParameter } from './syntax'

/** Gives a zone's TZID, and notes that it is used from this time on. */
export type ZoneNamer = (zone: Zone, ms: number) => string

/** What a line has after its name: parameters with their colon, and the value. */
type Written = [parameters: string, value: string]

/** Writes the lines that say when a timing happens. */
export class TimingLines {
  readonly #timing: Timing
  readonly #nameOf: ZoneNamer

  constructor(timing: Timing, nameOf: ZoneNamer) {
    this.#timing = timing
    this.#nameOf = nameOf
  }

  all(dialect: Dialect): string[] {
    const { start, rules, dates, exceptions } = this.#timing
    // Some readers take DTSTART for an occurrence only where there is a rule.
    const listed = rules.length === 0 && dates.size > 0 ? [startMsOf(this.#timing), ...dates] : [...dates]
    return [
      `DTSTART${this.#wall(start).join('')}`,
      ...this.#end(dialect),
      ...rules.map((rule) => `RRULE:${formatRuleText(rule)}`),
      ...this.#list('RDATE', listed),
      ...this.#list('EXDATE', [...exceptions]),
    ]
  }

  recurrenceId(ms: number): string {
    return `RECURRENCE-ID${this.#instance(ms).join('')}`
  }

  /** DTEND is the more widely read, but says the same only if no clock change comes between. */
  #end(dialect: Dialect): string[] {
    const { start, zone, isDate, length } = this.#timing
    const end = start + nominalMs(length)
    if (end === start || (dialect === 'bare' && isDate && end === start + DAY)) return []
    const startMs = startMsOf(this.#timing)
    const isPlain =
      length.days === 0 && zone.wallAt(startMs + length.ms) === end && zone.instantOf(end) === startMs + length.ms
    const takesEnd = dialect === 'event' && end < END_WALL && (isDate || isPlain)
    return [takesEnd ? `DTEND${this.#wall(end).join('')}` : `DURATION:${formatDuration(length)}`]
  }

  #list(name: string, starts: number[]): string[] {
    const written = starts.sort((a, b) => a - b).map((ms) => this.#instance(ms))
    const lists = groupBy(written, ([parameters]) => parameters)
    return [...lists].map(([parameters, alike]) => `${name}${parameters}${alike.map(([, value]) => value).join(',')}`)
  }

  /** By the rule's own wall time where the clocks skip it, as readers differ on where that goes. */
  #instance(ms: number): Written {
    const { zone } = this.#timing
    if (!hasLocalName(ms, zone)) return this.#wall(ms, utcZone())
    const skipped = skippedWallAt(ms, zone)
    const isRuleWall = skipped !== undefined && wallTester(seriesAsRead(this.#timing, 'bare'))(skipped)
    return this.#wall(isRuleWall ? skipped : zone.wallAt(ms))
  }

  #wall(wall: number, zone: Zone = this.#timing.zone): Written {
    return this.#timing.isDate ? [';VALUE=DATE:', basicTime(wall).slice(0, 8)] : writtenTime(wall, zone, this.#nameOf)
  }
}

export function writtenTime(wall: number, zone: Zone, nameOf: ZoneNamer): Written {
  if (zone === utcZone()) return [':', `${basicTime(wall)}Z`]
  return [`;TZID=${formatParameter(nameOf(zone, wall - 2 * DAY))}:`, basicTime(wall)]
}
