import { formatOffset, parseOffset } from '../../civil/wall'
import { zonesKnownAs } from '../../zones/candidates'
import { database } from '../../zones/database'
import type { Refuse } from './text'

const UNIVERSAL = /^(?:z|ut|utc|gmt)$/
const ABBREVIATION = '[a-z]{1,4}[tk]|utc'
/** Rails writes an abbreviation before the offset, and Go after it. Either way the offset decides. */
const OFFSET = new RegExp(
  `^(?:(?:utc|gmt) ?|(?:${ABBREVIATION}) )?([+-]\\d[\\d:]*)(?: (${ABBREVIATION}|[+-]\\d\\d(?:\\d\\d)?))?$`,
)
const LONE_ABBREVIATION = new RegExp(`^(?:${ABBREVIATION})$`)

export function isUniversal(text: string): boolean {
  return UNIVERSAL.test(text)
}

/** The ISO spelling of what follows a time of day, such as `gmt+1` or `cest`. */
export function isoOffset(text: string, wall: number, refuse: Refuse): string | undefined {
  if (isUniversal(text)) return 'Z'
  if (LONE_ABBREVIATION.test(text)) return offsetOfAbbreviation(text.toUpperCase(), wall, refuse)
  const [, offset = '', after = ''] = OFFSET.exec(text) ?? []
  const seconds = parseOffset(offset)
  const repeated = isUniversal(after) ? 0 : (parseOffset(after) ?? seconds)
  return seconds !== undefined && seconds === repeated ? formatOffset(seconds) : undefined
}

/**
 * An abbreviation has one meaning only if all the places that go by it agree at that time. So `EST` in July has two:
 * people write it for New York's clock all year.
 */
function offsetOfAbbreviation(abbreviation: string, wall: number, refuse: Refuse): string | undefined {
  const places = new Map<string, string>()
  let isInUse = false
  for (const zone of zonesKnownAs(abbreviation).flatMap((name) => database.find(name) ?? [])) {
    const [first, last] = [zone.periodAt(zone.instantOf(wall)), zone.periodAt(zone.instantOf(wall, 'last'))]
    const period = last.abbreviation === abbreviation ? last : first
    const offset = formatOffset(period.offsetSeconds)
    isInUse ||= period.abbreviation === abbreviation
    if (!places.has(offset)) places.set(offset, zone.name)
  }
  if (places.size === 0) return undefined
  if (places.size === 1 && isInUse) return [...places.keys()][0]
  const fault = isInUse ? `${abbreviation} is ambiguous` : `no zone calls its time ${abbreviation} then`
  const choices = [...places].map(([offset, name]) => `${offset} for ${name}`)
  throw refuse(`${fault}, so write ${choices.join(' or ')}`)
}
