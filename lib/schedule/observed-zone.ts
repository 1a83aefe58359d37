import { ScheduleError, show } from '../errors'
import { Resource } from '../native/resource'
import { WordWriter } from '../native/words'
import { Zone } from '../zones/zone'
import type { RuleParts } from './rule-parts'
import { writeRule } from './rule-words'

/** A STANDARD or DAYLIGHT part of a VTIMEZONE. Its wall times are on the clock that it replaces. */
export interface Observance {
  readonly start: number
  /** In seconds. */
  readonly offsetFrom: number
  readonly offsetTo: number
  readonly isDst: boolean
  readonly abbreviation: string | undefined
  readonly rules: readonly RuleParts[]
  readonly dates: readonly number[]
}

const MOST_RULES = 500

/** A zone that a calendar defined by its own rules. It carries them, so that a schedule in it can be stored. */
export class ObservedZone extends Zone {
  readonly observances: readonly Observance[]

  constructor(name: string, observances: readonly Observance[]) {
    const abbreviations = observances.map(({ abbreviation }) => abbreviation ?? '')
    super(name, new Resource((addon) => addon.observedZone(abbreviations, observanceWords(observances))))
    this.observances = observances
    try {
      if (observances.flatMap(({ rules }) => rules).length > MOST_RULES)
        throw new Error(`it has over ${MOST_RULES} rules`)
      this.offsetAt(0)
    } catch (error) {
      throw new ScheduleError('INVALID_TIME_ZONE', `the zone ${show(name)} cannot be used: ${(error as Error).message}`)
    }
  }
}

/** The layout that `src/node/zone.rs` reads. */
function observanceWords(observances: readonly Observance[]): Float64Array {
  return new WordWriter().list(observances, (words, { offsetFrom, offsetTo, isDst, start, rules, dates }) =>
    words.number(offsetFrom).number(offsetTo).flag(isDst).number(start).list(rules, writeRule).numbers(dates),
  ).words
}
