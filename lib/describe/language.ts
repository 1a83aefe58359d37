import type { Formats, Unit } from './formats'

/** What a position counts. */
export type Counted = 'day' | 'weekday' | 'weekendDay'

/**
 * One language's phrases. Each is whole, with its preposition, so that case and gender never cross from one to the
 * next, and starts as it would in the middle of a sentence. The examples are the English ones.
 */
export interface Language {
  /** every other week */
  every(interval: number, unit: Unit): string
  readonly everyWeekday: string
  readonly onWeekdays: string
  readonly nouns: Readonly<Record<Counted, string>>
  /** on Monday and Friday */
  onDaysOfWeek(names: string[]): string
  /** on Mondays and Fridays */
  onEvery(names: string[]): string
  /** on the first and last Monday. In every language so far, weekdays and `nouns` have the gender of "day". */
  onNth(positions: readonly number[], noun: string): string
  /** on the 1st and 15th */
  onMonthDays(days: readonly number[]): string
  /** on Friday the 13th */
  onWeekdayThe(name: string, day: number): string
  readonly ofTheMonth: string
  readonly ofEveryMonth: string
  readonly ofTheYear: string
  /** of March and June */
  ofMonths(names: string[]): string
  /** in March and June */
  inMonths(names: string[]): string
  /** in weeks 1 and 20 */
  inWeeks(numbers: readonly number[]): string
  /** in the last week */
  inNthWeek(positions: readonly number[]): string
  /** but only on Fridays and only in March */
  butOnly(limits: string[]): string
  /** keeping only the first and last occurrence of each month */
  keeping(positions: readonly number[], unit: Unit): string
  weeksStartOn(name: string): string
  readonly missingDays: Readonly<Record<'backward' | 'forward', string>>

  /** at 9:00 AM and 5:00 PM */
  at(times: string[]): string
  /** from 9:00 AM to 4:59 PM */
  between(first: string, last: string): string
  /** at 15 and 45 minutes past the hour */
  atMinutes(minutes: readonly number[]): string
  atSeconds(seconds: readonly number[]): string
  /** What a rule with no start leaves open. */
  readonly fromStart: Readonly<Record<'hour' | 'minutes' | 'both', string>>
  readonly inElapsedTime: string
  readonly allDay: string
  lasting(duration: string): string
  shifted(duration: string, isLater: boolean): string

  /** The day of the month in a date, where `Intl` writes it wrongly. */
  dayInDate?(day: number): string
  // A date here may be followed by its time.
  on(date: string): string
  from(date: string): string
  until(date: string): string
  fromUntil(first: string, last: string): string
  endingBefore(date: string): string
  /** 10 times in all */
  times(count: number): string
  atMost(count: number): string

  labelled(label: string, text: string): string
  readonly never: string
  also(text: string): string
  except(text: string): string
  insteadOf(moved: string, date: string): string
  asChanged(text: string): string
  nothing(when: string): string
  timeZone(name: string): string
  readonly skipsNonexistent: string
  readonly takesLastRepeated: string
}

/** A language with the formats of one of its regions. */
export type Words = Language & Formats
