import { invalid, ScheduleError, show } from '../../base/errors'
import { parseOffset, SECOND } from '../../civil/wall'
import { type ContentLine, unescapeText } from '../../formats/ical/content-line'
import { CALENDAR_ZONE, OSTINATO_ZONE } from '../../formats/ical/properties'
import { itemsOf, readWrittenTime } from '../../formats/ical/read/times'
import type { TimingContext } from '../../formats/ical/read/timing'
import { findZoneByTzid } from '../../formats/ical/read/tzid'
import { type Observance, ObservedZone } from '../../model/observed-zone'
import { parseRuleText } from '../../rule/text'
import { readZone, utcZone } from '../../zones/lookup'
import type { Zone } from '../../zones/zone'
import { type Component, valueIn } from './components'

/** `EST`, `GMT` or `GMT+1`: as zones these never change their clocks, but files that use them mean that they do. */
const ABBREVIATION = /^(?!UTC$)(?:[A-Z]{2,5}|[a-z]{2,3}t)(?:[+-][\d:]+)?$/

export function looksLikeAbbreviation(tzid: string): boolean {
  return ABBREVIATION.test(tzid)
}

/** The zones of one VCALENDAR. Each is read when an event first needs it, so that a bad one spoils only those. */
export class CalendarZones implements TimingContext {
  readonly #definitions = new Map<string, Component>()
  readonly #found = new Map<string, Zone | ScheduleError>()
  readonly #given: Zone | undefined
  readonly #declared: string

  constructor(calendar: Component, given: Zone | undefined) {
    for (const child of calendar.children) {
      if (child.name === 'VTIMEZONE') this.#definitions.set(keyOf(valueIn(child, 'TZID') ?? ''), child)
    }
    this.#given = given
    this.#declared = unescapeText(valueIn(calendar, CALENDAR_ZONE) ?? valueIn(calendar, OSTINATO_ZONE) ?? '').trim()
  }

  readonly defaultZone = (): Zone =>
    this.#given ?? (this.#declared === '' ? utcZone() : this.#find(this.#declared, CALENDAR_ZONE))

  /** Outlook leaves the name of some zones empty, both where it defines them and where it uses them. */
  readonly zoneOf = (tzid: string): Zone | undefined =>
    tzid === '' && !this.#definitions.has('') ? undefined : this.#find(tzid, 'TZID')

  contextOf(event: Component): TimingContext {
    const own = this.#given === undefined ? valueIn(event, OSTINATO_ZONE) : undefined
    if (own === undefined) return this
    return { defaultZone: () => this.#find(unescapeText(own), OSTINATO_ZONE), zoneOf: this.zoneOf }
  }

  #find(tzid: string, field: string): Zone {
    let found = this.#found.get(tzid)
    if (found === undefined) {
      try {
        found = this.#lookUp(tzid, field)
      } catch (error) {
        if (!(error instanceof ScheduleError)) throw error
        found = error
      }
      this.#found.set(tzid, found)
    }
    if (found instanceof ScheduleError) throw found
    return found
  }

  #lookUp(tzid: string, field: string): Zone {
    const definition = this.#definitions.get(keyOf(tzid))
    if (definition === undefined) return findZoneByTzid(tzid) ?? readZone(tzid, field)
    const comesFirst = looksLikeAbbreviation(tzid) && definition.children.length > 0
    return (comesFirst ? undefined : findZoneByTzid(tzid)) ?? readTimeZone(definition)
  }
}

function nameOf(tzid: string): string {
  return unescapeText(tzid).replaceAll('"', '').trim()
}

function keyOf(tzid: string): string {
  return nameOf(tzid).toLowerCase()
}

function readTimeZone(definition: Component): Zone {
  const name = nameOf(valueIn(definition, 'TZID') ?? '') || 'Unnamed'
  const parts = definition.children.filter((part) => part.name === 'STANDARD' || part.name === 'DAYLIGHT')
  let observances: Observance[]
  try {
    if (definition.lacks !== undefined) throw new ScheduleError('INVALID_FORMAT', 'it has no END')
    observances = parts.map(readObservance)
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error
    throw new ScheduleError('INVALID_TIME_ZONE', `the VTIMEZONE ${show(name)} cannot be used: ${error.message}`)
  }
  return new ObservedZone(name, observances)
}

function readObservance(part: Component): Observance {
  const offsetTo = readOffset(valueIn(part, 'TZOFFSETTO'), 'TZOFFSETTO')
  const writtenFrom = valueIn(part, 'TZOFFSETFROM')
  const offsetFrom = writtenFrom === undefined ? offsetTo : readOffset(writtenFrom, 'TZOFFSETFROM')
  const linesNamed = (name: string): ContentLine[] => part.lines.filter((line) => line.name === name)
  const wallsOf = (line: ContentLine): number[] =>
    itemsOf(line).map((item) => {
      const { wall, zone } = readWrittenTime(item.split('/')[0] ?? '', { ...line, parameters: {} }, utcZone)
      return zone === undefined ? wall : wall + offsetFrom * SECOND
    })
  const [start] = linesNamed('DTSTART').flatMap(wallsOf)
  if (start === undefined) throw new ScheduleError('INVALID_FORMAT', `its ${part.name} has no DTSTART`)
  return {
    start,
    offsetFrom,
    offsetTo,
    isDst: part.name === 'DAYLIGHT',
    abbreviation: unescapeText(valueIn(part, 'TZNAME') ?? '').trim() || undefined,
    rules: linesNamed('RRULE').map(({ value }) => parseRuleText(value)),
    dates: linesNamed('RDATE').flatMap(wallsOf),
  }
}

function readOffset(text: string | undefined, field: string): number {
  const seconds = parseOffset(text?.trim().replace(/^(?=\d)/, '+') ?? '')
  if (seconds !== undefined) return seconds
  throw invalid('INVALID_FORMAT', field, text, 'write an offset such as +0100')
}
