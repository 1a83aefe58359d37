import { parseOffset, roundDown, SECOND } from '../../civil/wall'
import { labelDigest } from '../../editing/imported'
import { planEvents } from '../../formats/ical/plan/events'
import { startMsOf, type Timing } from '../../formats/ical/plan/timing'
import { CALENDAR_ZONE, OSTINATO_ZONE } from '../../formats/ical/properties'
import { readWrittenTime } from '../../formats/ical/read/times'
import { findZoneByTzid } from '../../formats/ical/read/tzid'
import { basicTime, component, fold, formatLine } from '../../formats/ical/write/syntax'
import { TimingLines, writtenTime } from '../../formats/ical/write/timing-lines'
import { ObservedZone } from '../../model/observed-zone'
import { entryOf, type Origin } from '../../model/source'
import type { Schedule } from '../../schedule/schedule'
import { utcZone } from '../../zones/lookup'
import type { Zone } from '../../zones/zone'
import { isRecurrenceId, recurrenceIdOf } from '../override-index'
import type { EventText } from '../read/event'
import type { Calendar, CalendarEventInput } from '../types'
import { type EventToWrite, readEvents } from './input'
import { Uids } from './uids'
import { ZonesInUse } from './zones'

/**
 * Writes an `.ics` file (RFC 5545) with a VTIMEZONE for each zone. Labels become summaries, exclusions EXDATEs and
 * edits overrides. Throws `UNSUPPORTED` if no calendar would give the same occurrences.
 */
export function writeCalendar(
  scheduleOrEvents: Schedule | Calendar | CalendarEventInput | Iterable<Schedule | CalendarEventInput>,
): string {
  const planned = readEvents(scheduleOrEvents).map((event) => ({ event, timings: planEvents(event.definition) }))
  const zones = planned.map(({ event }) => event.definition.zone)
  const dated = planned.find(({ timings }) => timings.some(({ isDate }) => isDate))?.event.definition.zone
  const writer = new CalendarWriter(zones.every(({ name }) => name === zones[0]?.name) ? zones[0] : dated)
  const recursInUtc = planned.some(({ timings }) =>
    timings.some(({ zone, isDate, rules }) => zone === utcZone() && !isDate && rules.length > 0),
  )
  return writer.finish(
    planned.flatMap(({ event, timings }) => writer.event(event, timings)),
    recursInUtc,
  )
}

class CalendarWriter {
  readonly #zones = new ZonesInUse()
  readonly #uids = new Uids()
  readonly #now = roundDown(Date.now(), SECOND)
  /** The zone of its dates. */
  readonly #zone: Zone

  constructor(zone: Zone = utcZone()) {
    this.#zone = zone
  }

  finish(events: string[], recursInUtc: boolean): string {
    // Other programs take only an IANA name in X-WR-TIMEZONE, and some move a rule in UTC onto that zone's clock.
    const isIana = !(this.#zone instanceof ObservedZone) && parseOffset(this.#zone.name) === undefined
    const name = isIana && !recursInUtc ? CALENDAR_ZONE : OSTINATO_ZONE
    // A calendar needs a component, so an empty one has its zone's.
    const namesZone = this.#zone !== utcZone() || events.length === 0
    const zone = namesZone ? [formatLine({ name, value: this.#zones.nameOf(this.#zone, this.#now) })] : []
    const head = ['VERSION:2.0', 'PRODID:-//Ostinato//Ostinato//EN', 'CALSCALE:GREGORIAN', ...zone]
    return `${component('VCALENDAR', [...head, ...this.#zones.lines(), ...events])
      .map(fold)
      .join('\r\n')}\r\n`
  }

  event(event: EventToWrite, timings: readonly Timing[]): string[] {
    const loneId = this.#loneRecurrenceId(event, timings)
    return timings.flatMap((timing, index) => {
      const hasOwnUid = index === 0 && event.uid !== undefined
      const uid = hasOwnUid ? this.#uids.claim(event.uid, loneId) : this.#uids.derive(timing, event.uid)
      const master = new TimingLines(timing, this.#zones.nameOf)
      const overrides = [...timing.overrides].sort(([a], [b]) => a - b)
      return [
        ...this.#vevent(uid, loneId, timing, event),
        ...overrides.flatMap(([ms, override]) => this.#vevent(uid, master.recurrenceId(ms), override, event)),
      ]
    })
  }

  #vevent(uid: string, recurrenceId: string | undefined, timing: Timing, event: EventToWrite): string[] {
    const { summary, location, description, properties, alarms } = textFor(timing, event)
    const text = (name: string, value: string | undefined): string[] =>
      value === undefined ? [] : [formatLine({ name, value })]
    const dateZone = timing.isDate ? this.#zones.nameOf(timing.zone, startMsOf(timing)) : undefined
    const isElsewhere = dateZone !== undefined && dateZone !== this.#zones.nameOf(this.#zone, this.#now)
    return component('VEVENT', [
      ...text('UID', uid),
      ...(properties.some(({ name }) => name === 'DTSTAMP') ? [] : [`DTSTAMP:${basicTime(this.#now)}Z`]),
      ...(recurrenceId === undefined ? [] : [recurrenceId]),
      ...new TimingLines(timing, this.#zones.nameOf).all('event'),
      ...text(OSTINATO_ZONE, isElsewhere ? dateZone : undefined),
      ...text('SUMMARY', summary),
      ...text('LOCATION', location),
      ...text('DESCRIPTION', description),
      ...properties.filter((property) => !isRecurrenceId(property)).map(formatLine),
      ...alarms.flatMap((alarm) => component('VALARM', alarm.map(formatLine))),
    ])
  }

  /** An override that was read without its master still names its instance, in a zone that this file defines. */
  #loneRecurrenceId(
    { properties, definition, uid }: EventToWrite,
    [only, ...others]: readonly Timing[],
  ): string | undefined {
    const line = recurrenceIdOf({ properties })
    const isLone = only?.rules.length === 0 && only.dates.size + only.overrides.size + others.length === 0
    if (line === undefined || uid === undefined || !isLone) return undefined
    const zoneOf = (tzid: string): Zone =>
      (tzid === definition.zone.name ? undefined : findZoneByTzid(tzid)) ?? definition.zone
    const { wall, isDate, zone = definition.zone } = readWrittenTime(line.value, line, zoneOf)
    if (isDate) return `RECURRENCE-ID;VALUE=DATE:${basicTime(wall).slice(0, 8)}`
    return `RECURRENCE-ID${writtenTime(wall, zone, this.#zones.nameOf).join('')}`
  }
}

function textFor({ origin }: Timing, event: EventToWrite): Omit<EventText, 'uid'> {
  const { override, isRelabelled } = event.overrides.find(origin) ?? {}
  if (override === undefined) return { ...event, summary: titleOf(origin, event) }
  return { ...override, summary: isRelabelled ? origin.label : (override.summary ?? titleOf(origin, event)) }
}

/** The event's summary stands for its first label, unless the two came from a file together: then an edit counts. */
function titleOf(origin: Origin, { summary, definition }: EventToWrite): string | undefined {
  if (summary === undefined || origin.label !== definition.entries[0]?.label) return origin.label
  const { imported } = entryOf(origin)
  return imported !== undefined && imported.labelDigest === labelDigest(summary) ? origin.label : summary
}
