import { SECOND } from '../../civil/wall'
import { readOnce } from '../../model/read-options'
import { scheduleOf } from '../../schedule/schedule'
import { blockingPart } from '../busy'
import { busyPeriodsIn } from '../free-busy'
import { type CalendarToWrite, readCalendarInput } from './input'

/** What blocks in a calendar, and nothing else of it. `textFor` leaves out what its events say. */
export function busyOnly({ events, components }: CalendarToWrite): CalendarToWrite {
  const periods = busyPeriodsIn(components).map(({ startMs, endMs }) => {
    const duration = { seconds: Math.max(endMs - startMs, 0) / SECOND }
    return scheduleOf(readOnce(startMs, { duration }))
  })
  const blocking = events
    .filter(({ task }) => task === undefined)
    .map((event) => ({ ...event, definition: blockingPart(event.definition, event, event.overrides), properties: [] }))
  return { events: [...blocking, ...readCalendarInput(periods).events], properties: [], components: [] }
}
