import { invalid, ScheduleError } from '../base/errors'
import { mendedDuration, type Repairs, unlessBad } from '../formats/ical/read/repairs'
import { readWrittenTime } from '../formats/ical/read/times'
import { readWrittenLength } from '../formats/ical/read/timing'
import { readTzid } from '../formats/ical/read/tzid'
import { type Length, NO_LENGTH, nominalMs } from '../time/duration'
import { propertyIn } from './event'
import type { CalendarProperty } from './types'

/** When an alarm rings. */
export interface Trigger {
  /** What it counts from: the occurrence's start or end, or an instant. */
  readonly from: 'start' | 'end' | number
  /** Below zero for a time before that. */
  readonly offset: Length
  /** How often it rings again, and how far apart. */
  readonly repeats: number
  readonly intervalMs: number
}

/** Gives `undefined` for an alarm that is switched off. Times without a zone are in UTC. */
export function readTrigger(alarm: readonly CalendarProperty[]): Trigger | undefined {
  // Apple's programs write such an alarm where the user has removed the default one.
  if (propertyIn(alarm, 'ACTION')?.trim().toUpperCase() === 'NONE') return undefined
  const line = alarm.find(({ name }) => name === 'TRIGGER')
  if (line === undefined) throw new ScheduleError('INVALID_FORMAT', 'a VALARM has no TRIGGER')
  const repeats = Number(propertyIn(alarm, 'REPEAT') ?? 0)
  const interval = propertyIn(alarm, 'DURATION')
  const intervalMs =
    Number.isSafeInteger(repeats) && repeats > 0 && interval !== undefined
      ? nominalMs(readSigned(interval, 'DURATION'))
      : 0
  const repetition = intervalMs > 0 ? { repeats, intervalMs } : { repeats: 0, intervalMs: 0 }
  if (/^\s*\d{4}/.test(line.value)) {
    const { wall, zone } = readWrittenTime(line.value, line, readTzid)
    return { from: zone?.instantOf(wall) ?? wall, offset: NO_LENGTH, ...repetition }
  }
  const from = line.parameters.RELATED?.toUpperCase() === 'END' ? 'end' : 'start'
  return { from, offset: readSigned(line.value, 'TRIGGER'), ...repetition }
}

function readSigned(text: string, field: string): Length {
  const { days, ms } = readWrittenLength(mendedDuration(text.replace(/^\s*-/, '')), field)
  return /^\s*-/.test(text) ? { days: -days, ms: -ms } : { days, ms }
}

/** What nearly every alarm has, and needs no reading to be known for good. */
const USUAL = /^-?P(?:\d{1,3}[DW]|(?:\dD)?T(?=\d)(?:\d{1,3}H)?(?:\d{1,4}M)?(?:\d{1,2}S)?)$/

export function checkTriggers(alarms: readonly (readonly CalendarProperty[])[], repairs: Repairs | undefined): void {
  for (const alarm of alarms) {
    if (USUAL.test(propertyIn(alarm, 'TRIGGER') ?? '') && propertyIn(alarm, 'REPEAT') === undefined) continue
    const trigger = unlessBad(repairs, 'has an alarm that never rings', () => readTrigger(alarm))
    const repeat = propertyIn(alarm, 'REPEAT')
    if (trigger?.repeats !== 0 || Number(repeat ?? 0) === 0) continue
    const fault = invalid('INVALID_FORMAT', 'REPEAT', repeat, 'give a whole number, and a DURATION between the rings')
    repairs?.(fault, 'has an alarm that rings only once')
  }
}
