import { HOUR, MINUTE, SECOND } from '../civil/wall'
import { isSubDaily, type RuleParts } from '../rule/parts'
import { type Precision, runsOf, SHORTEST_RANGE } from './formats'
import type { Words } from './language'
import { aside, type Phrase, spaced } from './phrases'

/** More times than this are said as minutes within hours. */
const MOST_TIMES = 8

/** How many times a daily or coarser rule gives on each of its days. */
export function timesPerDay({ hours, minutes, seconds }: RuleParts): number {
  return (hours.length || 1) * (minutes.length || 1) * (seconds.length || 1)
}

/** A time is written only as finely as the rule fixes it: 9:30 leaves the seconds to the start, and 9:30:00 does not. */
export function timesText(rule: RuleParts, words: Words): string {
  const { hours, minutes, seconds } = rule
  const inMinutes = minutes.length > 0 && words.atMinutes(minutes)
  const inSeconds = seconds.length > 0 && words.atSeconds(seconds)
  const within = (note?: Phrase): string => spaced(inMinutes || inSeconds, aside(inMinutes && inSeconds, note))
  const at = (walls: number[], precision: Precision): string =>
    words.at(walls.map((wall) => words.time(wall, precision)))
  if (isSubDaily(rule)) return spaced(within(), hourRanges(hours, words))

  if (hours.length === 0) {
    const open = inMinutes ? words.fromStart.hour : inSeconds && words.fromStart.both
    return within(open)
  }
  const hourWalls = hours.map((hour) => hour * HOUR)
  if (minutes.length === 0) return spaced(at(hourWalls, 'hour'), aside(words.fromStart.minutes, inSeconds))

  const minuteWalls = hourWalls.flatMap((wall) => minutes.map((minute) => wall + minute * MINUTE))
  if (minuteWalls.length > MOST_TIMES && runsOf(hours).length * 2 < minuteWalls.length) {
    return spaced(within(), hourRanges(hours, words))
  }
  if (seconds.length === 0 || (seconds.length > 1 && timesPerDay(rule) > MOST_TIMES)) {
    return spaced(at(minuteWalls, 'minute'), aside(inSeconds))
  }
  return at(
    minuteWalls.flatMap((wall) => seconds.map((second) => wall + second * SECOND)),
    'second',
  )
}

/** Every 20 minutes from 9:00 AM to 4:40 PM, for a daily or coarser rule with a row of evenly spaced times. */
export function steppedTimesText({ hours, minutes, seconds }: RuleParts, words: Words): Phrase {
  const step = 60 / minutes.length
  const [first = 0] = minutes
  const isEven = minutes.length > 0 && minutes.every((minute, index) => minute === first + index * step)
  const rows = runsOf(hours).map((run) => run.flatMap((hour) => minutes.map((minute) => hour * HOUR + minute * MINUTE)))
  const isLong = rows.some((row) => row.length > SHORTEST_RANGE) && rows.every((row) => row.length > 1)
  if (!isEven || !isLong || seconds.length > 1) return false
  const time = (wall: number): string =>
    words.time(wall + (seconds[0] ?? 0) * SECOND, seconds.length > 0 ? 'second' : 'minute')
  const ranges = rows.map((row) => words.timeRange(time(Math.min(...row)), time(Math.max(...row))))
  return spaced(step === 60 ? words.every(1, 'hour') : words.every(step, 'minute'), words.and(ranges))
}

function hourRanges(hours: readonly number[], words: Words): string {
  const ranges = runsOf(hours).map((run) => {
    const [first, last] = [Math.min(...run) * HOUR, (Math.max(...run) + 1) * HOUR - MINUTE]
    return words.between(words.time(first, 'minute'), words.time(last, 'minute'))
  })
  return words.and(ranges)
}
