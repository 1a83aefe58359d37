import type { ContentLine } from '../../formats/ical/content-line'
import { type Component, component, valueIn } from './components'

// Where a BEGIN or an END is missing, the lines themselves show what they belong to.

const OF_ALARM = /^(?:ACTION|TRIGGER|REPEAT|DESCRIPTION|ATTACH|ACKNOWLEDGED|RELATED-TO|PROXIMITY|X-.*)$/
const OF_EVENT = /^(?:DTSTART|DTEND|DUE|RRULE|RDATE|EXDATE|RECURRENCE-ID|SUMMARY|LOCATION|STATUS|TRANSP|SEQUENCE)$/

/** An inner component that has no END took the rest of its event's lines. */
export function returnSwallowedLines(inner: Component, event: Component): void {
  const isMail = valueIn(inner, 'ACTION')?.trim().toUpperCase() === 'EMAIL'
  const [repeats, eventHasUid] = [valueIn(inner, 'REPEAT') !== undefined, valueIn(event, 'UID') !== undefined]
  const seen = new Set<string>()
  const isInner = ({ name }: ContentLine): boolean => {
    if (name === 'UID') return eventHasUid
    if (inner.name === 'VTIMEZONE') return name === 'TZID' || name === 'TZURL' || name.startsWith('X-')
    if (inner.name !== 'VALARM') return !OF_EVENT.test(name)
    if (name === 'ATTENDEE') return isMail
    const isFirst = seen.size < seen.add(name).size || name === 'ATTACH'
    return isFirst && (name === 'DURATION' ? repeats : name === 'SUMMARY' ? isMail : OF_ALARM.test(name))
  }
  const end = inner.lines.findIndex((line) => !isInner(line))
  if (end >= 0) for (const line of inner.lines.splice(end)) event.lines.push(line)
}

const ONCE_ONLY = /^(?:UID|DTSTAMP|DTSTART|DTEND|DURATION|SUMMARY|DESCRIPTION|LOCATION|CREATED|SEQUENCE|STATUS)$/

/** Several UIDs with a start each are several events, which have lost the END and the BEGIN between them. */
export function isSeveral(joined: Component): boolean {
  let uids = 0
  let starts = 0
  for (const { name } of joined.lines) {
    if (name === 'UID') uids++
    else if (name === 'DTSTART') starts++
  }
  return uids > 1 && starts > 1 && (joined.name === 'VEVENT' || joined.name === 'VTODO')
}

export function separated(joined: Component): Component[] {
  if (!isSeveral(joined)) return [joined]
  const parts: Component[] = [{ ...joined, lines: [] }]
  const seen = new Set<string>()
  for (const line of joined.lines) {
    if (seen.has(line.name) && seen.has('UID') && seen.has('DTSTART')) {
      parts.push({
        ...component(joined.name, joined.line),
        mendings: [`is read though it has no BEGIN:${joined.name}`],
      })
      seen.clear()
    }
    if (ONCE_ONLY.test(line.name)) seen.add(line.name)
    parts.at(-1)?.lines.push(line)
  }
  return parts
}
