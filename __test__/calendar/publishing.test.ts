import ICAL from 'ical.js'
import { parseCalendar, Schedule, writeCalendar } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal } from '../support'
import { agendaOf, calendar, event, ISLAND, task } from '../support/calendars'

const linesOf = (text) => text.replaceAll('\r\n ', '').split('\r\n')
const lesson = () => new Schedule({ startsAt: '2027-03-01T09:00', duration: 'PT1H' }).repeatWeekly('mon', { count: 2 })

describe('a parsed calendar', () => {
  const journal = ['BEGIN:VJOURNAL', 'DTSTART;TZID=Island time:20270301T090000', 'SUMMARY:a\\, b', 'END:VJOURNAL']
  const head = ['METHOD:Publish', 'X-WR-CALNAME:Pool\\, east', 'X-WR-TIMEZONE:Europe/Rome', 'X-PUBLISHED-TTL:PT1H']
  const meeting = event('DTSTART:20270301T090000Z', 'RRULE:FREQ=DAILY', 'BEGIN:VLOCATION', 'NAME:Hall', 'END:VLOCATION')
  const file = calendar(head, ISLAND, journal, task('SUMMARY:Some day'), meeting)

  it('keeps its name, its lines and the components that are not read', () => {
    const [before, after] = [parseCalendar(file), parseCalendar(writeCalendar(parseCalendar(file)))]
    expect([after.name, after.method, after.timeZone]).toEqual(['Pool, east', 'publish', 'Europe/Rome'])
    expect(after.properties.map(({ name }) => name)).toEqual([
      'VERSION',
      'PRODID',
      'CALSCALE',
      'X-WR-TIMEZONE',
      'X-PUBLISHED-TTL',
    ])
    expect(after.components.map(({ name }) => name)).toEqual(['VTIMEZONE', 'VJOURNAL', 'VTODO'])
    expect([after.components, after.events[0].components]).toEqual([
      before.components,
      [{ name: 'VLOCATION', properties: [{ name: 'NAME', parameters: {}, value: 'Hall' }], components: [] }],
    ])
  })

  it('takes another name, which stays text', () => {
    expect(parseCalendar(writeCalendar(parseCalendar(file), { name: 'A\nMETHOD:CANCEL' }))).toMatchObject({
      name: 'A\nMETHOD:CANCEL',
      method: 'publish',
    })
  })

  it('shares nothing but times with busyOnly', () => {
    const secret = event(
      'UID:secret',
      'DTSTART:20270302T090000Z',
      'SUMMARY:secret',
      'URL:https://example.com/secret',
      'BEGIN:VALARM',
      'TRIGGER:PT0S',
      'END:VALARM',
    )
    const text = writeCalendar(parseCalendar(calendar(head, journal, task('DUE:20270301', 'SUMMARY:secret'), secret)), {
      busyOnly: true,
    })
    expect(text).not.toMatch(/secret|Pool|VALARM|VTODO|VJOURNAL/)
    expect(agendaOf(text)).toEqual(['03-02T09:00+00:00 Busy'])
  })

  it('keeps floating times floating, unless it was read in a zone', () => {
    const times = [
      'DTSTART:20270301T080000',
      'DTEND:20270301T081500',
      'RRULE:FREQ=DAILY;UNTIL=20270304T080000',
      'EXDATE:20270302T080000',
    ]
    const moved = ['RECURRENCE-ID:20270303T080000', 'DTSTART:20270303T090000']
    const floating = calendar(['X-WR-TIMEZONE:Asia/Tokyo'], event('UID:1', ...times), event('UID:1', ...moved))
    expect(linesOf(writeCalendar(parseCalendar(floating)))).toEqual(expect.arrayContaining([...times, ...moved]))
    expect(agendaOf(writeCalendar(parseCalendar(floating).events))).toEqual(agendaOf(floating))
    expect(writeCalendar(parseCalendar(floating, { timeZone: 'Europe/Rome' }))).toContain(
      'DTSTART;TZID=Europe/Rome:20270301T080000',
    )
  })

  it('keeps a DTEND across a clock change', () => {
    const night = ['DTSTART;TZID=Europe/Rome:20271030T220000', 'DTEND;TZID=Europe/Rome:20271031T060000']
    expect(linesOf(writeCalendar(parseCalendar(calendar(event(...night)))))).toEqual(expect.arrayContaining(night))
  })
})

