import { formatOffset, MINUTE, SECOND } from '../civil/wall'
import { instantOfLocal, type LocalClock, type LocalTime } from '../time/local-time'
import type { Words } from './language'

/** A piece of a sentence, or nothing. */
export type Phrase = string | false | undefined

export function spaced(...phrases: Phrase[]): string {
  return phrases.filter(Boolean).join(' ')
}

export function clauses(...phrases: Phrase[]): string {
  return phrases.filter(Boolean).join(', ')
}

export function aside(...phrases: Phrase[]): Phrase {
  return phrases.some(Boolean) && `(${phrases.filter(Boolean).join('; ')})`
}

export function dateText(wall: number, words: Words): string {
  return withDay(words.dateParts(wall, true), new Date(wall).getUTCDate(), words)
}

/** Two dates for a range. The first leaves out a year that they share. */
export function datePair(first: number, last: number, words: Words): [string, string] {
  const [from, to] = [new Date(first), new Date(last)]
  const sharesYear = from.getUTCFullYear() === to.getUTCFullYear()
  return [
    sharesYear ? monthDayText(from.getUTCMonth() + 1, from.getUTCDate(), words) : dateText(first, words),
    dateText(last, words),
  ]
}

/** The day need not exist: a rule can ask for 30 February. */
export function monthDayText(month: number, day: number, words: Words): string {
  return withDay(words.dateParts(Date.UTC(2000, month - 1), false), day, words)
}

function withDay(parts: Intl.DateTimeFormatPart[], day: number, words: Words): string {
  return parts.map(({ type, value }) => (type === 'day' ? (words.dayInDate?.(day) ?? day) : value)).join('')
}

export function timeText(wall: number, words: Words): string {
  return words.time(wall, wall % MINUTE === 0 ? 'minute' : wall % SECOND === 0 ? 'second' : 'millisecond')
}

export function dateTimeText(wall: number, words: Words): string {
  return spaced(dateText(wall, words), words.at([timeText(wall, words)]))
}

/** A time in a repeated hour shows its offset, unless it is the one that the schedule would take anyway. */
export function localTimeText(time: LocalTime, clock: LocalClock, words: Words): string {
  const offset = time.repeated && `UTC${formatOffset(clock.zone.offsetAt(instantOfLocal(time, clock)))}`
  return spaced(dateTimeText(time.wall, words), aside(offset))
}
