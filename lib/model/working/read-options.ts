import { type Fields, isRecord, readChoice, readFlag, readInteger } from '../../base/arguments'
import { invalid } from '../../base/errors'
import type { Weekday } from '../../civil/types'
import { readPosition } from '../../rule/parts'
import { Rule } from '../../rule/rule'
import { type ByWorkingDay, DAY_SET, type DaySet, type Series, type Working } from '../definition'
import { MOST_WORKING_DAYS, PERIODS, ROLLS } from './conventions'
import { mondayToFriday } from './day-set'

/** The series with the options that concern working days. */
export function withWorkingOptions(
  series: Series,
  options: Fields<'workingDays' | 'roll' | 'makeUp'>,
  byWorkingDay?: ByWorkingDay,
): Series {
  const rolls = options.workingDays !== undefined || options.roll !== undefined
  const working: Working | undefined =
    byWorkingDay ??
    (rolls ? { days: readDaySet(options.workingDays), roll: readChoice(options.roll, ROLLS, 'roll') } : undefined)
  const makeUp = readMakeUp(options.makeUp, series, 'makeUp')
  return { ...series, ...(working && { working }), ...(makeUp && { makeUp }) }
}

export function readMakeUp(value: unknown, { rule }: Series, field: string): boolean {
  const makeUp = readFlag(value, field)
  if (!makeUp || rule.count !== undefined) return makeUp
  throw invalid('INVALID_ARGUMENT', field, value, 'give the series a count, which says how many have to take place')
}

export function readByWorkingDay(nth: unknown, options: Fields<'of' | 'workingDays'>): ByWorkingDay {
  return {
    nth: readPosition(nth, MOST_WORKING_DAYS, 'nth'),
    of: readChoice(options.of, PERIODS, 'of'),
    days: readDaySet(options.workingDays),
  }
}

/** The rule that steps through the periods of a series by working day. */
export function periodRule({ of }: ByWorkingDay, interval: number | undefined, weekStart: unknown): Rule {
  const weekly = Rule.weekly(interval).weekStart((weekStart ?? 'monday') as Weekday)
  if (of === 'week') return weekly
  if (of === 'year') return Rule.yearly(interval)
  const months = of === 'month' ? 1 : 3
  return Rule.monthly(months * readInteger(interval ?? 1, 1, Math.floor(Number.MAX_SAFE_INTEGER / months), 'interval'))
}

function readDaySet(value: unknown): DaySet {
  if (value === undefined) return mondayToFriday()
  if (isRecord(value) && DAY_SET in value) return value[DAY_SET] as DaySet
  throw invalid('INVALID_ARGUMENT', 'workingDays', value, 'give a WorkingDays; WorkingDays.fromJSON reads a stored one')
}
