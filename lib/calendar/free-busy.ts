import { DAY, END_WALL, SECOND } from '../civil/wall'
import type { ContentLine } from '../formats/ical/content-line'
import { ignore, type Repairs, unlessBad } from '../formats/ical/read/repairs'
import { itemsOf, readWrittenTime } from '../formats/ical/read/times'
import { readPeriodLength } from '../formats/ical/read/timing'
import { readTzid } from '../formats/ical/read/tzid'
import type { Bounds } from '../time/read-time'
import { utcZone } from '../zones/lookup'
import type { CalendarComponent } from './types'

/** The periods of a VFREEBUSY that are not FREE. Times without a zone are in UTC, as RFC 5545 has them all. */
export function busyPeriods(lines: readonly ContentLine[], repairs: Repairs = ignore): Bounds[] {
  return lines
    .filter(({ name, parameters }) => name === 'FREEBUSY' && parameters.FBTYPE?.toUpperCase() !== 'FREE')
    .flatMap((line) =>
      itemsOf(line).flatMap(
        (item) => unlessBad(repairs, 'is read without that period', () => readPeriod(item, line)) ?? [],
      ),
    )
}

function readPeriod(item: string, line: ContentLine): Bounds {
  const [startText = '', endText = ''] = item.split('/')
  const { wall, zone = utcZone() } = readWrittenTime(startText, line, readTzid)
  const { days, ms } = readPeriodLength(endText, line, { zone, time: { wall }, allDay: false }, readTzid)
  return { startMs: zone.instantOf(wall), endMs: Math.min(zone.instantOf(wall + days * DAY) + ms, END_WALL - SECOND) }
}

export function busyPeriodsIn(components: readonly CalendarComponent[]): Bounds[] {
  return components.flatMap(({ name, properties }) => (name === 'VFREEBUSY' ? busyPeriods(properties) : []))
}
