import { capitalized } from '../base/text'
import { wallOfDate } from '../civil/wall'
import { MONTHS } from '../time/calendar-names'
import type { Listed, TimesOf } from './listing'

/** A grid for each month that has occurrences, with their days in brackets. */
export function* months(listing: Iterable<Listed>, timesOf: TimesOf): Generator<string> {
  // Events in different zones can begin a month before others have ended the last.
  const open = new Map<string, Set<number>>()
  let gap = ''
  function* close(before: string): Generator<string> {
    for (const month of [...open.keys()].filter((key) => key < before).sort()) {
      yield gap + grid(month, open.get(month) ?? new Set())
      open.delete(month)
      gap = '\n'
    }
  }
  for (const { occurrence } of listing) {
    const { startsAt } = timesOf(occurrence)
    const [month, day] = [startsAt.slice(0, 7), Number(startsAt.slice(8, 10))]
    open.set(month, (open.get(month) ?? new Set<number>()).add(day))
    if (day > 2 && open.size > 1) yield* close(month)
  }
  yield* close('~')
  if (gap === '') yield 'No occurrences.\n'
}

function grid(yearAndMonth: string, marked: ReadonlySet<number>): string {
  const [year = 0, month = 0] = yearAndMonth.split('-').map(Number)
  const daysAfterMonday = (new Date(wallOfDate(year, month, 1)).getUTCDay() + 6) % 7
  const cells = new Array<string>(daysAfterMonday).fill('    ')
  for (let day = 1; !Number.isNaN(wallOfDate(year, month, day)); day++) {
    const number = String(day).padStart(2)
    cells.push(marked.has(day) ? `[${number}]` : ` ${number} `)
  }
  const weeks = Array.from({ length: Math.ceil(cells.length / 7) }, (_, week) =>
    cells
      .slice(week * 7, week * 7 + 7)
      .join(' ')
      .trimEnd(),
  )
  return [` ${capitalized(MONTHS[month - 1] ?? '')} ${year}`, ' Mo   Tu   We   Th   Fr   Sa   Su', ...weeks, ''].join(
    '\n',
  )
}