describe('people', () => {
  const lines = [
    'SEQUENCE:3',
    'ORGANIZER;CN=Desk:MAILTO:desk@example.com',
    'ATTENDEE;ROLE=CHAIR;PARTSTAT=ACCEPTED:mailto:a@example.com',
    'ATTENDEE;EMAIL=b@example.com:/42/principal/',
  ]
  const parsed = () => parseCalendar(calendar(event('UID:1', 'DTSTART:20270301', ...lines))).events[0]

  it('are read from the properties, which a spread alone copies', () => {
    const { organizer, attendees, sequence } = parsed()
    expect([organizer, attendees, sequence]).toEqual([
      { email: 'desk@example.com', name: 'Desk' },
      [{ email: 'a@example.com', status: 'accepted' }, { email: 'b@example.com' }],
      3,
    ])
    expect(linesOf(writeCalendar(parsed()))).toEqual(expect.arrayContaining(lines))
    expect(writeCalendar({ ...parsed(), properties: [] })).not.toContain('example.com')
  })

  it('replace those properties, in overrides too', () => {
    const schedule = lesson()
    const overrides = [{ originalStartMs: schedule.last().startMs, properties: parsed().properties }]
    const text = writeCalendar({ ...parsed(), schedule, overrides, attendees: [], sequence: 4 })
    expect(text.match(/^(ATTENDEE|SEQUENCE).*/gm)).toEqual(['SEQUENCE:4', 'SEQUENCE:4'])
  })

  it.each([
    'a@example.com\r\nATTENDEE:mailto:b@example.com',
    'a@example.com?bcc=b@example.com',
    '"a b";c%@example.com',
    'é@example.com',
  ])('keep %j as text', (email) => {
    const person = { email, name: email, status: 'tentative' }
    const text = writeCalendar({ schedule: lesson(), attendees: [person] })
    expect(parseCalendar(text).events[0].attendees).toEqual([{ ...person, name: email.replace('\r', '') }])
    expect(
      new ICAL.Component(ICAL.parse(text)).getFirstSubcomponent('vevent').getAllProperties('attendee'),
    ).toHaveLength(1)
  })

  it.each([
    [{ organizer: 'desk@example.com' }, /event\.organizer/],
    [{ attendees: [{ email: ' ' }] }, /attendees\[0\]\.email/],
    [{ attendees: [{ email: 'a@example.com', status: 'yes;X=1' }] }, /status/],
    [{ sequence: -1 }, /sequence/],
    [{ components: [{ name: 'VEVENT' }] }, /components\[0\]\.name/],
  ])('are refused as %j', (fields, message) => {
    expectRefusal('INVALID_ARGUMENT', () => writeCalendar({ schedule: lesson(), ...fields }), message)
  })
})

describe('a message', () => {
  const invitation = () => {
    const schedule = lesson()
    const overrides = [{ originalStartMs: schedule.last().startMs, location: 'Garden' }]
    const alarms = [[{ name: 'TRIGGER', value: '-PT5M' }]]
    return {
      schedule,
      overrides,
      alarms,
      uid: '1',
      summary: 'Lesson',
      properties: [{ name: 'STATUS', value: 'CONFIRMED' }],
      organizer: { email: 'desk@example.com' },
      attendees: [{ email: 'a@example.com' }],
    }
  }
  const eachEvent = (text, name) =>
    new ICAL.Component(ICAL.parse(text)).getAllSubcomponents('vevent').map((one) =>
      one
        .getAllProperties(name)
        .map((line) => line.toICALString())
        .join(),
    )

  it('invites the same people to every instance', () => {
    const text = writeCalendar(invitation(), { method: 'request' })
    expect(text).toContain('METHOD:REQUEST')
    expect(eachEvent(text, 'attendee')).toEqual(
      Array(2).fill('ATTENDEE;PARTSTAT=NEEDS-ACTION;RSVP=TRUE:mailto:a@example.com'),
    )
  })

  it('cancels every instance, with a sequence and no alarm', () => {
    const text = writeCalendar(invitation(), { method: 'cancel' })
    expect([eachEvent(text, 'status'), eachEvent(text, 'sequence'), /VALARM/.test(text)]).toEqual([
      Array(2).fill('STATUS:CANCELLED'),
      Array(2).fill('SEQUENCE:0'),
      false,
    ])
  })

  it('needs an organizer and an attendee', () => {
    expectRefusal(
      'INVALID_ARGUMENT',
      () => writeCalendar({ ...invitation(), attendees: [] }, { method: 'cancel' }),
      /attendees/,
    )
    expectRefusal('INVALID_ARGUMENT', () => writeCalendar(lesson(), { method: 'request' }), /organizer/)
    expectRefusal(
      'INVALID_ARGUMENT',
      () => writeCalendar(invitation(), { method: 'request', busyOnly: true }),
      /busyOnly/,
    )
    expectRefusal('INVALID_ARGUMENT', () => writeCalendar(invitation(), { method: 'reply' }), /^method/)
  })
})

