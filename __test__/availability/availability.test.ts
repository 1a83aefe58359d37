import { inspect } from 'node:util'
import { Availability, parseCalendar, Schedule } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, utcSpans } from '../support'
import { always, from, localSpans, MONDAY, office, officeRoom, onMonday, span } from './support'

const free = (room, window = MONDAY) => localSpans(room.freeBetween(...window))
const refusal = ({ reason, at }) => `${reason} ${localSpans([at])}`

describe('open hours', () => {
  it('are given as plain spans, cut to the window', () => {
    const [startsAt, endsAt] = [new Date('2027-01-04T10:00:00.250Z'), new Date('2027-01-04T16:00Z')]
    expect(officeRoom().freeBetween(startsAt, '2027-01-05')).toStrictEqual([
      { startMs: +startsAt, endMs: +endsAt, startsAt, endsAt },
    ])
    expect(officeRoom().freeBetween(startsAt, startsAt)).toEqual([])
  })

  it('join where they touch, across midnight too', () => {
    const open = from('2027-01-04T16:00', 'PT8H').repeatDaily().repeatDaily({ timeOfDay: '00:00', duration: 'PT2H' })
    const room = new Availability({ open })
    expect(free(room, ['2027-01-04', '2027-01-06'])).toEqual(['01-04T16:00 01-05T02:00', '01-05T16:00 01-06T00:00'])
    expect(room.allows(span('2027-01-04T23:00', '2027-01-05T01:00'))).toBe(true)
  })

  it('keep an exact overnight shift exact when the clocks change', () => {
    const room = new Availability({ open: from('2027-01-01T22:00', 'PT8H').repeatDaily() })
    expect(free(room, ['2027-03-27T12:00', '2027-03-28T12:00'])).toEqual(['03-27T22:00 03-28T07:00'])
  })

  it('may have begun long before the window', () => {
    const room = new Availability({
      open: from('1900-01-01').addOccurrence('1900-01-01', { duration: { weeks: 10_000 } }),
    })
    expect(free(room)).toEqual(['01-04T00:00 01-05T00:00'])
  })

  it('may join into one span for centuries', () => {
    const room = new Availability({ open: always('Europe/Rome') })
    expect(utcSpans(room.freeBetween('2027-01-01', '2427-01-01'))).toEqual([
      '2026-12-31T23:00:00Z 2426-12-31T23:00:00Z',
    ])
    expect(room.book(span('2027-01-01', '2427-01-01')).ok).toBe(true)
  })

  it('end with the year 9999', () => {
    const room = new Availability({ open: from('9999-12-30', 'P9D', { timeZone: 'UTC' }).repeatDaily() })
    expect(utcSpans(room.freeBetween(-8.64e15, 8.64e15))).toEqual(['9999-12-30T00:00:00Z +010000-01-01T00:00:00Z'])
  })

  it('gain nothing from occurrences of no length, however many', () => {
    const open = from('2027-01-04T09:00')
    for (let label = 0; label < 20_000; label++) open.addOccurrence('2027-01-04T09:00', { label: `${label}` })
    expect(free(new Availability({ open }))).toEqual([])
    open.addOccurrence('2027-01-04T09:00', { duration: 'PT1H' })
    expect(free(new Availability({ open }))).toEqual(['01-04T09:00 01-04T10:00'])
  })
})

