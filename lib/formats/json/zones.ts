import { readFlag, readLabel, readText } from '../../base/arguments'
import { invalid } from '../../base/errors'
import { formatOffset, formatWall, parseOffset } from '../../civil/wall'
import { type Observance, ObservedZone } from '../../model/observed-zone'
import { formatRuleText } from '../../rule/text'
import { readZone } from '../../zones/lookup'
import type { Zone } from '../../zones/zone'
import { compact, readArray, readObject, readStoredStart } from './fields'
import { readStoredRule } from './rules'
import type { ObservanceJSON, ZoneJSON } from './types'

// A zone in stored JSON: its name, or the rules that a calendar gave it.

const OBSERVANCE_KEYS = ['startsAt', 'offsetFrom', 'offsetTo', 'isDst', 'abbreviation', 'rules', 'dates'] as const

export function writeZone(zone: Zone): string | ZoneJSON {
  if (!(zone instanceof ObservedZone)) return zone.name
  const observances = zone.observances.map((observance) =>
    compact<ObservanceJSON>({
      startsAt: formatWall(observance.start),
      offsetFrom: formatOffset(observance.offsetFrom),
      offsetTo: formatOffset(observance.offsetTo),
      isDst: observance.isDst,
      abbreviation: observance.abbreviation,
      rules: observance.rules.map(formatRuleText),
      dates: observance.dates.map(formatWall),
    }),
  )
  return { name: zone.name, observances }
}

export function readStoredZone(value: unknown, path: string): Zone {
  if (typeof value === 'string') return readZone(value, path)
  const json = readObject(value, ['name', 'observances'], path)
  return new ObservedZone(
    readText(json.name, `${path}.name`),
    readArray(json.observances, `${path}.observances`, readObservance),
  )
}

function readObservance(value: unknown, path: string): Observance {
  const json = readObject(value, OBSERVANCE_KEYS, path)
  return {
    start: readStoredStart(json.startsAt, `${path}.startsAt`).wall,
    offsetFrom: readStoredOffset(json.offsetFrom, `${path}.offsetFrom`),
    offsetTo: readStoredOffset(json.offsetTo, `${path}.offsetTo`),
    isDst: readFlag(json.isDst, `${path}.isDst`),
    abbreviation: readLabel(json.abbreviation, `${path}.abbreviation`),
    rules: readArray(json.rules, `${path}.rules`, readStoredRule),
    dates: readArray(json.dates, `${path}.dates`, (date, at) => readStoredStart(date, at).wall),
  }
}

function readStoredOffset(value: unknown, path: string): number {
  const seconds = parseOffset(readText(value, path))
  if (seconds !== undefined) return seconds
  throw invalid('INVALID_FORMAT', path, value, 'write an offset such as +01:00')
}