it('lists what iCalendar cannot say as far as listUntil', () => {
  const nights = new Schedule({
    startsAt: '2027-03-26T02:30',
    timeZone: 'Europe/Rome',
    nonexistentTime: 'skip',
  }).repeatDaily()
  expectRefusal('UNSUPPORTED', () => writeCalendar(nights), /listUntil/)
  const [listed, endless] = parseCalendar(
    writeCalendar([nights, lesson().repeatDaily().splitAt('2028-01-01')[1]], { listUntil: '2027-03-30T02:30' }),
  ).events
  expect(listed.schedule.occurrences().map(({ startDate }) => startDate)).toEqual([
    '2027-03-26',
    '2027-03-27',
    '2027-03-29',
  ])
  expect(endless.schedule.isFinite).toBe(false)
})

it('can be mapped over a list', () => {
  expect([lesson(), lesson()].map(writeCalendar).map((text) => agendaOf(text).length)).toEqual([2, 2])
})

it('lets no UID of a busy-only feed depend on a hidden label', () => {
  const uidFor = (label) =>
    parseCalendar(writeCalendar(Schedule.once('2027-03-01T09:00Z', { duration: 'PT1H', label }), { busyOnly: true }))
      .events[0].uid
  expect(uidFor('Interview')).toBe(uidFor('Dentist'))
})

describe('a message about an event that was read', () => {
  const people = ['ORGANIZER:mailto:a@example.com', 'ATTENDEE;ROLE=CHAIR;PARTSTAT=DECLINED:mailto:B@example.com']
  const meeting = event('UID:m', 'DTSTART:20270301T090000Z', 'DURATION:PT1H', ...people)
  const read = () => parseCalendar(calendar(meeting)).events[0]

  it('keeps the roles of the people who stay', () => {
    const attendees = [{ email: 'b@example.com', status: 'accepted' }, { email: 'c@example.com' }]
    expect(linesOf(writeCalendar({ ...read(), attendees })).filter((line) => line.startsWith('ATTENDEE'))).toEqual([
      'ATTENDEE;PARTSTAT=ACCEPTED;ROLE=CHAIR:mailto:B@example.com',
      'ATTENDEE:mailto:c@example.com',
    ])
  })

  it('refuses a name in an address, and a cancellation of nothing', () => {
    const attendees = [{ email: 'Desk <desk@example.com>' }]
    expectRefusal('INVALID_ARGUMENT', () => writeCalendar({ ...read(), attendees }), /address alone/)
    const gone = read()
    gone.schedule.addException('2027-03-01')
    expectRefusal('INVALID_ARGUMENT', () => writeCalendar(gone, { method: 'cancel' }), /has an occurrence/)
  })

  it('blocks nobody once it is a cancellation', () => {
    expect(
      [calendar(meeting), calendar('METHOD:CANCEL', meeting)].map((file) => parseCalendar(file).busy().length),
    ).toEqual([1, 0])
  })
})

it('rings no alarm for a task with a time of completion', () => {
  const due = ['DUE:20270301T090000Z', 'BEGIN:VALARM', 'TRIGGER:-PT5M', 'END:VALARM']
  const file = calendar(task(...due), task('COMPLETED:20270201T090000Z', ...due))
  expect(parseCalendar(file).alarmsBetween('2027-03-01', '2027-03-02')).toHaveLength(1)
})