describe('busy time', () => {
  it('closes whatever the capacity', () => {
    const room = officeRoom({ capacity: 5, busy: [onMonday('12:00', '13:00')] })
    expect(free(room)).toEqual(['01-04T09:00 01-04T12:00', '01-04T13:00 01-04T17:00'])
    expect(refusal(room.book(onMonday('11:00', '12:01')))).toBe('closed 01-04T11:00 01-04T12:01')
  })

  it('follows its own zone when it is a schedule', () => {
    const call = from('2027-01-04T09:00', 'PT1H', { timeZone: 'America/New_York' }).repeatWeekly('monday')
    const room = officeRoom({ busy: [call] })
    expect(free(room, ['2027-03-08', '2027-03-09'])).toEqual(['03-08T09:00 03-08T15:00', '03-08T16:00 03-08T17:00'])
    expect(free(room, ['2027-03-15', '2027-03-16'])).toEqual(['03-15T09:00 03-15T14:00', '03-15T15:00 03-15T17:00'])
  })

  it('can be the occurrences or the schedules of a calendar, where an event of no length takes none', () => {
    const event = (...lines) => ['BEGIN:VEVENT', ...lines, 'END:VEVENT']
    const lunch = event('UID:lunch', 'DTSTART:20270101T110000Z', 'DURATION:PT1H', 'RRULE:FREQ=DAILY')
    const deadline = event('UID:deadline', 'DTSTART:20270104T140000Z')
    const calendar = parseCalendar(['BEGIN:VCALENDAR', ...lunch, ...deadline, 'END:VCALENDAR'].join('\r\n'))
    for (const busy of [calendar.occurrencesBetween(...MONDAY), calendar.events.map(({ schedule }) => schedule)]) {
      expect(free(officeRoom({ busy }))).toEqual(['01-04T09:00 01-04T12:00', '01-04T13:00 01-04T17:00'])
    }
  })

  it('can be a thousand schedules', () => {
    const minute = (index) => Date.parse('2027-01-04T00:00Z') + index * 60_000
    const busy = Array.from({ length: 1000 }, (_, index) =>
      from(minute(index), 'PT1M', { timeZone: '+02:00' }).repeatDaily(),
    )
    expect(utcSpans(new Availability({ open: always(), busy }).freeBetween(...MONDAY))).toEqual([
      '2027-01-04T16:40:00Z 2027-01-05T00:00:00Z',
    ])
  })
})

