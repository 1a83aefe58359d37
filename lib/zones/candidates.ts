import { zoneNames } from './aliases'
import { database } from './database'

const MOST_CANDIDATES = 5

/** The places that people most often mean by an abbreviation. */
const ABBREVIATIONS: Readonly<Record<string, string>> = {
  'ET EDT': 'America/New_York America/Toronto',
  'CT CDT': 'America/Chicago America/Havana',
  CST: 'America/Chicago Asia/Shanghai America/Havana America/Mexico_City',
  'MT MDT': 'America/Denver America/Edmonton',
  'PT PDT': 'America/Los_Angeles America/Vancouver',
  PST: 'America/Los_Angeles Asia/Manila',
  AST: 'America/Halifax America/Puerto_Rico Asia/Riyadh',
  IST: 'Asia/Kolkata Europe/Dublin Asia/Jerusalem',
  BST: 'Europe/London Asia/Dhaka',
  CEST: 'Europe/Berlin Europe/Paris Europe/Rome Europe/Madrid',
  EEST: 'Europe/Athens Europe/Helsinki Africa/Cairo',
  'AEST AEDT': 'Australia/Sydney Australia/Brisbane',
  GST: 'Asia/Dubai Atlantic/South_Georgia',
  SST: 'Pacific/Pago_Pago Asia/Singapore',
}

/** The zones that a name which is none might have been meant for, likeliest first. */
export function candidatesFor(name: string): string[] {
  if (name.length > 60) return []
  const upper = name.toUpperCase()
  const known = Object.entries(ABBREVIATIONS).find(([abbreviations]) => abbreviations.split(' ').includes(upper))
  if (known !== undefined) return known[1].split(' ')
  const abbreviated = /^[A-Z]{2,4}[TK]$/.test(upper) ? zonesAbbreviated(upper) : []
  return (abbreviated.length > 0 ? abbreviated : similarNames(name)).slice(0, MOST_CANDIDATES)
}

function zonesAbbreviated(abbreviation: string): string[] {
  const seasons = [Date.UTC(2026, 0), Date.UTC(2026, 6)]
  return [...new Set(Object.values(zoneNames().windows))].filter((name) =>
    seasons.some((ms) => database.find(name)?.periodAt(ms).abbreviation === abbreviation),
  )
}

function similarNames(name: string): string[] {
  const simplify = (text: string): string => text.toLowerCase().replaceAll('_', ' ')
  const city = (text: string): string => text.slice(text.lastIndexOf('/') + 1)
  const given = simplify(name)
  const { rails, windows } = zoneNames()
  return [...database.names(), ...Object.keys({ ...rails, ...windows })]
    .map((known) => {
      const simple = simplify(known)
      return { known, distance: Math.min(editDistance(given, simple), editDistance(city(given), city(simple)) + 0.5) }
    })
    .filter(({ distance }) => distance <= Math.min(3, city(given).length / 3 + 0.5))
    .sort((a, b) => a.distance - b.distance)
    .map(({ known }) => known)
}

function editDistance(a: string, b: string): number {
  if (Math.abs(a.length - b.length) > 3) return Infinity
  let row = Array.from({ length: b.length + 1 }, (_, column) => column)
  for (let line = 0; line < a.length; line++) {
    let left = line + 1
    const above = row
    row = above.map((cost, column) => {
      if (column === 0) return left
      left = Math.min(left + 1, cost + 1, (above[column - 1] as number) + (a[line] === b[column - 1] ? 0 : 1))
      return left
    })
  }
  return row[b.length] as number
}
