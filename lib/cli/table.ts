import type { Occurrence } from 'ostinato'
import { capitalized } from '../base/text'
import { DAY, formatDate } from '../civil/wall'
import { weekdayAt } from '../time/calendar-names'
import type { Listed, TimesOf } from './listing'
import { printable } from './text'

const WIDTHS = [16, 10, 18, 8]
const ISO_TEXT = /^(.*)T(\d\d:\d\d)(:\d\d)(.*)$/

/** The widths are fixed, so that rows can be written as they come. */
export function* table(listing: Iterable<Listed>, timesOf: TimesOf): Generator<string> {
  let isEmpty = true
  for (const { occurrence } of listing) {
    if (isEmpty) yield row(['Date', 'Start', 'End', 'Offset', 'Label'])
    isEmpty = false
    yield row([...timeCells(occurrence, timesOf), printable(occurrence.label ?? '')])
  }
  if (isEmpty) yield 'No occurrences.\n'
}

function timeCells(occurrence: Occurrence, timesOf: TimesOf): string[] {
  const { startsAt, endsAt } = timesOf(occurrence)
  const [start, end] = [partsOf(startsAt), partsOf(endsAt)]
  const weekday = capitalized(weekdayAt(Date.parse(start.date)).slice(0, 3))
  if (occurrence.allDay) {
    const lastDay = formatDate(Date.parse(end.date) - DAY)
    return [`${weekday} ${start.date}`, 'all day', lastDay > start.date ? lastDay : '', '']
  }
  const until = end.date === start.date ? end.time : `${end.date} ${end.time}`
  return [`${weekday} ${start.date}`, start.time, startsAt === endsAt ? '' : until, start.offset]
}

function partsOf(iso: string): { date: string; time: string; offset: string } {
  const [, date = '', minutes = '', seconds = '', offset = ''] = ISO_TEXT.exec(iso) ?? []
  return { date, time: seconds === ':00' ? minutes : minutes + seconds, offset }
}

function row(cells: readonly string[]): string {
  return `${cells
    .map((cell, index) => `${cell} `.padEnd(WIDTHS[index] ?? 0))
    .join('')
    .trimEnd()}\n`
}
