import { readOptions } from '../../base/arguments'
import { ScheduleError, show } from '../../base/errors'
import { decodeInput } from '../../formats/decode'
import { readZone } from '../../zones/lookup'
import type { Calendar, CalendarWarning, ParseCalendarOptions } from '../types'
import { readComponents } from './components'
import { checkWhole, type WrittenEvent, writtenEvent } from './event'
import { Family } from './family'
import type { Attempt } from './overrides'
import { ParsedCalendar } from './parsed-calendar'
import { CalendarZones } from './zones'

/**
 * Reads a whole `.ics` file, as text or as bytes in any usual encoding. An unreadable event becomes a warning; a file
 * that is cut short, or is no calendar, throws `INVALID_FORMAT`.
 */
export function parseCalendar(file: string | Uint8Array | ArrayBuffer, options?: ParseCalendarOptions): Calendar {
  const { timeZone } = readOptions(options, ['timeZone'])
  const given = timeZone === undefined ? undefined : readZone(timeZone, 'timeZone')
  const calendars = readComponents(decodeInput(file, 'calendar'))

  const warnings: CalendarWarning[] = []
  const attempt: Attempt = (event, read) => {
    try {
      return read()
    } catch (error) {
      if (!(error instanceof ScheduleError)) throw error
      warnings.push(warningAbout(event, error.code, `is left out: ${error.message}`))
      return undefined
    }
  }

  // An event without a UID is its own key.
  const families = new Map<string | WrittenEvent, Family>()
  const allZones = calendars.map((calendar) => {
    const zones = new CalendarZones(calendar, given)
    for (const component of calendar.children) {
      if (component.name !== 'VEVENT') continue
      const event = writtenEvent(component, zones.contextOf(component))
      attempt(event, () => {
        checkWhole(component)
        const [stray] = component.strays ?? []
        if (stray !== undefined) {
          warnings.push(
            warningAbout(event, 'INVALID_FORMAT', `is read without ${show(stray)}, which is not NAME:value`),
          )
        }
        const family = families.get(event.uid ?? event) ?? new Family()
        families.set(event.uid ?? event, family)
        family.add(event)
      })
    }
    return zones
  })
  const events = [...families.values()].flatMap((family) => family.read(attempt))
  warnings.sort((a, b) => a.line - b.line)
  return new ParsedCalendar(events, warnings, (allZones[0] as CalendarZones).defaultZone)
}

function warningAbout(
  { component: { line }, uid }: WrittenEvent,
  code: CalendarWarning['code'],
  what: string,
): CalendarWarning {
  return { line, uid, code, message: `line ${line}: the event${uid === undefined ? '' : ` ${show(uid)}`} ${what}` }
}
