import { groupBy } from '../../../base/groups'
import type { WeekdayName } from '../../../civil/types'
import { DAY, modulo } from '../../../civil/wall'
import { type NumberPart, numberList, type RuleParts, weekdayList } from '../../../rule/parts'
import { WEEKDAYS } from '../../../time/calendar-names'
import { CALENDAR_DAYS } from './patterns'

// Says a set of days in BY parts.

/** All that a BY part can ask of a day. The 146,097 days of the calendar are of fewer than 8,000 kinds. */
export type DayKind = Readonly<Record<Field, number>>

/** The part that tests each field. `leapDay` counts from the end of the year from which 29 February moves the day. */
const PARTS = {
  month: 'months',
  monthDay: 'monthDays',
  monthDayFromEnd: 'monthDays',
  week: 'weekNumbers',
  yearDay: 'yearDays',
  yearDayFromEnd: 'yearDays',
  leapDay: 'yearDays',
} as const satisfies Record<string, NumberPart>
type Field = keyof typeof PARTS | 'weekday' | 'nth' | 'nthFromEnd'

/** Ways to name days, each beside the weekday. The plainest come first. */
export type Naming = readonly Field[]
const PLACES = ['nth', 'nthFromEnd', 'monthDay', 'monthDayFromEnd'] as const
const IN_MONTH: Naming[] = [[], ['month'], ...PLACES.map((f) => [f]), ...PLACES.map((f): Naming => ['month', f])]
const IN_YEAR: Naming[] = [['week'], ['yearDay'], ['yearDayFromEnd'], ['monthDay', 'leapDay']]

export const MOST_RULES = 64
let calendar: DayKind[] | undefined

export function kindOf(day: number): DayKind {
  calendar ??= listKinds()
  return calendar[modulo(day, CALENDAR_DAYS)] as DayKind
}

function listKinds(): DayKind[] {
  const years = new Map<string, DayKind[]>()
  const all: DayKind[] = []
  for (let year = 1970; year < 2370; year++) {
    const [before = 0, length = 0] = [year - 1, year].map((one) => (Date.UTC(one + 1, 0) - Date.UTC(one, 0)) / DAY)
    const key = `${before} ${length} ${all.length % 7}`
    const kindAt = (_: unknown, index: number): DayKind => {
      const date = new Date(Date.UTC(year, 0, index + 1))
      const [month, monthDay, weekday] = [date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCDay()]
      const monthDayFromEnd = (date.getTime() - Date.UTC(year, month)) / DAY
      const [yearDay, yearDayFromEnd] = [index + 1, index - length]
      const thursday = yearDay + 3 - ((weekday + 6) % 7)
      const week = thursday > length ? 1 : Math.ceil((thursday < 1 ? thursday + before : thursday) / 7)
      const [nth, nthFromEnd] = [Math.ceil(monthDay / 7), Math.floor(monthDayFromEnd / 7)]
      const leapDay = month > 2 ? yearDay : yearDayFromEnd
      return { weekday, month, monthDay, monthDayFromEnd, nth, nthFromEnd, week, yearDay, yearDayFromEnd, leapDay }
    }
    if (!years.has(key)) years.set(key, Array.from({ length }, kindAt))
    all.push(...(years.get(key) as DayKind[]))
  }
  return all
}

/** Cuts a set of rows into products, which share no row: each has a list for each column, and all their combinations. */
export function productsOf(rows: readonly (readonly number[])[]): number[][][] {
  let products = rows.map((row) => row.map((value) => [value]))
  for (let column = (rows[0]?.length ?? 0) - 1; column >= 0; column--) {
    const merged = new Map<string, number[][]>()
    for (const product of products) {
      const key = product.toSpliced(column, 1).join(' ')
      if (!merged.get(key)?.[column]?.push(...(product[column] as number[]))) merged.set(key, product)
    }
    products = [...merged.values()]
    for (const product of products) product[column]?.sort((a, b) => a - b)
  }
  return products
}

/** BY parts that between them give each `wanted` kind once, and no other kind that the map has. */
export function nameDays(
  kinds: ReadonlyMap<DayKind, boolean>,
  allows: (naming: Naming) => boolean,
): Partial<RuleParts>[] | undefined {
  const [inMonth, inYear] = [IN_MONTH.filter(allows), IN_YEAR.filter(allows)]
  const monthsFirst = cover(kinds, [inMonth, inYear])
  if (monthsFirst?.every((parts) => !parts.yearDays && !parts.weekNumbers)) return monthsFirst
  const mixed = cover(kinds, [[...inMonth, ...inYear]])
  return 2 * (mixed?.length ?? Infinity) < (monthsFirst?.length ?? Infinity) ? mixed : monthsFirst
}

/** Takes the largest product that is left, again and again. A later tier serves only where the earlier find none. */
function cover(kinds: ReadonlyMap<DayKind, boolean>, tiers: Naming[][]): Partial<RuleParts>[] | undefined {
  const left = new Set([...kinds.keys()].filter((kind) => kinds.get(kind)))
  const found: Partial<RuleParts>[] = []
  while (left.size > 0) {
    const others = [...kinds.keys()].filter((kind) => !left.has(kind))
    let best: { fields: Field[]; lists: number[][]; taken: DayKind[] } | undefined
    for (const tier of tiers) {
      for (const naming of best ? [] : tier) {
        if (best?.taken.length === left.size) break
        const fields: Field[] = ['weekday', ...naming]
        const keyOf = (kind: DayKind): number => fields.reduce((key, field) => key * 1024 + kind[field], 0)
        const spoiled = new Set(others.map(keyOf))
        const free = groupBy(
          [...left].filter((kind) => !spoiled.has(keyOf(kind))),
          keyOf,
        )
        for (const lists of productsOf([...free.values()].map(([kind]) => fields.map((field) => kind[field])))) {
          const keys = lists.reduce((some, list) => some.flatMap((key) => list.map((one) => key * 1024 + one)), [0])
          const taken = keys.flatMap((key) => free.get(key) ?? [])
          // Whole months are plainer than a slightly larger product of days, unless that is all there is.
          const bar = (best?.taken.length ?? 0) * (best?.fields.at(-1) === 'month' && taken.length < left.size ? 2 : 1)
          if (taken.length > bar) best = { fields, lists, taken }
        }
      }
    }
    if (best === undefined || found.length === MOST_RULES) return undefined
    for (const kind of best.taken) left.delete(kind)
    found.push(partsOf(best.fields, best.lists))
  }
  return found
}

function partsOf(fields: readonly Field[], lists: readonly number[][]): Partial<RuleParts> {
  const weekdays = (lists[0] as number[]).map((index) => ({ weekday: WEEKDAYS[index] as WeekdayName }))
  const parts = fields.map((field, at) => {
    const values = lists[at] as number[]
    if (field === 'weekday') return { weekdays: weekdayList(weekdays) }
    if (field !== 'nth' && field !== 'nthFromEnd') return { [PARTS[field]]: numberList(PARTS[field], values, field) }
    return { weekdays: weekdayList(values.flatMap((nth) => weekdays.map((entry) => ({ ...entry, nth })))) }
  })
  return Object.assign({}, ...parts)
}
