import { DAY, roundDown, SECOND } from '../civil/wall'
import { fromFirstPeriod, nearestWall, nominalSeries } from '../editing/working-cuts'
import {
  type ByWorkingDay,
  type DaySet,
  type Definition,
  type Rolling,
  type Series,
  uncounted,
} from '../model/definition'
import { originalTime } from '../model/originals'
import { WEEKDAYS } from '../time/calendar-names'
import { type LocalTime, localTimeAt } from '../time/local-time'
import { parseTime } from '../time/parse-time'
import { weekdayRangeText } from './days'
import type { Words } from './language'
import { aside, clauses, dateText, localTimeText, type Phrase, spaced, timeText } from './phrases'
import { countText } from './rule'
import { lengthText, runText } from './series'
import { spellOut } from './spell-out'

/** A series that is on working days or is made up, unless it has no occurrence. */
export function adjustedText(series: Series, definition: Definition, words: Words): Phrase {
  const { working, makeUp } = series
  const count = makeUp ? series.rule.count : undefined
  const madeUp = makeUp && words.madeUp
  if (working !== undefined && 'nth' in working) {
    const text = byWorkingDayText(uncounted(series), working, count, definition, words)
    return text && clauses(text, madeUp)
  }
  const nominal = nominalSeries(series)
  const { opening, run } = spellOut(nominal, definition)
  const first = opening && words.on(localTimeText(opening, definition, words))
  const rest =
    run && runText({ ...run, count: count ?? run.count }, nominal, lengthText(series, words), definition, words)
  if (!first && !rest) return false
  return clauses(first, rest, working && rollText(working, definition, words), madeUp)
}

function rollText({ roll, shownFrom, shownUntil }: Rolling, definition: Definition, words: Words): string {
  const text = (time: LocalTime): string => localTimeText(time, definition, words)
  const limits = [
    ...(shownFrom ? [words.from(text(shownFrom))] : []),
    ...(shownUntil ? [words.until(text({ ...shownUntil, wall: shownUntil.wall - SECOND }))] : []),
  ]
  return clauses(words.rolls[roll], limits.length > 0 && words.butOnly(limits))
}

function byWorkingDayText(
  series: Series,
  working: ByWorkingDay,
  owed: number | undefined,
  definition: Definition,
  words: Words,
): Phrase {
  const wall = nearestWall(series, 1, definition)
  if (wall === undefined) return false
  const { nth, of } = working
  const { rule, endsAt } = series
  const first = originalTime(series, wall, definition)
  const join = words.pausesBeforeDays ? clauses : spaced
  const days = spaced(words.onNth([nth], words.workingDay), words.ofThePeriod[of])
  const week = of === 'week' && rule.weekStart !== 'monday' && words.weeksStartOn(words.weekday(rule.weekStart))
  const time = !series.allDay && words.at([timeText(first.wall, words)])
  const start = dateText(roundDown(first.wall, DAY), words)
  const until = rule.until === undefined ? undefined : parseTime(rule.until, 'until')
  const last = until && (until.kind === 'instant' ? localTimeAt(until.ms, definition) : { wall: until.ms })
  const count = owed ?? fromFirstPeriod(series, working, definition).rule.count
  return clauses(
    spaced(join(words.every(rule.interval, of === 'quarter' ? 'month' : of), days), aside(week), time),
    lengthText(series, words),
    endsAt === undefined ? words.from(start) : words.fromBefore(start, localTimeText(endsAt, definition, words)),
    last && words.until(until.kind === 'date' ? dateText(last.wall, words) : localTimeText(last, definition, words)),
    countText(count, endsAt !== undefined, words),
  )
}

/** `scheduleText` says a schedule that gives holidays. */
export function daySetText(days: DaySet, words: Words, scheduleText: (definition: Definition) => string): string {
  const worked = [...WEEKDAYS.slice(1), WEEKDAYS[0]].flatMap((weekday) =>
    weekday === undefined || days.weekend.includes(weekday) ? [] : [{ weekday }],
  )
  const dates = (walls: readonly number[]): string[] => walls.map((wall) => words.on(dateText(wall, words)))
  const off = [
    ...dates(days.holidays),
    ...days.schedules.map(({ definition }) => words.onDaysOf(scheduleText(definition))),
  ]
  const usual =
    worked.length > 0 &&
    (weekdayRangeText(worked, words) || words.onEvery(worked.map(({ weekday }) => words.weekday(weekday))))
  const extra = days.extraDays.length > 0 && words.and(dates(days.extraDays))
  return words.workingDays(
    usual
      ? clauses(usual, off.length > 0 && words.withoutHolidays(words.and(off)), extra && words.also(extra))
      : `${extra}`,
  )
}
