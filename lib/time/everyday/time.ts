import { formatDate } from '../../civil/wall'
import { clockAtStart } from './clock'
import { findDate } from './date'
import { isoOffset, isUniversal } from './offset'
import { type Refuse, tidied } from './text'

/** What `Date#toString` and mail add to an offset. */
const COMMENT = /(?<=[+-]\d\d:?\d\d) \(.*\)$/
const ZONE_NAME = /(?: ?\[([\w/+:-]+)\]|,? \(?([a-z]{2,}\/[a-z][\w/+-]*)\)?)$/i
/** C's `ctime`, `date` and Git put the year after the time. */
const YEAR_AFTER_CLOCK = /^(.*[a-z]\.? \d\d?|.*\d [a-z]{3,9}) (\d\d?:\d\d:\d\d(?: \S+){0,2}) (\d{4})(?= |$)/
const AFTER_DATE = /^(?:,? (?:at |@ ?|[-–] )?|[,t:_])/
const BEFORE_DATE = /,? ?(?:on )?$/

/** The ISO spelling of a date or a time as people write it. Text with several readings is refused. */
export function isoTime(given: string, refuse: Refuse): string | undefined {
  const text = tidied(given, refuse).replace(COMMENT, '')
  const [, bracketed, zoneName = bracketed] = ZONE_NAME.exec(text) ?? []
  const zone = zoneName === undefined ? '' : `[${zoneName}]`
  const date = findDate(text.replace(ZONE_NAME, '').toLowerCase().replace(YEAR_AFTER_CLOCK, '$1 $3 $2'), refuse)
  if (date === undefined || (date.after !== '' && !AFTER_DATE.test(date.after))) return undefined

  const day = formatDate(date.wall)
  const before = date.before.replace(/^at /, '').replace(BEFORE_DATE, '')
  const beside = `${before} ${date.after.replace(AFTER_DATE, '')}`.trim()
  if (beside === '') return day + zone
  if (isUniversal(beside) && zone === '') return `${day}[UTC]`
  const clock = clockAtStart(beside, refuse)
  if (clock === undefined) return undefined
  if (clock.rest === '') return `${day}T${clock.iso}${zone}`

  const wall = Date.parse(`${day}T${clock.iso}Z`)
  const suffix = clock.rest.replace(/^,? /, '').replace(/^\((.*)\)$/, '$1')
  const offset = isoOffset(suffix, Number.isNaN(wall) ? date.wall : wall, refuse)
  if (offset === undefined) return undefined
  const iso = `${day}T${clock.iso}${offset}${zone}`
  if (!clock.rest.startsWith('-') || clock.hasSeconds || date.after.startsWith('t')) return iso
  throw refuse(`that is ambiguous, so write ${iso} for an offset, or ${day}T${clock.iso} for the start of a range`)
}
