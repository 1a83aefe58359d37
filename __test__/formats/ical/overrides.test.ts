import { parseCalendar, Schedule, writeCalendar } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { localStarts, utc } from '../../support'
import { agendaOf, calendar, event } from '../../support/calendars'

const ROME = 'TZID=Europe/Rome'
const master = (...lines) =>
  event('UID:1', `DTSTART;${ROME}:20270322T090000`, 'RRULE:FREQ=WEEKLY;COUNT=3', 'SUMMARY:Usual', ...lines)
const override = (id, ...lines) => event('UID:1', `RECURRENCE-ID${id}`, 'SUMMARY:Changed', ...lines)
const SECOND = `;${ROME}:20270329T090000`
const LATER = `DTSTART;${ROME}:20270330T110000`
const [first, second, third] = ['03-22T09:00+01:00 Usual', '03-29T09:00+02:00 Usual', '04-05T09:00+02:00 Usual']
const moved = '03-30T11:00+02:00 Changed'

const CASES = [
  ['replaces its instance', [master(), override(SECOND, LATER)], [first, moved, third]],
  ['may come before its master', [override(SECOND, LATER), master()], [first, moved, third]],
  [
    'may be in other zones',
    [master(), override(':20270329T070000Z', 'DTSTART;TZID=Asia/Tokyo:20270330T180000')],
    [first, moved, third],
  ],
  ['may cancel its instance', [master(), override(SECOND, LATER, 'STATUS:CANCELLED')], [first, third]],
  ['loses to an EXDATE', [master(`EXDATE${SECOND}`), override(SECOND, LATER)], [first, third]],
  ['has no rule of its own', [master(), override(SECOND, LATER, 'RRULE:FREQ=DAILY')], [first, moved, third]],
  ['stands alone without a master', [override(SECOND, LATER)], [moved]],
  [
    'stands alone if it matches nothing',
    [master(), override(':20270101T000000Z', LATER)],
    [first, second, moved, third],
  ],
  [
    'is its revision with the highest SEQUENCE',
    [master(), override(SECOND, LATER, 'SEQUENCE:2'), override(SECOND, 'DTSTART:20270401', 'SEQUENCE:1')],
    [first, moved, third],
  ],
  [
    'moves the later instances too with RANGE=THISANDFUTURE',
    [master(), override(`;RANGE=THISANDFUTURE${SECOND}`, LATER)],
    [first, moved, '04-06T11:00+02:00 Changed'],
  ],
  [
    'may be a whole day, which keeps its date',
    [master(), override(SECOND, 'DTSTART;VALUE=DATE:20270330')],
    [first, '03-30T00:00+00:00 Changed', third],
  ],
  [
    'matches an all-day instance by its written date',
    [
      event('UID:1', 'DTSTART;VALUE=DATE:20270301', 'RRULE:FREQ=DAILY;COUNT=2'),
      override(`;${ROME}:20270302T000000`, 'DTSTART:20270309'),
    ],
    ['03-01T00:00+00:00', '03-09T00:00+00:00 Changed'],
  ],
] as const

describe('an override', () => {
  it.each(CASES)('%s, also when written again', (_, events, expected) => {
    expect(agendaOf(calendar(...events))).toEqual(expected)
    expect(agendaOf(writeCalendar(parseCalendar(calendar(...events))))).toEqual(expected)
  })

  it('gives its occurrence its own event and its original start', () => {
    const file = calendar(master('LOCATION:Hall'), override(SECOND, LATER, 'LOCATION:Park'))
    const found = parseCalendar(file).occurrencesBetween('2027-03-01', '2027-04-01')
    expect(found.map(({ event }) => event.location)).toEqual(['Hall', 'Park'])
    expect(utc(found[1].originalStartMs)).toBe('2027-03-29T07:00:00Z')
  })

  it('of all following instances survives JSON, and is written without an end', () => {
    const file = calendar(master(), override(`;RANGE=THISANDFUTURE${SECOND}`, LATER)).replace('COUNT=3', 'BYDAY=MO')
    const { schedule } = parseCalendar(file).events[0]
    expect(localStarts(Schedule.fromJSON(JSON.stringify(schedule)).first(9))).toEqual(localStarts(schedule.first(9)))
    expect(writeCalendar(schedule)).toContain('RRULE:FREQ=WEEKLY;BYDAY=TU\r\n')
  })
})

it('refuses a range that would make whole days of an hourly exception rule', () => {
  const range = override(`;RANGE=THISANDFUTURE${SECOND}`, 'DTSTART;VALUE=DATE:20270330')
  const file = calendar(master('EXRULE:FREQ=HOURLY;BYHOUR=3'), range)
  expect(parseCalendar(file).warnings.map(({ code }) => code)).toEqual(['INVALID_RULE'])
  expect(agendaOf(file)).toEqual([first, second, third])
})

it('gives a schedule that can be stored when a range begins before DTSTART', () => {
  const early = `;${ROME}:20270301T090000`
  const range = override(`;RANGE=THISANDFUTURE${early}`, `DTSTART;${ROME}:20270301T100000`)
  const [{ schedule }] = parseCalendar(calendar(master(`RDATE${early}`), range)).events
  const starts = localStarts(Schedule.fromJSON(schedule.toJSON()).occurrences()).map((start) => start.slice(5, 16))
  expect(starts).toEqual(['03-01T10:00', '03-22T10:00', '03-29T10:00', '04-05T10:00'])
})

it('keeps an override in another zone to the longest duration', () => {
  const longest = override(SECOND, 'DTSTART;TZID=America/New_York:20270330T050000', 'DURATION:P3660000D')
  const [found] = parseCalendar(calendar(master(), longest)).occurrencesBetween('2027-03-30', '2027-03-31')
  expect((found.endMs - found.startMs) / 86_400_000).toBe(3_660_000)
})
