import { readList, readText } from '../base/arguments'
import type { Span, Time, Weekday } from '../civil/types'
import { movesAfterException, movesAfterRemoval, withMove, withoutMove } from '../editing/moves'
import { type Definition, type Entry, isSeries } from '../model/definition'
import { readException, readExceptionRule, readOneOff, readSeries, readShortcut } from '../model/read-options'
import { readPosition } from '../rule/parts'
import { Rule, readRule } from '../rule/rule'
import { formatRuleText } from '../rule/text'
import { readWeekday } from '../time/calendar-names'
import { matcherOf, midnightOf, readLocalSpan, readStart } from '../time/local-time'
import type { ExceptionRuleOptions, MoveOptions, OccurrenceOptions, RepeatOptions, ShortcutOptions } from './options'
import { ScheduleQueries, stateOf } from './queries'

/**
 * The calls that change a `Schedule`. Each returns the schedule, so that they chain. Removing something that is not
 * there changes nothing.
 */
export abstract class ScheduleBuilder extends ScheduleQueries {
  /** Adds a series that repeats every second of real time. */
  repeatSecondly(options?: ShortcutOptions): this {
    return this.#addShortcut(Rule.secondly, options)
  }

  /** Adds a series that repeats every minute of real time. */
  repeatMinutely(options?: ShortcutOptions): this {
    return this.#addShortcut(Rule.minutely, options)
  }

  /** Adds a series that repeats every hour of real time, so an hour that the clocks repeat comes twice. */
  repeatHourly(options?: ShortcutOptions): this {
    return this.#addShortcut(Rule.hourly, options)
  }

  /** Adds a series that repeats every day at the same wall time. */
  repeatDaily(options?: ShortcutOptions): this {
    return this.#addShortcut(Rule.daily, options)
  }

  /** Adds a series on one or more days of the week. */
  repeatWeekly(weekdays: Weekday | readonly Weekday[], options?: ShortcutOptions): this {
    const days = new Set(
      Array.from(Array.isArray(weekdays) ? weekdays : [weekdays], (day) => readWeekday(day, 'weekday')),
    )
    return this.#addShortcut((interval) => Rule.weekly(interval).weekdays(...days), options)
  }

  /** Adds a series on a day of the month, where -1 is the last. Months that lack the day are skipped. */
  repeatMonthlyByDay(day: number, options?: ShortcutOptions): this {
    return this.#addShortcut((interval) => Rule.monthly(interval).monthDays(readPosition(day, 31, 'day')), options)
  }

