import { WordWriter, writeNumber } from '../native/words'
import type { LocalTime } from '../time/local-time'
import { SECOND } from '../time/wall'
import { type Definition, type Details, isSeries, type Recurrence } from './definition'
import { writeRule } from './rule-words'

/** The layout that `src/node/schedule.rs` reads. */
export function definitionWords(definition: Definition): Float64Array {
  const { entries } = definition
  const labels = entries.length > 1 ? new Map(entries.map(({ label }, index) => [label, index])) : undefined
  return new WordWriter()
    .flag(definition.nonexistentTime === 'skip')
    .flag(definition.repeatedTime === 'last')
    .list(entries, (words, entry) => {
      if (isSeries(entry)) writeRecurrence(words.flag(true), entry)
      else writeTime(words.flag(false), entry.at)
      writeLength(words, entry).number(labels?.get(entry.label) ?? 0)
    })
    .list(definition.moves, (words, move) =>
      writeLength(writeTime(writeTime(words, move.from), move.to), move).flag(move.despiteExceptions),
    )
    .list(definition.exceptions, (words, exception) => writeTime(words, exception).flag(exception.wholeDay))
    .list(definition.exceptionRules, writeRecurrence)
    .list(definition.exclusions, (words, span) => writeTime(writeTime(words, span.startsAt), span.endsAt)).words
}

function writeRecurrence(words: WordWriter, recurrence: Recurrence): void {
  writeRule(words, recurrence.rule)
  writeTime(words, recurrence.startsAt)
    .optional(recurrence.endsAt, writeTime)
    .optional(recurrence.resumesAt, writeTime)
    .optional(recurrence.timeOfDay, writeNumber)
    .flag(recurrence.allDay)
    .flag(recurrence.elapsed === true)
    .flag(recurrence.phaseFromFirstMatch === true)
    .flag(recurrence.includesStart === true)
    .number(recurrence.shift ?? 0)
}

function writeTime(words: WordWriter, { wall, repeated }: LocalTime): WordWriter {
  return words.number(wall).number(repeated === undefined ? 0 : repeated === 'first' ? 1 : 2)
}

function writeLength(words: WordWriter, { length, allDay }: Details): WordWriter {
  return words
    .number(length.days)
    .number(length.ms / SECOND)
    .flag(allDay)
}
