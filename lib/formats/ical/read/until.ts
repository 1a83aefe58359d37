import { DAY, END_WALL, FIRST_WALL, formatDate, HOUR, MINUTE, roundDown, SECOND } from '../../../civil/wall'
import { changedParts, type RuleParts } from '../../../rule/parts'
import { parseTime } from '../../../time/parse-time'
import type { Zone } from '../../../zones/zone'

/** The earliest that any zone's midnight is in UTC, on the day before: 13 hours east, in New Zealand's summer. */
const EARLIEST_MIDNIGHT = 11 * HOUR

/**
 * An all-day series should end with a date, but many programs write a time in UTC. They mean a date all the same,
 * whoever reads the file: the one that begins or ends then, in UTC or on their owner's clock.
 */
export function withUntilAsDate(rule: RuleParts, ownersZone: () => Zone | undefined): RuleParts {
  if (!rule.until?.endsWith('Z')) return rule
  const date = Math.min(Math.max(dateNamed(parseTime(rule.until, 'UNTIL').ms, ownersZone), FIRST_WALL), END_WALL - DAY)
  return changedParts(rule, { until: formatDate(date) })
}

function dateNamed(ms: number, ownersZone: () => Zone | undefined): number {
  const date = roundDown(ms, DAY)
  const time = ms - date
  if (time === 0 || time >= DAY - MINUTE) return date
  const zone = ownersZone()
  if (zone !== undefined) return roundDown(zone.wallAt(ms), DAY)
  // Offsets are whole quarters of an hour.
  const isWhole = (at: number): boolean => at % (15 * MINUTE) === 0
  if (isWhole(time)) return time >= EARLIEST_MIDNIGHT ? date + DAY : date
  const endsDay = isWhole(time + SECOND) || isWhole(time + MINUTE)
  return endsDay && time < EARLIEST_MIDNIGHT - MINUTE ? date - DAY : date
}
