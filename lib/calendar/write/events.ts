import { roundDown, SECOND } from '../../civil/wall'
import { startMsOf, type Timing } from '../../formats/ical/plan/timing'
import { OSTINATO_ZONE } from '../../formats/ical/properties'
import { ignore, unlessBad } from '../../formats/ical/read/repairs'
import { readWrittenTime } from '../../formats/ical/read/times'
import { findZoneByTzid } from '../../formats/ical/read/tzid'
import { basicTime, component, formatLine, textLine } from '../../formats/ical/write/syntax'
import { TimingLines, writtenTime } from '../../formats/ical/write/timing-lines'
import type { FileForm } from '../../model/definition'
import { nominalMs, ONE_DAY, sameLength } from '../../time/duration'
import type { Zone } from '../../zones/zone'
import { isRecurrenceId, recurrenceIdOf } from '../override-index'
import type { EventToWrite } from './input'
import { componentLines } from './properties'
import { type Purpose, textFor } from './text'
import { Uids } from './uids'
import type { ZonesInUse } from './zones'

export function floats({ zone, isDate }: Timing, { definition }: EventToWrite): boolean {
  return definition.fileForm?.isFloating === true && zone === definition.zone && !isDate
}

/** Writes the VEVENTs and VTODOs of one calendar. */
export class EventWriter {
  readonly #uids: Uids
  readonly #now = roundDown(Date.now(), SECOND)
  /** The zone of the calendar's dates. */
  readonly #zone: Zone
  readonly #zones: ZonesInUse
  readonly #purpose: Purpose

  constructor(zone: Zone, zones: ZonesInUse, purpose: Purpose) {
    this.#zone = zone
    this.#zones = zones
    this.#purpose = purpose
    this.#uids = new Uids(purpose === 'busyOnly')
  }

  lines(event: EventToWrite, timings: readonly Timing[]): string[] {
    const loneId = this.#loneRecurrenceId(event, timings)
    // A UID can be text that people read. Other programs keep only one of the events that share one.
    const isHidden =
      this.#purpose === 'busyOnly' || (event.definition.fileForm?.sharesUid === true && loneId === undefined)
    return timings.flatMap((timing, index) => {
      const hasOwnUid = index === 0 && event.uid !== undefined && !isHidden
      const uid = hasOwnUid ? this.#uids.claim(event.uid, loneId, event.task) : this.#uids.derive(timing, event.uid)
      const master = this.#timingLines(timing, event)
      const overrides = [...timing.overrides].sort(([a], [b]) => a - b)
      return [
        ...this.#component(uid, loneId, timing, event),
        ...overrides.flatMap(([ms, override]) => this.#component(uid, master.recurrenceId(ms), override, event)),
      ]
    })
  }

  #timingLines(timing: Timing, event: EventToWrite): TimingLines {
    return new TimingLines(timing, floats(timing, event) ? undefined : this.#zones.nameOf)
  }

  #component(uid: string, recurrenceId: string | undefined, timing: Timing, event: EventToWrite): string[] {
    const {
      summary,
      location,
      description,
      properties,
      alarms,
      components = [],
    } = textFor(timing.origin, event, this.#purpose)
    const dateZone = timing.isDate || floats(timing, event) ? timing.zone : this.#zone
    const ownZone = dateZone === this.#zone ? undefined : this.#zones.nameOf(dateZone, startMsOf(timing))
    const when = this.#timingLines(timing, event).all('event')
    return component(event.task ? 'VTODO' : 'VEVENT', [
      ...textLine('UID', uid),
      ...(properties.some(({ name }) => name === 'DTSTAMP') ? [] : [`DTSTAMP:${basicTime(this.#now)}Z`]),
      ...(recurrenceId === undefined ? [] : [recurrenceId]),
      ...(event.task ? asTask(when, timing, event.task) : when),
      ...textLine(
        OSTINATO_ZONE,
        ownZone && ownZone !== this.#zones.nameOf(this.#zone, this.#now) ? ownZone : undefined,
      ),
      ...textLine('SUMMARY', summary),
      ...textLine('LOCATION', location),
      ...textLine('DESCRIPTION', description),
      ...properties.filter((property) => !isRecurrenceId(property)).map(formatLine),
      ...alarms.flatMap((alarm) => component('VALARM', alarm.map(formatLine))),
      ...components.flatMap(componentLines),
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
    const written = unlessBad(ignore, '', () => readWrittenTime(line.value, line, zoneOf))
    if (written === undefined) return undefined
    const { wall, isDate, zone = definition.zone } = written
    if (isDate) return `RECURRENCE-ID;VALUE=DATE:${basicTime(wall).slice(0, 8)}`
    return `RECURRENCE-ID${writtenTime(wall, zone, written.zone || !definition.fileForm?.isFloating ? this.#zones.nameOf : undefined).join('')}`
  }
}

/** An event's timing lines as a task's, in the form that its file had unless it has been given a length since. */
function asTask(
  [start = '', ...rest]: readonly string[],
  { length, isDate }: Timing,
  form: FileForm['task'],
): string[] {
  const hasLength = isDate ? !sameLength(length, ONE_DAY) : nominalMs(length) > 0
  if (hasLength || (form === 'both' && isDate)) return [start, ...rest.map((line) => line.replace(/^DTEND/, 'DUE'))]
  const due = start.replace(/^DTSTART/, 'DUE')
  const others = rest.filter((line) => !/^(?:DTEND|DURATION)/.test(line))
  return [...(form === 'start' ? [start] : form === 'sameDate' ? [start, due] : [due]), ...others]
}
