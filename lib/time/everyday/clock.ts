import { type Refuse, tidied, twoDigits } from './text'

/** A time of day at the start of some text. */
export interface Clock {
  /** Such as `09:30:00`. Its fields may be out of range. */
  readonly iso: string
  readonly hasSeconds: boolean
  /** The text that follows it. */
  readonly rest: string
}

const NAMED = /^(?:12(?::00)? ?)?(?:noon|midday|(midnight))\b/
const DIGITS = [
  /^(?<hour>\d\d?)(?<mark>[:.])(?<minute>\d\d)(?:\k<mark>(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?(?!\d)/,
  /^(?<hour>\d\d?) ?h(?: ?(?<minute>\d\d)(?: ?m(?:in)?(?: ?(?<second>\d\d) ?s)?)?)?(?![\da-z])/,
  /^(?<hour>\d\d|\d(?=\d\d ?[ap]))(?<minute>\d\d)(?!\d)/,
  /^(?<bareHour>\d\d?)(?: ?o['’]?clock)?(?![\d:.])/,
]
const HALF_OF_DAY = /^ ?(?:([ap])(?:\.? ?m)?\.?|in the (morning|afternoon|evening))(?![a-z])/
const FULL_DAY_MARK = /^ ?(?:h|hrs?|uhr)\b/

/** `text` is tidied and in lower case. */
export function clockAtStart(text: string, refuse: Refuse): Clock | undefined {
  const named = NAMED.exec(text)
  if (named !== null) {
    return { iso: named[1] ? '00:00:00' : '12:00:00', hasSeconds: false, rest: text.slice(named[0].length) }
  }
  const match = DIGITS.map((form) => form.exec(text)).find((found) => found !== null)
  if (match?.groups === undefined) return undefined
  const { bareHour, hour: hourText = bareHour, minute = '00', second, fraction } = match.groups
  const after = text.slice(match[0].length)
  const half = HALF_OF_DAY.exec(after)
  const suffix = half ?? FULL_DAY_MARK.exec(after)
  let hour = Number(hourText)
  if (half !== null) hour = hourOfDay(hour, half[1] === 'a' || half[2] === 'morning', refuse)
  else if (bareHour !== undefined && suffix === null) {
    if (after !== '' || hour > 23) return undefined
    if (hour >= 1 && hour <= 12) {
      throw refuse(`that is ambiguous, so write ${twoDigits(hour % 12)}:00 or ${(hour % 12) + 12}:00`)
    }
  }
  return {
    iso: `${twoDigits(hour)}:${minute}:${second ?? '00'}${fraction === undefined ? '' : `.${fraction}`}`,
    hasSeconds: second !== undefined,
    rest: after.slice(suffix?.[0].length ?? 0),
  }
}

function hourOfDay(hour: number, isMorning: boolean, refuse: Refuse): number {
  if (hour > 12 || (hour === 0 && !isMorning)) throw refuse('with AM or PM the hour is from 1 to 12')
  return (hour % 12) + (isMorning ? 0 : 12)
}

/** The ISO spelling of a time of day such as `5pm` or `9h30`. */
export function isoTimeOfDay(text: string, refuse: Refuse): string | undefined {
  const clock = clockAtStart(
    tidied(text, refuse)
      .toLowerCase()
      .replace(/^(?:at |t)/, ''),
    refuse,
  )
  return clock?.rest === '' ? clock.iso : undefined
}
