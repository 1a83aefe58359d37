import { invalid, ScheduleError, show } from '../../base/errors'
import type { ContentLine } from '../../formats/ical/content-line'
import { ignore, unlessBad } from '../../formats/ical/read/repairs'
import { findLine, readStartLine, type Start, type TimingContext } from '../../formats/ical/read/timing'
import type { FileForm } from '../../model/definition'
import { type Component, uidOf, valueIn } from './components'
import type { Warnings } from './warnings'

/** A VEVENT or a VTODO, read only as far as is needed to sort it among those with its UID. */
export interface WrittenEvent {
  readonly component: Component
  readonly lines: readonly ContentLine[]
  readonly context: TimingContext
  readonly uid: string | undefined
  readonly recurrenceId: ContentLine | undefined
}

/** Without it, an override would take the place of its whole series. */
const BROKEN_RECURRENCE_ID = /^\s*RECURRENCE-ID(?:[;=]|\s*$|\s+\d)/i

export function writtenEvent(component: Component, context: TimingContext, warnings: Warnings): WrittenEvent {
  const { name, lines, strays } = component
  const broken = strays?.find((text) => BROKEN_RECURRENCE_ID.test(text))
  if (broken !== undefined) throw invalid('INVALID_FORMAT', 'a line', broken, 'write NAME:value')
  if (strays !== undefined) {
    const others = strays.length > 1 ? `, and ${strays.length - 1} more such lines` : ''
    warnings.add(component, 'INVALID_FORMAT', `is read without ${show(strays[0])}, which is not NAME:value${others}`)
  }
  // Each is looked for only so that a second one, with other words, gets its warning.
  if (repeatsText(lines)) for (const text of TEXT_NAMES) findLine(lines, text, context.repairs)
  const recurrenceId = lines.find(({ name, value }) => name === 'RECURRENCE-ID' && value.trim() !== '')
  const own = name === 'VTODO' ? { ...context, endName: 'DUE' } : context
  return { component, lines, context: own, uid: uidOf(component), recurrenceId }
}

const TEXT_NAMES = ['SUMMARY', 'LOCATION', 'DESCRIPTION']

function repeatsText(lines: readonly ContentLine[]): boolean {
  let seen = 0
  for (const { name } of lines) {
    const bit = name === 'SUMMARY' ? 1 : name === 'LOCATION' ? 2 : name === 'DESCRIPTION' ? 4 : 0
    if (seen & bit) return true
    seen |= bit
  }
  return false
}

export function hasLine({ lines }: Pick<Component, 'lines'> | WrittenEvent, wanted: string): boolean {
  return lines.some(({ name, value }) => name === wanted && value.trim() !== '')
}

export function taskFormOf(component: Component): FileForm['task'] {
  if (component.name !== 'VTODO') return undefined
  if (!hasLine(component, 'DTSTART')) return 'due'
  if (!hasLine(component, 'DUE') && !hasLine(component, 'DURATION')) return 'start'
  return valueIn(component, 'DUE') === valueIn(component, 'DTSTART') ? 'sameDate' : 'both'
}

export function isCancelled({ component }: WrittenEvent): boolean {
  return /^\s*CANCELL?ED\s*$/i.test(valueIn(component, 'STATUS') ?? '')
}

/** An override that changes no time may leave its start out. */
export function startOf({ lines, context, recurrenceId }: WrittenEvent): Start {
  const written = findLine(lines, 'DTSTART', context.repairs)
  const due = context.endName === undefined ? undefined : findLine(lines, context.endName, context.repairs)
  if (due !== undefined) return startOfTask(written, due, context)
  const line = written ?? recurrenceId
  if (line !== undefined) return readStartLine(line, context)
  const fault = new ScheduleError('INVALID_FORMAT', 'it has no DTSTART')
  const end = findLine(lines, 'DTEND', context.repairs)
  if (end === undefined) throw fault
  const start = readStartLine(end, context)
  context.repairs?.(fault, 'is read as starting at its DTEND')
  return start
}

/** A task without a start that can be read is at its due time. One that is due at a time of day is not all-day. */
function startOfTask(line: ContentLine | undefined, due: ContentLine, context: TimingContext): Start {
  const start = line && unlessBad(context.repairs, 'is read without its start', () => readStartLine(line, context))
  if (start === undefined) return readStartLine(due, context)
  const end = start.allDay ? unlessBad(ignore, '', () => readStartLine(due, context)) : undefined
  return end === undefined || end.allDay ? start : { ...end, time: start.time }
}
