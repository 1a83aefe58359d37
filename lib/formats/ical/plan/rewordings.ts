import type { WeekdayName } from '../../../civil/types'
import { DAY, SECOND } from '../../../civil/wall'
import type { Series } from '../../../model/definition'
import { withOwnDays } from '../../../rule/days'
import { NONE, numberList, type RuleParts, weekdayList } from '../../../rule/parts'
import { WEEKDAYS, weekdayAt } from '../../../time/calendar-names'

// Rules that may give a series' occurrences in terms that every reader knows. The caller checks which of them do.

/** The series' rule without its end, and without parts that mean nothing here and that RFC 5545 forbids. */
function plainRule({ rule: { count, until, ...rule }, allDay }: Series): RuleParts {
  const times = allDay ? { hours: NONE, minutes: NONE, seconds: NONE } : undefined
  const isWeekly = rule.frequency === 'weekly'
  const weekdays = isWeekly ? weekdayList(rule.weekdays.map(({ weekday }) => ({ weekday }))) : rule.weekdays
  return { ...rule, ...times, weekdays }
}

/** Best first. `start` is the wall time of the occurrence that will be DTSTART. */
export function rewordings(series: Series, start: number): RuleParts[] {
  const plain = plainRule(series)
  const shift = (series.shift ?? 0) * SECOND
  const rule = daysLater(plain, Math.floor(start / DAY) - Math.floor((start - shift) / DAY))
  // Readers differ on which days a week number means by itself.
  if (rule.missingDays === 'skip') return [rule.weekNumbers.length > 0 ? withOwnDays(rule, start) : rule]
  const spelled = shift === 0 ? withOwnDays(rule, series.startsAt.wall) : rule
  const skipping: RuleParts = { ...spelled, missingDays: 'skip' }
  const [day = 0] = spelled.monthDays
  const lastDay = numberList(
    'monthDays',
    spelled.monthDays.map((named) => (named > 28 ? -1 : named)),
    'BYMONTHDAY',
  )
  const upToDay = [28, 29, 30].filter((named) => named <= day)
  const latestUpToDay = day > 28 ? [{ ...skipping, monthDays: upToDay, positions: [-1] }] : []
  return [skipping, { ...skipping, monthDays: lastDay }, ...latestUpToDay, spelled]
}

function daysLater(rule: RuleParts, days: number): RuleParts {
  if (days === 0) return rule
  const later = (weekday: WeekdayName): WeekdayName =>
    WEEKDAYS.at((WEEKDAYS.indexOf(weekday) + days) % 7) as WeekdayName
  const monthDays = rule.monthDays.map((day) => day + days)
  const fits = monthDays.every((day) => day !== 0 && Math.abs(day) <= 31)
  return {
    ...rule,
    weekStart: rule.frequency === 'weekly' && rule.interval > 1 ? later(rule.weekStart) : rule.weekStart,
    weekdays: weekdayList(rule.weekdays.map((entry) => ({ ...entry, weekday: later(entry.weekday) }))),
    monthDays: fits ? monthDays : rule.monthDays,
  }
}

/** `rule` kept to the weekdays and months of `walls`: "daily, except at weekends" is a rule for weekdays. */
export function narrowed(rule: RuleParts, start: number, walls: readonly number[]): RuleParts {
  const spelled = withOwnDays(rule, start)
  const seenWeekdays = new Set(walls.map(weekdayAt))
  const seenMonths = [...new Set(walls.map((wall) => new Date(wall).getUTCMonth() + 1))]
  const weekdays = spelled.weekdays.length > 0 ? spelled.weekdays : WEEKDAYS.map((weekday) => ({ weekday }))
  const kept = weekdays.filter(({ weekday }) => seenWeekdays.has(weekday))
  return {
    ...spelled,
    weekdays: kept.length === weekdays.length ? spelled.weekdays : weekdayList(kept),
    months: seenMonths.length === 12 ? NONE : numberList('months', seenMonths, 'BYMONTH'),
  }
}

/** `rule` as the places in the month that `walls` take: "Mondays, except the first" is the second to the fifth. */
export function byPlaceInMonth(rule: RuleParts, walls: readonly number[]): RuleParts[] {
  if (rule.frequency !== 'daily' && rule.frequency !== 'weekly') return []
  const monthly: RuleParts = { ...rule, frequency: 'monthly', interval: 1, weekStart: 'monday' }
  const dayFromStart = (wall: number): number => new Date(wall).getUTCDate()
  const dayFromEnd = (wall: number): number => {
    const date = new Date(wall)
    return (wall - date.setUTCMonth(date.getUTCMonth() + 1, 1)) / DAY
  }
  return [dayFromStart, dayFromEnd].flatMap((dayOf) => {
    const nthOf = (day: number): number => Math.sign(day) * Math.ceil(Math.abs(day) / 7)
    const weekdays = weekdayList(walls.map((wall) => ({ weekday: weekdayAt(wall), nth: nthOf(dayOf(wall)) })))
    const monthDays = numberList('monthDays', [...new Set(walls.map(dayOf))], 'BYMONTHDAY')
    return [
      { ...monthly, weekdays },
      { ...monthly, monthDays },
    ]
  })
}
