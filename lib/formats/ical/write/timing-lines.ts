import { groupBy } from '../../../base/groups'
import { DAY, END_WALL, FIRST_WALL, SECOND } from '../../../civil/wall'
import { skippedWallAt, wallTester } from '../../../model/rule-walls'
import { formatUntil } from '../../../rule/message'
import type { RuleParts } from '../../../rule/parts'
import { formatRuleText } from '../../../rule/text'
import { formatDuration, nominalMs } from '../../../time/duration'
import { parseTime } from '../../../time/parse-time'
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
  readonly #nameOf: ZoneNamer | undefined

  /** With no `nameOf`, the times float. */
  constructor(timing: Timing, nameOf: ZoneNamer | undefined) {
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
      ...rules.map((rule) => `RRULE:${formatRuleText(this.#nameOf ? rule : withLocalUntil(rule, this.#timing.zone))}`),
      ...this.#list('RDATE', listed),
      ...this.#list('EXDATE', [...exceptions]),
    ]
  }

  recurrenceId(ms: number): string {
    return `RECURRENCE-ID${this.#instance(ms).join('')}`
  }

  /** DTEND is the more widely read. It is exact, so it cannot say days on the wall clock. */
  #end(dialect: Dialect): string[] {
    const { start, zone, isDate, length } = this.#timing
    const nominal = nominalMs(length)
    if (nominal === 0 || (dialect === 'bare' && isDate && nominal === DAY)) return []
    const endMs = startMsOf(this.#timing) + nominal
    const end = isDate ? start + nominal : zone.wallAt(endMs)
    const takesEnd =
      dialect === 'event' && end < END_WALL && (isDate || (length.days === 0 && hasLocalName(endMs, zone)))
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
    if (!hasLocalName(ms, zone) && !this.#timing.isDate) return [':', `${basicTime(ms)}Z`]
    const skipped = skippedWallAt(ms, zone)
    const isRuleWall = skipped !== undefined && wallTester(seriesAsRead(this.#timing, 'bare'))(skipped)
    return this.#wall(isRuleWall ? skipped : zone.wallAt(ms))
  }

  #wall(wall: number): Written {
    const { zone } = this.#timing
    return this.#timing.isDate ? [';VALUE=DATE:', basicTime(wall).slice(0, 8)] : writtenTime(wall, zone, this.#nameOf)
  }
}

export function writtenTime(wall: number, zone: Zone, nameOf: ZoneNamer | undefined): Written {
  if (nameOf === undefined) return [':', basicTime(wall)]
  if (zone === utcZone()) return [':', `${basicTime(wall)}Z`]
  return [`;TZID=${formatParameter(nameOf(zone, wall - 2 * DAY))}:`, basicTime(wall)]
}

/** RFC 5545 wants a floating UNTIL with a floating start. */
function withLocalUntil(rule: RuleParts, zone: Zone): RuleParts {
  if (!rule.until?.endsWith('Z')) return rule
  const wall = zone.wallAt(parseTime(rule.until, 'until').ms)
  return { ...rule, until: formatUntil('wall', Math.min(Math.max(wall, FIRST_WALL), END_WALL - SECOND)) }
}
