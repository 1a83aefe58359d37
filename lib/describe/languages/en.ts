import type { Formats, Unit } from '../formats'
import type { Language } from '../language'
import { inSpokenOrder, isTwoSided, rankWord } from '../ranks'

const RANKS = {
  first: ['first', 'second', 'third', 'fourth', 'fifth'],
  last: ['last', 'second-to-last', 'third-to-last', 'fourth-to-last', 'fifth-to-last'],
}
const SUFFIXES: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' }

const CLOCK_UNITS: readonly Unit[] = ['second', 'minute', 'hour']

export function english({ and, amount, number, numbers, plural }: Formats): Language {
  const ordinal = (n: number): string => `${n}${SUFFIXES[plural(n, 'ordinal')] ?? 'th'}`
  const the = (positions: readonly number[], noun: string): string => {
    const rank = (n: number): string => rankWord(n, positions, RANKS) ?? (n > 0 ? ordinal(n) : `${ordinal(-n)}-to-last`)
    const ranks = inSpokenOrder(positions).map(rank)
    return `${isTwoSided(positions) ? and(ranks.map((word) => `the ${word}`)) : `the ${and(ranks)}`} ${noun}`
  }
  const range = (first: string, last: string): string => `from ${first} to ${last}`
  const onEvery = (names: string[]): string => `on ${and(names.map((name) => `${name}s`))}`
  const ofMonths = (names: string[]): string => `of ${and(names)}`
  const past = (values: readonly number[], unit: string, whole: string): string => {
    if (values.join() === '0') return `on the ${whole}`
    return `at ${numbers(values, 'to')} ${values.join() === '1' ? unit : `${unit}s`} past the ${whole}`
  }
  const times = (count: number): string => ['once', 'twice'][count - 1] ?? `${number(count)} times`
  return {
    every: (n, unit) =>
      `every ${n === 1 ? unit : n === 2 && !CLOCK_UNITS.includes(unit) ? `other ${unit}` : amount(n, unit)}`,
    pausesBeforeDays: false,
    everyWeekOn: (names) => `every week on ${and(names)}`,
    everyWeekday: 'every weekday',
    everyMonthOn: (days) => `every month ${days}`,
    everyWeekdayThe: (name, day) => `every ${name} the ${ordinal(day)}`,
    onWeekdays: 'on weekdays',
    weekdayRange: range,
    monthRange: range,
    nouns: { day: 'day', weekday: 'weekday', weekendDay: 'weekend day' },
    onDaysOfWeek: (names) => `on ${and(names)}`,
    onEvery,
    onEach: onEvery,
    joinDays: (phrases) =>
      and(phrases.map((phrase, at) => (phrases[at - 1]?.startsWith('on ') ? phrase.replace(/^on /, '') : phrase))),
    onNth: (positions, noun) => `on ${the(positions, noun)}`,
    onMonthDays: (days) => `on the ${and(days.map(ordinal))}`,
    monthDayRange: (first, last) => range(`the ${ordinal(first)}`, `the ${ordinal(last)}`),
    ofTheMonth: 'of the month',
    ofEveryMonth: 'of every month',
    ofTheYear: 'of the year',
    ofMonths,
    ofMonthsAfterNumber: ofMonths,
    inMonths: (names) => `in ${and(names)}`,
    inWeeks: (weeks) => `in ${weeks.length === 1 ? 'week' : 'weeks'} ${numbers(weeks, 'to')}`,
    inNthWeek: (positions) => `in ${the(positions, 'week')}`,
    butOnly: (limits) => `but ${and(limits.map((limit) => `only ${limit}`))}`,
    keeping: (positions, unit) => `keeping only ${the(positions, 'occurrence')} of each ${unit}`,
    weeksStartOn: (name) => `weeks start on ${name}`,
    missingDays: {
      backward: ['or the last day of a shorter month', 'or the closest earlier day if a month is too short'],
      forward: [
        'or the 1st of the next month if a month is too short',
        'or the closest later day if a month is too short',
      ],
    },
    missingLeapMonth: {
      backward: 'or the month before in a year without that leap month',
      forward: 'or the month after in a year without that leap month',
    },
    calendars: {
      hebrew: 'Hebrew calendar',
      chinese: 'Chinese calendar',
      dangi: 'Korean calendar',
      'islamic-civil': 'tabular Islamic calendar, civil epoch',
      'islamic-tbla': 'tabular Islamic calendar, astronomical epoch',
      'islamic-umalqura': 'Umm al-Qura calendar',
      persian: 'Persian calendar',
      ethiopic: 'Ethiopian calendar',
      coptic: 'Coptic calendar',
      indian: 'Indian national calendar',
    },
    numberedMonths: {
      name: (n, isLeap) => `the ${isLeap ? 'leap ' : ''}${ordinal(n)} month`,
      of: ofMonths,
      within: (names) => `in ${and(names)}`,
    },
    fromEaster: (days) =>
      days === 0
        ? 'on Easter Sunday'
        : `${amount(Math.abs(days), 'day')} ${days < 0 ? 'before' : 'after'} Easter Sunday`,

    at: (all) => `at ${and(all)}`,
    timeRange: range,
    between: (first, last) => `between ${first} and ${last}`,
    atMinutes: (minutes) => past(minutes, 'minute', 'hour'),
    atSeconds: (seconds) => past(seconds, 'second', 'minute'),
    fromStart: {
      hour: 'in the same hour as the start time',
      minutes: 'with the minutes of the start time',
      both: 'in the same minute as the start time',
    },
    inElapsedTime: 'in elapsed time',
    allDay: 'all day',
    endingAt: (time) => `until ${time}`,
    instead: (when, hours) => `${when}, ${hours} instead`,
    lasting: (duration) => `lasting ${duration}`,
    shifted: (duration, isLater) => `each then moved ${duration} ${isLater ? 'later' : 'earlier'}`,

    on: (date) => `on ${date}`,
    from: (date) => `starting ${date}`,
    until: (date) => `until ${date}`,
    fromUntil: (first, last) => `from ${first} until ${last}`,
    fromBefore: (first, end) => `starting ${first} and ending before ${end}`,
    times: (count) => (count === 1 ? 'only once' : `${times(count)} in all`),
    atMost: (count) => `at most ${times(count)}`,

    workingDay: 'working day',
    ofThePeriod: { week: 'of the week', month: 'of the month', quarter: 'of the quarter', year: 'of the year' },
    rolls: {
      skip: 'only on working days',
      following: 'moved from a day off to the next working day',
      preceding: 'moved from a day off to the previous working day',
      'modified-following': 'moved from a day off to the next working day of the month, or else to the previous one',
      'modified-preceding': 'moved from a day off to the previous working day of the month, or else to the next one',
      nearest: 'moved from a day off to the nearest working day, or the later of two',
    },
    madeUp: 'making up any that do not take place',
    workingDays: (days) => `working days: ${days}`,
    withoutHolidays: (days) => `except ${days}`,
    onDaysOf: (sentences) => `on the days of “${sentences}”`,
    during: (sentences) => `during “${sentences}”`,

    labelled: (label, text) => `${label}: ${text}`,
    never: 'never',
    also: (text) => `also ${text}`,
    except: (text) => `except ${text}`,
    moved: (from, to) => `the occurrence on ${from} is moved to ${to}`,
    asChanged: (text) => `${text}, instead of the usual occurrence`,
    dateRange: range,
    nothing: (when) => `nothing takes place ${when}`,
    timeZone: (name) => `time zone: ${name}`,
    skipsNonexistent: 'a time that a clock change skips is left out',
    takesLastRepeated: 'a time that a clock change repeats means the later of the two',
  }
}
