import type { ContentLine } from '../../formats/ical/content-line'
import { readTiming } from '../../formats/ical/read/timing'
import type { Definition, FileForm } from '../../model/definition'
import { scheduleOf } from '../../schedule/schedule'
import { type EventText, ParsedEvent } from '../event'
import { checkTriggers } from '../triggers'
import type { CalendarEvent, CalendarOverride } from '../types'
import { withChanges } from './changes'
import { aloneOverrides, matchOverrides } from './overrides'
import { newestRevisions } from './revisions'
import { textOf } from './text'
import type { Warnings } from './warnings'
import { hasLine, isCancelled, startOf, taskFormOf, type WrittenEvent } from './written-event'

/** The events that the components with one UID make: each master with its overrides, then those that match no instance. */
export function readFamily(family: readonly WrittenEvent[], mayFloat: boolean, warnings: Warnings): CalendarEvent[] {
  const [masters, overrides] = mastersAndOverrides(family, warnings)
  const live = masters.filter((master) => !isCancelled(master))
  if (masters.length > 0 && live.length === 0) return []
  const events: CalendarEvent[] = []
  const add = (event: WrittenEvent, text: EventText, definition: Definition, texts?: CalendarOverride[]): void => {
    events.push(new ParsedEvent(event.uid, text, scheduleOf(definition), texts))
  }
  const formOf = (event: WrittenEvent, isFloating: boolean): FileForm | undefined => {
    const [task, sharesUid] = [taskFormOf(event.component), events.length > 0]
    return task || sharesUid || isFloating ? { task, sharesUid, isFloating } : undefined
  }
  const read = (event: WrittenEvent, text: EventText): Definition => {
    const start = startOf(event)
    // Some programs copy the master's rule into its overrides.
    const lines = event.recurrenceId
      ? event.lines.filter(({ name }) => name === 'DTEND' || name === 'DUE' || name === 'DURATION')
      : event.lines
    const definition = readTiming(lines, start, event.context, { isEvent: true, label: text.summary })
    checkTriggers(text.alarms, event.context.repairs)
    const fileForm = formOf(event, mayFloat && start.isFloating === true && overrides.every(floats))
    return fileForm === undefined ? definition : { ...definition, fileForm }
  }

  let unmatched = overrides
  for (const [index, master] of live.entries()) {
    const text = textOf(master.component)
    const definition = warnings.attempt(master.component, () => read(master, text))
    if (definition === undefined) continue
    if (unmatched.length === 0 || index >= MOST_OVERRIDDEN) {
      add(master, text, definition)
      continue
    }
    const matched = matchOverrides(definition, unmatched, warnings)
    unmatched = matched.unmatched
    const changed = warnings.attempt(master.component, () => withChanges(definition, matched.changes))
    if (changed !== undefined) add(master, text, changed.definition, changed.overrides)
  }
  for (const override of unmatched.length === 0 ? [] : aloneOverrides(unmatched, warnings)) {
    const text = textOf(override.component)
    warnings.attempt(override.component, () => add(override, text, read(override, text)))
  }
  return events
}

/** Each master that shares a UID tries the overrides that are left, so their number has a limit. */
const MOST_OVERRIDDEN = 32

/** A file that holds one invitation to a series may give that a RECURRENCE-ID. */
function mastersAndOverrides(family: readonly WrittenEvent[], warnings: Warnings): [WrittenEvent[], WrittenEvent[]] {
  const masters = family.filter(({ recurrenceId }) => recurrenceId === undefined)
  const overrides = family.filter(({ recurrenceId }) => recurrenceId !== undefined)
  const ruled = masters.length === 0 ? overrides.filter((event) => hasLine(event, 'RRULE') && !isCancelled(event)) : []
  if (ruled.length === 0) return [newestRevisions(masters, warnings), overrides]
  const instanceOf = ({ recurrenceId }: WrittenEvent): string => recurrenceId?.value.trim() ?? ''
  const earliest = ruled.map(instanceOf).sort()[0]
  const [series] = newestRevisions(
    ruled.filter((event) => instanceOf(event) === earliest),
    warnings,
    false,
  ) as [WrittenEvent]
  warnings.add(
    series.component,
    'INVALID_FORMAT',
    'is read as a series: it has an RRULE, and a RECURRENCE-ID that overrides nothing',
  )
  const start = hasLine(series, 'DTSTART') ? [] : [{ ...(series.recurrenceId as ContentLine), name: 'DTSTART' }]
  const master = { ...series, lines: [...start, ...series.lines], recurrenceId: undefined }
  return [[master], overrides.filter((event) => instanceOf(event) !== earliest)]
}

/** An override in a zone has to keep it, and its times are kept on its master's clock. */
function floats({ lines }: WrittenEvent): boolean {
  const start = lines.find(({ name }) => name === 'DTSTART' || name === 'DUE')
  return start === undefined || (!start.parameters.TZID && /^\s*\d{8}(?:T\d{6})?\s*$/i.test(start.value))
}
