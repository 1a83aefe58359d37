import { invalid, ScheduleError, show } from '../../base/errors'
import type { ContentLine } from '../../formats/ical/content-line'
import { findLine, readStartLine, type Start, type TimingContext } from '../../formats/ical/read/timing'
import type { FileForm } from '../../model/definition'
import { type Component, uidOf, valueIn } from './components'
import type { Warnings } from './warnings'

/** A VEVENT or a VTODO, read only as far as is needed to sort it among those with its UID. */
export interface WrittenEvent {
  readonly component: Component
  /** Its lines, with a task's due time as an event would say it. */
  readonly lines: readonly ContentLine[]
  readonly context: TimingContext
  readonly uid: string | undefined
  readonly recurrenceId: ContentLine | undefined
}

/** Without it, an override would take the place of its whole series. */
const BROKEN_RECURRENCE_ID = /^\s*RECURRENCE-ID(?:[;=]|\s*$|\s+\d)/i

export function writtenEvent(component: Component, context: TimingContext, warnings: Warnings): WrittenEvent {
  const { name, lacks, strays } = component
  const broken = strays?.find((text) => BROKEN_RECURRENCE_ID.test(text))
  if (broken !== undefined) throw invalid('INVALID_FORMAT', 'a line', broken, 'write NAME:value')
  if (lacks !== undefined) warnings.add(component, 'INVALID_FORMAT', `is read though it has no ${lacks}:${name}`)
  if (strays !== undefined) {
    const others = strays.length > 1 ? `, and ${strays.length - 1} more such lines` : ''
    warnings.add(component, 'INVALID_FORMAT', `is read without ${show(strays[0])}, which is not NAME:value${others}`)
  }
  const lines = name === 'VTODO' ? withDueAsTime(component.lines) : component.lines
  const recurrenceId = lines.find(({ name, value }) => name === 'RECURRENCE-ID' && value.trim() !== '')
  return { component, lines, context, uid: uidOf(component), recurrenceId }
}

export function hasLine({ lines }: Pick<Component, 'lines'> | WrittenEvent, wanted: string): boolean {
  return lines.some(({ name, value }) => name === wanted && value.trim() !== '')
}

function withDueAsTime(lines: ContentLine[]): ContentLine[] {
  const name = hasLine({ lines }, 'DTSTART') ? 'DTEND' : 'DTSTART'
  // With no start, a duration says how long the work takes, and nothing of when.
  const kept = name === 'DTEND' ? lines : lines.filter((line) => line.name !== 'DURATION')
  return kept.map((line) => (line.name === 'DUE' ? { ...line, name } : line))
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
  const line = findLine(lines, 'DTSTART', context.repairs) ?? recurrenceId
  if (line !== undefined) return readStartLine(line, context)
  const fault = new ScheduleError('INVALID_FORMAT', 'it has no DTSTART')
  const end = findLine(lines, 'DTEND', context.repairs)
  if (end === undefined) throw fault
  const start = readStartLine(end, context)
  context.repairs?.(fault, 'is read as starting at its DTEND')
  return start
}
