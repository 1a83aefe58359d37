import { parseOffset } from '../../../civil/wall'
import { resolveAlias } from '../../../zones/aliases'
import { database } from '../../../zones/database'
import { findZone, readZone } from '../../../zones/lookup'
import type { Zone } from '../../../zones/zone'

/** Outlook's `(UTC-05:00) Eastern Time (US & Canada)`, or its older `(GMT+01.00) Amsterdam / Berlin`. */
const OUTLOOK_LABEL = /^\((?:UTC|GMT) ?([+-]\d\d?[:.]?\d\d)?\) ?(.*)$/i

/** Labels that list no city known by that name, or whose first city is not the zone that Windows means. */
const OUTLOOK_PLACES: Readonly<Record<string, string>> = {
  'coordinated universal time': 'UTC',
  'greenwich mean time': 'Europe/London',
  'dublin, edinburgh, lisbon, london': 'Europe/London',
  'indiana (east)': 'America/Indiana/Indianapolis',
  'baja california': 'America/Tijuana',
  'turks and caicos': 'America/Grand_Turk',
  'city of buenos aires': 'America/Argentina/Buenos_Aires',
  'saint pierre and miquelon': 'America/Miquelon',
  'cabo verde is.': 'Atlantic/Cape_Verde',
  'lord howe island': 'Australia/Lord_Howe',
  yukon: 'America/Whitehorse',
}

/** The known zone that a TZID names: directly, by Outlook's label, or after a vendor's prefix. */
export function findZoneByTzid(tzid: string): Zone | undefined {
  if (tzid.length > 200) return undefined
  return findZone(tzid) ?? afterVendorPrefix(tzid) ?? byOutlookLabel(tzid.trim())
}

export function readTzid(tzid: string): Zone | undefined {
  return tzid === '' ? undefined : (findZoneByTzid(tzid) ?? readZone(tzid, 'TZID'))
}

/** As in `/mozilla.org/20050126_1/America/New_York`. */
function afterVendorPrefix(tzid: string): Zone | undefined {
  for (let slash = tzid.indexOf('/'); slash >= 0; slash = tzid.indexOf('/', slash + 1)) {
    const zone = database.find(tzid.slice(slash + 1))
    if (zone !== undefined) return zone
  }
  return undefined
}

function byOutlookLabel(label: string): Zone | undefined {
  const [, offset, places] = OUTLOOK_LABEL.exec(label) ?? []
  if (places === undefined) return undefined
  const names = [places, ...places.split(/ ?[,/;:] ?/)].map((name) =>
    name.toLowerCase().replace(' and canada', ' & canada'),
  )
  const seconds = offset === undefined ? 0 : parseOffset(offset.replace('.', ':'))
  for (const name of names) {
    const zone = database.find(
      (Object.hasOwn(OUTLOOK_PLACES, name) ? OUTLOOK_PLACES[name] : undefined) ?? resolveAlias(name) ?? cityZone(name),
    )
    if (zone !== undefined && hasHadOffset(zone, seconds)) return zone
  }
  return undefined
}

function cityZone(city: string): string {
  const ending = `/${city.replaceAll(' ', '_')}`
  return database.names().find((name) => name.toLowerCase().endsWith(ending)) ?? ''
}

/** Guards against a namesake elsewhere. Labels outlive the offsets in them, so any year since 2000 will do. */
function hasHadOffset(zone: Zone, seconds: number | undefined): boolean {
  return Array.from({ length: 60 }, (_, half) => Date.UTC(2000, half * 6)).some((ms) => zone.offsetAt(ms) === seconds)
}

const ABBREVIATION = /^(?:[a-z]{2,6}|[+-]\d\d(?:\d\d)?)$/i
/** Older abbreviations are left out: Lisbon was on CET in 1995, and a time in CET is no longer on its clock. */
const ABBREVIATION_YEARS = [Date.UTC(2000, 0), Date.UTC(2040, 0)] as const

/** By table, so that loading other zone data starts afresh. */
const abbreviations = new WeakMap<Zone['table'], Set<string>>()

/** Whether `text`, in any case, is what the zone has called its time at some point since 2000, such as `EEST` or `-03`. */
export function usesAbbreviation(zone: Zone, text: string): boolean {
  if (!ABBREVIATION.test(text)) return false
  let used = abbreviations.get(zone.table)
  if (used === undefined) {
    used = new Set()
    for (let ms = ABBREVIATION_YEARS[0]; ms < ABBREVIATION_YEARS[1]; ) {
      const period = zone.periodAt(ms)
      used.add(period.abbreviation.toUpperCase())
      ms = period.endMs
    }
    abbreviations.set(zone.table, used)
  }
  return used.has(text.toUpperCase())
}
