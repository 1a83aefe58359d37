import { SECOND } from '../civil/wall'
import { MessageWriter, writeNumber } from '../native/message'
import { writeRule } from '../rule/message'
import type { LocalTime } from '../time/local-time'
import { type Definition, type Details, isSeries, type Recurrence } from './definition'

/** The layout that `src/node/schedule.rs` reads. */
export function definitionMessage(definition: Definition): Float64Array {
  const { entries, moves } = definition
  let nextGroup = entries.length
  const labels = entries.length > 1 ? new Map(entries.map(({ label }, index) => [label, index])) : undefined
  return new MessageWriter()
    .flag(definition.nonexistentTime === 'skip')
    .flag(definition.repeatedTime === 'last')
    .list([...entries, ...moves], (message, entry) => {
      if ('from' in entry) {
        writeTime(writeTime(message.number(2), entry.from), entry.to).flag(entry.despiteExceptions)
        writeLength(message, entry).number(nextGroup++).number(0)
        return
      }
      if (isSeries(entry)) writeRecurrence(message.number(1), entry)
      else writeTime(message.number(0), entry.at)
      writeLength(message, entry)
        .number(labels?.get(entry.label) ?? 0)
        .list(moves, (message, move) => writeTime(message, move.from))
    })
    .list(definition.exceptions, (message, exception) => writeTime(message, exception).flag(exception.wholeDay))
    .list(definition.exceptionRules, writeRecurrence)
    .list(definition.exclusions, (message, span) => writeTime(writeTime(message, span.startsAt), span.endsAt))
    .finish()
}

function writeRecurrence(message: MessageWriter, recurrence: Recurrence): void {
  writeRule(message, recurrence.rule)
  writeTime(message, recurrence.startsAt)
    .optional(recurrence.endsAt, writeTime)
    .optional(recurrence.resumesAt, writeTime)
    .optional(recurrence.timeOfDay, writeNumber)
    .flag(recurrence.allDay)
    .flag(recurrence.elapsed === true)
    .flag(recurrence.phaseFromFirstMatch === true)
    .flag(recurrence.includesStart === true)
    .number(recurrence.shift ?? 0)
}

function writeTime(message: MessageWriter, { wall, repeated }: LocalTime): MessageWriter {
  return message.number(wall).number(repeated === undefined ? 0 : repeated === 'first' ? 1 : 2)
}

function writeLength(message: MessageWriter, { length, allDay }: Details): MessageWriter {
  return message
    .number(length.days)
    .number(length.ms / SECOND)
    .flag(allDay)
}
