import { parseCalendar, Schedule, writeCalendar } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal } from '../support'
import { pilates, stored } from './support'

const vevent = (...lines) => ['BEGIN:VEVENT', 'UID:sync', 'DURATION:PT1H', ...lines, 'END:VEVENT']
const FILE = [
  'BEGIN:VCALENDAR',
  ...vevent('DTSTART:20270301T100000Z', 'RRULE:FREQ=DAILY;COUNT=5', 'SUMMARY:Sync', 'DESCRIPTION:usual'),
  ...vevent(
    'RECURRENCE-ID:20270302T100000Z',
    'DTSTART:20270302T100000Z',
    'SUMMARY:Pay',
    'DESCRIPTION:secret',
    'LOCATION:secret',
    'ATTENDEE:mailto:secret@example.com',
    'BEGIN:VALARM',
    'DESCRIPTION:secret',
    'END:VALARM',
  ),
  ...vevent(
    'RECURRENCE-ID;RANGE=THISANDFUTURE:20270304T100000Z',
    'DTSTART:20270304T120000Z',
    'SUMMARY:Sync',
    'DESCRIPTION:later secret',
  ),
  'END:VCALENDAR',
].join('\r\n')

const parsed = () => parseCalendar(FILE).events[0]
const diaryOf = (calendar) =>
  calendar
    .occurrencesBetween('2027-02-01', '2027-04-01')
    .map((one) => `${one.toJSON().startsAt.slice(8, 13)} ${one.label} ${one.event.description}`)
const written = (event) => diaryOf(parseCalendar(writeCalendar(event)))

it('are plain data, which can be stored beside the schedule', () => {
  const event = parsed()
  expect(event.overrides.map(({ originalStartMs, summary }) => [originalStartMs, summary])).toEqual([
    [Date.UTC(2027, 2, 2, 10), 'Pay'],
    [Date.UTC(2027, 2, 4, 10), 'Sync'],
  ])
  const row = JSON.parse(JSON.stringify(event))
  expect(row.schedule.version).toBe(1)
  expect(written({ ...row, schedule: Schedule.fromJSON(row.schedule) })).toEqual(diaryOf(parseCalendar(FILE)))
})

it('are not written without being passed, and neither is data', () => {
  const { schedule } = parsed()
  schedule.edit(schedule.first(), { scope: 'all', data: 'secret' })
  for (const input of [schedule, { schedule, summary: 'Busy' }, { ...parsed(), overrides: undefined }]) {
    expect(writeCalendar(input)).not.toContain('secret')
  }
  expect(JSON.stringify(parsed().schedule)).not.toContain('secret')
})

describe.each([
  ['as parsed', (schedule) => schedule],
  ['through JSON', stored],
])('follow their occurrences %s', (_, pass) => {
  const after = (change) => {
    const event = parsed()
    const schedule = pass(event.schedule)
    change(schedule, schedule.occurrences())
    return written({ ...event, schedule: pass(schedule) })
  }
  const later = ['04T12 Sync later secret', '05T12 Sync later secret']

  it('when the series moves onto their old times', () => {
    const diary = after((schedule, all) => {
      schedule.edit(all[0], { scope: 'all', startsAt: '2027-02-28T10:00' })
      schedule.edit(schedule.first(3)[2], { label: 'Own' })
    })
    expect(diary).toEqual(['28T10 Sync usual', '01T10 Pay secret', '02T10 Own usual', ...later])
  })

  it('into the second half of a series', () => {
    const diary = after((schedule, all) =>
      schedule
        .edit(all[1], { scope: 'following', startsAt: '2027-03-02T08:00' })
        .edit(all[4], { scope: 'following', startsAt: '2027-03-05T15:00' }),
    )
    expect(diary).toEqual([
      '01T10 Sync usual',
      '02T08 Pay secret',
      '03T08 Sync usual',
      later[0],
      '05T15 Sync later secret',
    ])
  })

  it('with an edited label in place of any summary', () => {
    const diary = after((schedule, all) =>
      schedule
        .edit(all[0], { scope: 'all', label: 'A' })
        .edit(all[1], { label: 'B' })
        .edit(all[3], { scope: 'all', label: 'C' }),
    )
    expect(diary).toEqual([
      '01T10 A usual',
      '02T10 B secret',
      '03T10 A usual',
      '04T12 C later secret',
      '05T12 C later secret',
    ])
  })

  it('and go when they are restored', () => {
    expect(after((schedule, all) => schedule.restore(all[1]))[1]).toBe('02T10 Sync usual')
  })
})

it('go with the half of a split that has their occurrence, and no further', () => {
  const event = parsed()
  const [, schedule] = event.schedule.splitAt('2027-03-02T10:00')
  expect(written({ ...event, schedule }).slice(0, 2)).toEqual(['02T10 Pay secret', '03T10 Sync usual'])
})

it('can be changed, and their summary then counts', () => {
  const event = parsed()
  const overrides = event.overrides.map((one) => ({ ...one, summary: 'Busy', description: undefined, properties: [] }))
  expect(written({ ...event, overrides }).slice(1, 4)).toEqual([
    '02T10 Busy undefined',
    '03T10 Sync usual',
    '04T12 Busy undefined',
  ])
})

it("give a parsed occurrence's event after an edit", () => {
  const calendar = parseCalendar(FILE)
  const [{ schedule }] = calendar.events
  schedule.edit(schedule.first(), { scope: 'all', startsAt: '2027-03-01T07:00' })
  expect(diaryOf(calendar)[1]).toBe('02T07 Pay secret')
})

it('can be made for any occurrence', () => {
  const schedule = pilates({ count: 2 })
  const overrides = [{ originalStartMs: schedule.last().originalStartMs, description: 'Bring a mat' }]
  expect(written({ schedule, overrides })).toEqual(['01T09 Pilates undefined', '04T09 Pilates Bring a mat'])
  expect(schedule.equals(pilates({ count: 2 }))).toBe(true)
  expectRefusal(
    'INVALID_ARGUMENT',
    () => writeCalendar({ schedule, overrides: [...overrides, ...overrides] }),
    /overrides\[1\]/,
  )
  expectRefusal('INVALID_ARGUMENT', () => writeCalendar({ schedule, overrides: [{ summary: 'A' }] }), /originalStartMs/)
})

it('keep the UID of a series that has an id, whatever is edited', () => {
  const schedule = pilates({ id: 'a' })
  const uid = () => writeCalendar(schedule).match(/UID:.*/)[0]
  const before = uid()
  schedule.edit(schedule.first(), { scope: 'all', startsAt: '2027-03-02T18:00', label: 'Barre' })
  expect(uid()).toBe(before)
})