  /** Adds a series on the nth such weekday of the month: 1 is the first and -1 the last. */
  repeatMonthlyByNthWeekday(weekday: Weekday, nth: number, options?: ShortcutOptions): this {
    return this.#addShortcut(
      (interval) => Rule.monthly(interval).nthWeekday(weekday, readPosition(nth, 5, 'nth')),
      options,
    )
  }

  /** Adds a series on a day of the year, where 1 is 1 January and -1 is 31 December. */
  repeatAnnuallyByDay(dayOfYear: number, options?: ShortcutOptions): this {
    return this.#addShortcut(
      (interval) => Rule.yearly(interval).yearDays(readPosition(dayOfYear, 366, 'dayOfYear')),
      options,
    )
  }

  /** Adds a series for any rule or RRULE text. Its interval counts from the period that holds the start. */
  repeat(rule: Rule | string, options?: RepeatOptions): this {
    return this.#add(readSeries(rule, options, this.#definition))
  }

  /** Adds a single occurrence (RDATE), which may lie outside the schedule's bounds. */
  addOccurrence(at: Time, options?: OccurrenceOptions): this {
    return this.#add(readOneOff(at, options, this.#definition))
  }

  /** Removes whatever overlaps `span`. Touching it is not overlapping. */
  addExclusion(span: Span): this {
    const exclusion = readLocalSpan(span, this.#definition, 'span')
    stateOf(this).edit().exclusions.push(exclusion)
    return this
  }

  /** Removes whatever overlaps any of `spans`. */
  addExclusions(spans: Iterable<Span>): this {
    const added = readList(spans, 'spans').map((span, index) =>
      readLocalSpan(span, this.#definition, `spans[${index}]`),
    )
    const { exclusions } = stateOf(this).edit()
    for (const exclusion of added) exclusions.push(exclusion)
    return this
  }

  /** Removes what starts at `time` (EXDATE). A bare date removes every start on that local day. */
  addException(time: Time): this {
    const exception = readException(time, this.#definition)
    this.#replace({ moves: movesAfterException(this.#definition, { exceptions: [exception] }) })
    stateOf(this).edit().exceptions.push(exception)
    return this
  }

  /** Removes what starts when `rule` would (EXRULE), or with `allDay` every start on its days. */
  addExceptionRule(rule: Rule | string, options?: ExceptionRuleOptions): this {
    const added = readExceptionRule(rule, options, this.#definition)
    this.#replace({ moves: movesAfterException(this.#definition, { exceptionRules: [added] }) })
    stateOf(this).edit().exceptionRules.push(added)
    return this
  }

  /** Undoes `addException(time)`. */
  removeException(time: Time): this {
    const removed = readException(time, this.#definition)
    const isThen = matcherOf(removed, this.#definition)
    return this.#replace({
      exceptions: this.#definition.exceptions.filter((kept) => kept.wholeDay !== removed.wholeDay || !isThen(kept)),
    })
  }

  /** Undoes `addExceptionRule(rule)`, whatever its options were. */
  removeExceptionRule(rule: Rule | string): this {
    const text = formatRuleText(readRule(rule, 'rule'))
    return this.#replace({
      exceptionRules: this.#definition.exceptionRules.filter((kept) => formatRuleText(kept.rule) !== text),
    })
  }

  /** Undoes `addExclusion(span)`. Both ends have to match. */
  removeExclusion(span: Span): this {
    const { startsAt, endsAt } = readLocalSpan(span, this.#definition, 'span')
    const [startsThen, endsThen] = [matcherOf(startsAt, this.#definition), matcherOf(endsAt, this.#definition)]
    return this.#replace({
      exclusions: this.#definition.exclusions.filter((kept) => !(startsThen(kept.startsAt) && endsThen(kept.endsAt))),
    })
  }

  /** Undoes `addOccurrence(at)`. To remove an occurrence of a series, use `addException`. */
  removeOccurrence(at: Time): this {
    const time = readStart(at, this.#definition, 'the time')
    const [isThen, isThatDay] = [matcherOf(time, this.#definition), matcherOf(midnightOf(time), this.#definition)]
    const startsThen = (entry: Entry): boolean => !isSeries(entry) && isThen(entry.at)
    // An all-day one-off may have been added by any time on its day.
    const fillsThatDay = (entry: Entry): boolean => !isSeries(entry) && entry.allDay && isThatDay(entry.at)
    return this.#removeEntries(this.#definition.entries.some(startsThen) ? startsThen : fillsThatDay)
  }

  /** Removes every series with this label, and the moves of its occurrences. */
  removeSeries(label: string): this {
    readText(label, 'label')
    return this.#removeEntries((entry) => isSeries(entry) && entry.label === label)
  }

  /**
   * "Only this event": gives the occurrence that starts at `originalStart` another start, and perhaps another
   * duration or label. To move it again, name the same original start.
   */
  moveOccurrence(originalStart: Time, options: MoveOptions): this {
    return this.#replace({ moves: withMove(this.#definition, originalStart, options) })
  }

  /** Undoes `moveOccurrence(originalStart, …)`. */
  restoreOccurrence(originalStart: Time): this {
    return this.#replace({ moves: withoutMove(this.#definition, originalStart) })
  }

  get #definition(): Definition {
    return stateOf(this).definition
  }

  #add(entry: Entry): this {
    // A push would make room for seventeen, and most schedules have one.
    if (this.#definition.entries.length === 0) return this.#replace({ entries: [entry] })
    stateOf(this).edit().entries.push(entry)
    return this
  }

  #addShortcut(ruleEvery: (interval?: number) => Rule, options: unknown): this {
    return this.#add(readShortcut(ruleEvery, options, this.#definition))
  }

  #replace(changes: Partial<Definition>): this {
    stateOf(this).replace(changes)
    return this
  }

  #removeEntries(isRemoved: (entry: Entry) => boolean): this {
    const entries = this.#definition.entries.filter((entry) => !isRemoved(entry))
    return this.#replace({ entries, moves: movesAfterRemoval(this.#definition, entries) })
  }
}
