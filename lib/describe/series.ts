import { DAY, END_WALL, SECOND } from '../civil/wall'
import type { Definition, Details, Recurrence } from '../model/definition'
import { isSubDaily } from '../rule/parts'
import { nominalMs, ONE_DAY, sameLength } from '../time/duration'
import { instantOfLocal } from '../time/local-time'
import type { Words } from './language'
import { clauses, datePair, dateText, localTimeText, type Phrase, timeText } from './phrases'
import { countText, patternText } from './rule'
import type { Bound, Run } from './spell-out'

/** A series or an exception rule, with `details` between its pattern and its bounds. */
export function runText(run: Run, source: Recurrence, details: Phrase, definition: Definition, words: Words): string {
  const { rule, start, end, count, shift } = run
  const clocksChange = (): boolean => definition.zone.periodAt(instantOfLocal(start, definition)).endMs < END_WALL
  const isElapsed = source.elapsed === true && isSubDaily(rule) && clocksChange()
  const shiftMs = Math.abs(shift) * SECOND
  return clauses(
    patternText(rule, words, isElapsed),
    details,
    boundsText(start, end, definition, words),
    countText(count, end !== undefined, words),
    shift !== 0 && words.shifted(words.duration({ days: Math.floor(shiftMs / DAY), ms: shiftMs % DAY }), shift > 0),
  )
}

function boundsText(start: Bound, end: Bound | undefined, definition: Definition, words: Words): string {
  const text = (bound: Bound): string =>
    bound.kind === 'date' ? dateText(bound.wall, words) : localTimeText(bound, definition, words)
  if (end === undefined) return words.from(text(start))
  if (end.kind === 'exclusive') return words.fromBefore(text(start), text(end))
  if (start.kind === 'date' && end.kind === 'date') return words.fromUntil(...datePair(start.wall, end.wall, words))
  return words.fromUntil(text(start), text(end))
}

export function lengthText({ length, allDay }: Details, words: Words): string {
  if (length.endTimeOfDay !== undefined) return words.endingAt(timeText(length.endTimeOfDay * SECOND, words))
  const isImplied = allDay ? sameLength(length, ONE_DAY) : nominalMs(length) === 0
  if (isImplied) return allDay ? words.allDay : ''
  const duration = nominalMs(length) === 0 ? words.amount(0, 'minute') : words.duration(length)
  // An all-day occurrence with hours of its own starts at midnight, and need not fill the day.
  const isWholeDays = length.days > 0 && length.ms === 0
  return clauses(allDay && (isWholeDays ? words.allDay : words.at([words.time(0, 'minute')])), words.lasting(duration))
}
