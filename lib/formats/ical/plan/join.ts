import { DAY, roundDown, SECOND } from '../../../civil/wall'
import type { Series } from '../../../model/definition'
import { EARLIEST_MS, LATEST_MS, STARTING } from '../../../model/window'
import { withOwnDays } from '../../../rule/days'
import type { RuleParts } from '../../../rule/parts'
import { untilAt } from './ending'
import { compileAsRead, type Dialect, type Timing, timingOf } from './timing'

/** Where a series was anchored before it was restated. */
export function anchorOf({ startsAt, timeOfDay, allDay }: Series): number {
  if (allDay) return roundDown(startsAt.wall, DAY)
  return timeOfDay === undefined ? startsAt.wall : roundDown(startsAt.wall, DAY) + timeOfDay * SECOND
}

/** The rules of several timings under the DTSTART of `host`, if they give the same occurrences from there on. */
export function rulesUnder(host: Timing, timings: readonly Timing[], dialect: Dialect): RuleParts[] | undefined {
  const rules = timings.flatMap((timing) =>
    timing.rules.map((rule) => ruleUnder(host, { ...timing, rules: [rule] }, dialect)),
  )
  return rules.every((rule) => rule !== undefined) ? rules : undefined
}

function ruleUnder(host: Timing, timing: Timing, dialect: Dialect): RuleParts | undefined {
  const [own] = timing.rules as [RuleParts]
  if (timing.zone !== host.zone || timing.isDate !== host.isDate) return undefined
  if (timing.start === host.start) return own
  // In an event, DTSTART is given once for all of its rules.
  const fromMs = host.zone.instantOf(host.start) + (dialect === 'event' ? 1 : 0)
  const ends = (rule: RuleParts, start: number): string => {
    const compiled = compileAsRead(timingOf({ ...timing, start, rules: [rule] }), dialect)
    const isEnded = rule.count !== undefined || rule.until !== undefined
    const found = [
      ...compiled.find(fromMs, LATEST_MS, STARTING, 400),
      ...compiled.find(fromMs, LATEST_MS, STARTING, isEnded ? -1 : 0),
    ]
    return found.map(({ startMs }) => startMs).join()
  }
  const spelled = withOwnDays(own, timing.start)
  const { count, ...uncounted } = spelled
  const candidates = [own, spelled]
  const last =
    count === undefined ? undefined : compileAsRead(timing, dialect).find(EARLIEST_MS, LATEST_MS, STARTING, -1)[0]
  if (last !== undefined) candidates.push({ ...uncounted, ...untilAt(last.startMs, timing) })
  const wanted = ends(own, timing.start)
  return candidates.find((rule) => ends(rule, host.start) === wanted)
}

/** One timing for several that have the same length, less the exceptions that one of them wants. */
export function joined(
  host: Timing,
  rules: RuleParts[],
  timings: readonly Timing[],
  isWanted: (ms: number) => boolean,
): Timing {
  const timing = timingOf({ ...host, rules })
  for (const { exceptions } of timings) for (const ms of exceptions) if (!isWanted(ms)) timing.exceptions.add(ms)
  return timing
}
