import type { Formats } from '../formats'
import type { Language } from '../language'
import { inSpokenOrder, rankWord } from '../ranks'

const RANKS = {
  first: ['first', 'second', 'third', 'fourth', 'fifth'],
  last: ['last', 'second-to-last', 'third-to-last', 'fourth-to-last', 'fifth-to-last'],
}
const SUFFIXES: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' }

export function english({ and, amount, number, numbers, plural }: Formats): Language {
  const ordinal = (n: number): string => `${n}${SUFFIXES[plural(n, 'ordinal')] ?? 'th'}`
  const rank = (n: number): string => rankWord(n, RANKS) ?? (n > 0 ? ordinal(n) : `${ordinal(-n)}-to-last`)
  const the = (positions: readonly number[], noun: string): string =>
    `the ${and(inSpokenOrder(positions).map(rank))} ${noun}`
  const past = (values: readonly number[], unit: string, whole: string): string => {
    if (values.join() === '0') return `on the ${whole}`
    return `at ${numbers(values, 'to')} ${values.join() === '1' ? unit : `${unit}s`} past the ${whole}`
  }
  const times = (count: number): string => ['once', 'twice'][count - 1] ?? `${number(count)} times`
  return {
    every: (n, unit) => `every ${n === 1 ? unit : n === 2 ? `other ${unit}` : amount(n, unit)}`,
    everyWeekday: 'every weekday',
    onWeekdays: 'on weekdays',
    nouns: { day: 'day', weekday: 'weekday', weekendDay: 'weekend day' },
    onDaysOfWeek: (names) => `on ${and(names)}`,
    onEvery: (names) => `on ${and(names.map((name) => `${name}s`))}`,
    onNth: (positions, noun) => `on ${the(positions, noun)}`,
    onMonthDays: (days) => `on the ${numbers(days, 'to', ordinal)}`,
    onWeekdayThe: (name, day) => `on ${name} the ${ordinal(day)}`,
    ofTheMonth: 'of the month',
    ofEveryMonth: 'of every month',
    ofTheYear: 'of the year',
    ofMonths: (names) => `of ${and(names)}`,
    inMonths: (names) => `in ${and(names)}`,
    inWeeks: (weeks) => `in ${weeks.length === 1 ? 'week' : 'weeks'} ${numbers(weeks, 'to')}`,
    inNthWeek: (positions) => `in ${the(positions, 'week')}`,
    butOnly: (limits) => `but ${and(limits.map((limit) => `only ${limit}`))}`,
    keeping: (positions, unit) => `keeping only ${the(positions, 'occurrence')} of each ${unit}`,
    weeksStartOn: (name) => `weeks start on ${name}`,
    missingDays: {
      backward: 'or the closest earlier day if a month is too short',
      forward: 'or the closest later day if a month is too short',
    },

    at: (all) => `at ${and(all)}`,
    between: (first, last) => `from ${first} to ${last}`,
    atMinutes: (minutes) => past(minutes, 'minute', 'hour'),
    atSeconds: (seconds) => past(seconds, 'second', 'minute'),
    fromStart: {
      hour: 'hour taken from the start',
      minutes: 'minutes taken from the start',
      both: 'hour and minutes taken from the start',
    },
    inElapsedTime: 'in elapsed time',
    allDay: 'all day',
    lasting: (duration) => `lasting ${duration}`,
    shifted: (duration, isLater) => `each then moved ${duration} ${isLater ? 'later' : 'earlier'}`,

    on: (date) => `on ${date}`,
    from: (date) => `from ${date}`,
    until: (date) => `until ${date}`,
    fromUntil: (first, last) => `from ${first} until ${last}`,
    endingBefore: (date) => `ending before ${date}`,
    times: (count) => (count === 1 ? 'only once' : `${times(count)} in all`),
    atMost: (count) => `at most ${times(count)}`,

    labelled: (label, text) => `${label}: ${text}`,
    never: 'never',
    also: (text) => `also ${text}`,
    except: (text) => `except ${text}`,
    insteadOf: (moved, date) => `${moved}, instead of ${date}`,
    asChanged: (text) => `${text}, instead of the usual occurrence`,
    nothing: (when) => `nothing takes place ${when}`,
    timeZone: (name) => `time zone: ${name}`,
    skipsNonexistent: 'a time that a clock change skips is left out',
    takesLastRepeated: 'a time that a clock change repeats means the later of the two',
  }
}