describe('booking', () => {
  it('counts bookings at the same moment, not those that a request spans', () => {
    const room = officeRoom({ capacity: 2 })
    const hours = [
      ['09:00', '10:00'],
      ['10:00', '11:00'],
      ['09:00', '11:00'],
    ]
    expect(hours.map(([start, end]) => room.book(onMonday(start, end)))).toEqual(
      [1, 2, 3].map((id) => ({ ok: true, id })),
    )
    expect(refusal(room.book(onMonday('10:59', '12:00')))).toBe('full 01-04T10:59 01-04T12:00')
    expect(free(room)).toEqual(['01-04T11:00 01-04T17:00'])
  })

  it('takes all of a recurring request or none, and names the occurrence that fails', () => {
    const room = officeRoom()
    const { id } = room.book(span('2027-03-29T10:30', '2027-03-29T12:00'))
    const course = from('2027-01-04T10:00', 'PT1H').repeatWeekly('monday', { count: 20 })
    const before = JSON.stringify(room)
    expect(refusal(room.book(course))).toBe('full 03-29T10:00 03-29T11:00')
    expect([JSON.stringify(room), free(room)]).toEqual([before, ['01-04T09:00 01-04T17:00']])
    room.cancel(id)
    expect(room.book(course)).toEqual({ ok: true, id: 2 })
    expect(room.allows(span('2027-05-17T10:59', '2027-05-17T11:30'))).toBe(false)
  })

  it('counts a request that overlaps itself', () => {
    const relay = from('2027-01-04T09:00', 'PT90M').repeatHourly({ count: 3 })
    const single = officeRoom()
    expect(refusal(single.book(relay))).toBe('full 01-04T10:00 01-04T11:30')
    expect(free(single)).toEqual(['01-04T09:00 01-04T17:00'])
    const double = officeRoom({ capacity: 2 })
    expect(double.book(relay).ok).toBe(true)
    expect(free(double)).toEqual(['01-04T09:00 01-04T10:00', '01-04T10:30 01-04T11:00', '01-04T11:30 01-04T17:00'])
  })

  it('needs the instant of a request of no length to be free, and takes no room for it', () => {
    const room = officeRoom()
    expect(['08:59', '09:00', '17:00'].map((time) => room.book(onMonday(time, time)).ok)).toEqual([false, true, false])
    expect(free(room)).toEqual(['01-04T09:00 01-04T17:00'])
  })

  it('cancels once, and never gives the id again', () => {
    const room = officeRoom()
    const { id } = room.book(onMonday('09:00', '10:00'))
    expect([room.cancel(id), room.cancel(id), room.cancel(99)]).toEqual([true, false, false])
    expect(room.book(onMonday('09:00', '10:00'))).toEqual({ ok: true, id: 2 })
  })

  it('is not reached by later changes to what it was given', () => {
    const [open, lunch, busy] = [office(), from('2027-01-04T12:00', 'PT1H').repeatDaily(), []]
    const room = new Availability({ open, busy: Object.assign(busy, [lunch]) })
    const lesson = from('2027-01-04T09:00', 'PT1H').repeatDaily({ count: 2 })
    for (const schedule of [open, lunch]) schedule.addException('2027-01-04')
    busy.push(onMonday('09:00', '17:00'))
    const { id } = room.book(lesson)
    lesson.addException('2027-01-04')
    expect(free(room)).toEqual(['01-04T10:00 01-04T12:00', '01-04T13:00 01-04T17:00'])
    room.cancel(id)
    expect(free(room)).toEqual(['01-04T09:00 01-04T12:00', '01-04T13:00 01-04T17:00'])
  })

  it('keeps its bookings while thousands of other objects come and go', () => {
    const rooms = Array.from({ length: 1000 }, () => officeRoom())
    const lesson = from('2027-01-04T09:00', 'PT1H').repeatDaily({ count: 2 })
    for (const room of rooms) room.book(lesson)
    for (const room of rooms) room.book(onMonday('16:00', '17:00'))
    expect(new Set(rooms.flatMap((room) => free(room)))).toEqual(new Set(['01-04T10:00 01-04T16:00']))
  })

  it('takes 100,000 spans that all overlap, in a scattered order', () => {
    const [count, middle] = [100_000, Date.parse('2027-01-04T12:00Z')]
    const room = new Availability({ open: always(), capacity: count })
    const around = (radius) => ({ startMs: middle - radius, endMs: middle + radius })
    const ids = Array.from({ length: count }, (_, index) => room.book(around(1000 + ((index * 7919) % count))).id)
    expect(utcSpans(room.freeBetween(...MONDAY))).toEqual([
      '2027-01-04T00:00:00Z 2027-01-04T11:59:59Z',
      '2027-01-04T12:00:01Z 2027-01-05T00:00:00Z',
    ])
    expect(room.book(around(1)).reason).toBe('full')
    expect(ids.every((id) => room.cancel(id))).toBe(true)
    expect(room.freeBetween(...MONDAY)).toHaveLength(1)
  })
})

