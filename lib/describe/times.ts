import { isSubDaily, type RuleParts } from '../schedule/rule-parts'
import { HOUR, MINUTE, SECOND } from '../time/wall'
import { type Precision, runsOf } from './formats'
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
  const within = (...units: Phrase[]): string => words.and(units.filter((unit): unit is string => Boolean(unit)))
  const at = (walls: number[], precision: Precision): string =>
    words.at(walls.map((wall) => words.time(wall, precision)))
  if (isSubDaily(rule)) return spaced(within(inMinutes, inSeconds), hourRanges(hours, words))

  if (hours.length === 0) {
    const open = inMinutes ? words.fromStart.hour : inSeconds && words.fromStart.both
    return spaced(within(inMinutes, inSeconds), aside(open))
  }
  const hourWalls = hours.map((hour) => hour * HOUR)
  if (minutes.length === 0) return spaced(at(hourWalls, 'hour'), aside(words.fromStart.minutes), inSeconds)

  const minuteWalls = hourWalls.flatMap((wall) => minutes.map((minute) => wall + minute * MINUTE))
  if (minuteWalls.length > MOST_TIMES && runsOf(hours).length * 2 < minuteWalls.length) {
    return spaced(within(inMinutes, inSeconds), hourRanges(hours, words))
  }
  if (seconds.length === 0 || (seconds.length > 1 && timesPerDay(rule) > MOST_TIMES)) {
    return spaced(at(minuteWalls, 'minute'), aside(inSeconds))
  }
  return at(
    minuteWalls.flatMap((wall) => seconds.map((second) => wall + second * SECOND)),
    'second',
  )
}

function hourRanges(hours: readonly number[], words: Words): string {
  const ranges = runsOf(hours).map((run) => {
    const [first, last] = [Math.min(...run) * HOUR, (Math.max(...run) + 1) * HOUR - MINUTE]
    return words.between(words.time(first, 'minute'), words.time(last, 'minute'))
  })
  return words.and(ranges)
}