describe('an availability', () => {
  it('shows what it is', () => {
    const room = officeRoom({ capacity: 3 })
    room.book(onMonday('09:00', '10:00'))
    expect([room.timeZone, room.capacity]).toEqual(['Europe/Rome', 3])
    expect(inspect(room)).toMatch(/^Availability \{.*Europe\/Rome.*capacity: 3.*id: 1.*2027-01-04T10:00:00/s)
  })

  it.each([
    ['INVALID_ARGUMENT', /^open is undefined: give a Schedule/, () => new Availability()],
    ['INVALID_ARGUMENT', /unknown key "timeZone"/, () => officeRoom({ timeZone: 'UTC' })],
    ['INVALID_ARGUMENT', /^capacity is 0/, () => officeRoom({ capacity: 0 })],
    ['INVALID_ARGUMENT', /^capacity is 1.5/, () => officeRoom({ capacity: 1.5 })],
    ['INVALID_ARGUMENT', /^busy is .*give an array/, () => officeRoom({ busy: office() })],
    ['INVALID_ARGUMENT', /^busy\[1\] is null.*Schedule/, () => officeRoom({ busy: [office(), null] })],
    ['INVALID_RANGE', /^busy\[0\].endsAt/, () => officeRoom({ busy: [onMonday('10:00', '09:00')] })],
    ['INVALID_RANGE', /^to is/, () => officeRoom().freeBetween('2027-01-05', '2027-01-04')],
    ['INVALID_TIME', /^request.startsAt is "soon"/, () => officeRoom().book(span('soon', '2027-01-04'))],
    ['INVALID_TIME', /^request.endMs is NaN/, () => officeRoom().allows({ startMs: 0, endMs: NaN })],
    ['UNBOUNDED', /endsAt or a count/, () => officeRoom().book(office())],
    ['UNBOUNDED', /endsAt or a count/, () => officeRoom().allows(office())],
    ['INVALID_ARGUMENT', /^id is "1"/, () => officeRoom().cancel('1')],
    ['INVALID_ARGUMENT', /^id is undefined/, () => officeRoom().cancel()],
  ])('refuses with %s %s', (code, message, call) => expectRefusal(code, call, message))
})

describe('limits', () => {
  const seconds = (options?) => new Schedule({ startsAt: '2027-01-04', duration: 'PT1S' }).repeatSecondly(options)

  it('refuse a search that finds no end to a span', () => {
    const room = new Availability({ open: seconds() })
    expect(room.freeBetween('2027-01-04', '2027-01-11')).toHaveLength(1)
    expectRefusal('LIMIT_EXCEEDED', () => room.freeBetween('2027-01-04', '2127-01-04'), /shorter time/)
  })

  it('count the work of exception rules, which finds a little each day', () => {
    const open = seconds().addExceptionRule(`FREQ=SECONDLY;BYHOUR=${[...Array(23).keys()]}`)
    const room = new Availability({
      open,
      busy: [from('2027-01-01', 'PT2H', { timeZone: 'UTC' }).repeatDaily({ timeOfDay: '23:00' })],
    })
    expectRefusal('LIMIT_EXCEEDED', () => room.freeBetween('2027-01-04', '2127-01-04'))
  })

  it('are not put off by a trickle of results', () => {
    const room = new Availability({ open: seconds(), busy: [from('2027-01-04', 'PT1S').repeatWeekly('monday')] })
    expectRefusal('LIMIT_EXCEEDED', () => room.freeBetween('2027-01-04', '9999-01-01'), /shorter time/)
  })

  it('refuse more than 5,000,000 free spans', () => {
    const room = new Availability({ open: seconds({ interval: 2 }) })
    expectRefusal('LIMIT_EXCEEDED', () => room.freeBetween('2027-01-04', '2028-01-04'), /5000000 free spans/)
  })

  it('refuse a huge request at its first closed occurrence, or else as too large, and book nothing', () => {
    expect(refusal(officeRoom().book(seconds({ count: 2e9 })))).toBe('closed 01-04T01:00 01-04T01:00')
    const room = new Availability({ open: always() })
    expectRefusal('LIMIT_EXCEEDED', () => room.allows(seconds({ count: 2e9 })))
    expectRefusal('LIMIT_EXCEEDED', () => room.book(seconds({ count: 1_000_001 })), /at most 1000000 booked spans/)
    expect(room.book(onMonday('00:00', '23:00'))).toEqual({ ok: true, id: 1 })
  })

  it('leave nothing behind of a request that overlaps itself', () => {
    const room = new Availability({ open: always(), capacity: 60 })
    expectRefusal('LIMIT_EXCEEDED', () => room.book(seconds({ count: 2e9, duration: 'PT1M' })))
    expect(room.freeBetween('2027-01-01', '2028-01-01')).toHaveLength(1)
    for (let count = 0; count < 60; count++) expect(room.book(span('2027-01-01', '2028-01-01')).ok).toBe(true)
  })
})
