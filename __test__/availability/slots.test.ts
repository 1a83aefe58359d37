import { Availability, findSlots, Schedule } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, utcSpans } from '../support'
import { always, clockTimes, from, localSpans, office, officeRoom, onMonday, span } from './support'

const onDay = (participants, options?) =>
  findSlots({ participants, from: '2027-01-04', to: '2027-01-05', duration: 'PT1H', ...options })
const hours = (slots) => clockTimes(slots).map((time) => time.slice(0, 5))
const allHours = (timeZone, options) => onDay([new Availability({ open: always(timeZone) })], options)

describe('slots', () => {
  it('are plain data that can be booked', () => {
    const room = officeRoom()
    const [first, second] = onDay([room])
    const [startsAt, endsAt] = [new Date('2027-01-04T08:00Z'), new Date('2027-01-04T09:00Z')]
    expect(first).toStrictEqual({ startMs: +startsAt, endMs: +endsAt, startsAt, endsAt, participants: [0] })
    expect(second.participants).not.toBe(first.participants)
    expect(room.book(JSON.parse(JSON.stringify(first))).ok).toBe(true)
    expect(onDay([room])[0]).toEqual(second)
  })

  it('lie inside the window, on a grid that does not depend on it', () => {
    const window = { from: '2027-01-04T09:00:00.001', to: '2027-01-04T12:59' }
    expect(hours(onDay([officeRoom()], window))).toEqual(['10:00', '11:00'])
  })

  it('say who is free, for all, any or some', () => {
    const people = ['Europe/Rome', 'America/New_York', 'Europe/London'].map(
      (zone) => new Availability({ open: office(zone) }),
    )
    const who = (require) =>
      onDay(people, { require, step: 'PT3H' }).map((slot) => `${hours([slot])} ${slot.participants}`)
    expect(who('all')).toEqual(['15:00 0,1,2'])
    expect(who(2)).toEqual(['12:00 0,2', '15:00 0,1,2'])
    expect(who('any')).toEqual(['09:00 0', '12:00 0,2', '15:00 0,1,2', '18:00 1', '21:00 1'])
  })

  it('need the same person for the whole slot', () => {
    const shift = (start) => new Availability({ open: from(`2027-01-04T${start}`, 'PT30M').repeatDaily() })
    expect(onDay([shift('09:00'), shift('09:30')], { require: 'any' })).toEqual([])
  })

  it('can be sought among a thousand participants', () => {
    const people = Array.from({ length: 1000 }, (_, index) =>
      officeRoom({ busy: index === 7 ? [onMonday('10:00', '17:00')] : [] }),
    )
    expect(onDay(people, { timeZone: '+01:00' }).map((slot) => slot.participants)).toEqual([[...people.keys()]])
  })
})

describe('buffers', () => {
  const buffers = { bufferBefore: 'PT15M', bufferAfter: 'PT1H' }

  it('keep clear of bookings, and may reach outside open hours', () => {
    const room = officeRoom()
    room.book(onMonday('12:00', '13:00'))
    expect(hours(onDay([room], buffers))).toEqual(['09:00', '10:00', '14:00', '15:00', '16:00'])
  })

  it('see busy time outside the window and the open hours', () => {
    const room = officeRoom({ busy: [onMonday('08:00', '08:46'), from('2027-01-01T12:59', 'PT1M').repeatDaily()] })
    expect(hours(onDay([room], { ...buffers, from: '2027-01-04T09:00', to: '2027-01-04T12:00' }))).toEqual(['10:00'])
  })

  it('ignore bookings that leave room', () => {
    const room = officeRoom({ capacity: 2 })
    room.book(onMonday('12:00', '13:00'))
    expect(onDay([room], buffers)).toHaveLength(8)
  })
})

describe('the grid', () => {
  const NEW_YORK = 'America/New_York'

  it(`is the first participant's, or that of timeZone`, () => {
    const people = [new Availability({ open: office('Asia/Kolkata') }), officeRoom()]
    expect(hours(onDay(people))).toEqual(['09:30', '10:30', '11:30'])
    expect(hours(onDay(people, { timeZone: 'Europe/Rome' }))).toEqual(['09:00', '10:00', '11:00'])
  })

  it('stays on the wall clock when an hour is skipped', () => {
    const slots = allHours(NEW_YORK, { from: '2027-03-14', to: '2027-03-14T07:00', step: 'PT2H' })
    expect(clockTimes(slots, NEW_YORK)).toEqual(['00:00-05:00', '04:00-04:00', '06:00-04:00'])
  })

  it('offers a repeated hour twice', () => {
    const slots = allHours(NEW_YORK, { from: '2027-11-07', to: '2027-11-07T03:00' })
    expect(clockTimes(slots, NEW_YORK)).toEqual(['00:00-04:00', '01:00-04:00', '01:00-05:00', '02:00-05:00'])
  })

  it('starts again each midnight', () => {
    const slots = allHours('Europe/Rome', { from: '2027-01-04T12:00', to: '2027-01-05T12:00', step: 'PT7H' })
    expect(hours(slots)).toEqual(['14:00', '21:00', '00:00', '07:00'])
  })

  it('gives whole days, even one without a midnight', () => {
    const slots = allHours('America/Santiago', { from: '2024-09-07', to: '2024-09-10', duration: 'P1D' })
    expect(localSpans(slots, 'America/Santiago')).toEqual([
      '09-07T00:00 09-08T01:00',
      '09-08T01:00 09-09T00:00',
      '09-09T00:00 09-10T00:00',
    ])
  })

  it('counts longer steps from the first day of the window', () => {
    const slots = allHours('Europe/Rome', { from: '2027-03-20', to: '2027-04-09', duration: 'P1W' })
    expect(localSpans(slots)).toEqual(['03-20T00:00 03-27T00:00', '03-27T00:00 04-03T00:00'])
  })

  it('finds a day-long slot that ends before that of an earlier start', () => {
    const room = new Availability({ open: always(NEW_YORK), busy: [span('2027-11-08T01:15', '2027-11-09')] })
    const slots = onDay([room], { from: '2027-11-07T01:00', to: '2027-11-09', duration: 'P1D', step: 'PT30M' })
    expect(clockTimes(slots, NEW_YORK)).toEqual(['01:00-04:00', '01:00-05:00'])
  })
})

describe('a window of centuries', () => {
  const FAR = { to: '9999-01-01' }
  const everySecond = () => new Schedule({ startsAt: '2027-01-01', duration: 'PT1S' }).repeatSecondly()

  it('is read no further than the limit needs', () => {
    const cancelled = everySecond().addExceptionRule('FREQ=SECONDLY')
    const room = new Availability({ open: everySecond(), busy: [cancelled] })
    expect(clockTimes(onDay([room], { ...FAR, limit: 2 }), 'UTC')).toEqual(['00:00+00:00', '01:00+00:00'])
    expect(onDay([room], { ...FAR, limit: 0 })).toEqual([])
  })

  it('is crossed in one jump while someone is away', () => {
    const people = [new Availability({ open: everySecond() }), officeRoom({ busy: [span('2027-01-01', '2527-01-01')] })]
    expect(utcSpans(onDay(people, { ...FAR, limit: 1 }))).toEqual(['2527-01-01T08:00:00Z 2527-01-01T09:00:00Z'])
  })

  it('gives nothing for people who never meet', () => {
    const people = ['Asia/Tokyo', 'America/New_York'].map((zone) => new Availability({ open: office(zone) }))
    expect(onDay(people, { to: '2527-01-01', limit: 1 })).toEqual([])
  })

  it('is refused when it holds too many slots, or too much work for none', () => {
    expectRefusal('LIMIT_EXCEEDED', () => allHours('UTC', { ...FAR, step: 'PT1S' }), /5000000 slots: give a limit/)
    const flicker = new Schedule({ startsAt: '2027-01-01', duration: 'PT1S' }).repeatSecondly({ interval: 2 })
    expectRefusal(
      'LIMIT_EXCEEDED',
      () => onDay([new Availability({ open: flicker })], { ...FAR, step: 'PT1S' }),
      /steps/,
    )
    const crowd = new Array(1000).fill(officeRoom())
    expectRefusal('LIMIT_EXCEEDED', () => onDay(crowd, { ...FAR, step: 'PT1S' }), /participants in all the slots/)
  })

  it('may be all of time, with the longest of durations', () => {
    const longest = { weeks: 520_000 }
    const options = { from: -8.64e15, to: 8.64e15, bufferBefore: longest, bufferAfter: longest, limit: 1 }
    expect(localSpans(onDay([officeRoom()], options))).toEqual(['01-04T09:00 01-04T10:00'])
    expect(onDay([officeRoom()], { ...options, duration: longest })).toEqual([])
  })
})

it.each([
  ['INVALID_ARGUMENT', /^participants is an empty array/, { participants: [] }],
  ['INVALID_ARGUMENT', /^participants\[0\] is .*give an Availability/, { participants: [office()] }],
  ['INVALID_ARGUMENT', /did you mean timeZone/, { timezone: 'UTC' }],
  ['INVALID_TIME_ZONE', /^timeZone is "Mars"/, { timeZone: 'Mars' }],
  ['INVALID_TIME', /^to is undefined/, { to: undefined }],
  ['INVALID_RANGE', /^to is/, { to: '2027-01-03' }],
  ['INVALID_ARGUMENT', /^duration is 30: a bare number/, { duration: 30 }],
  ['INVALID_ARGUMENT', /^duration is "PT0S"/, { duration: 'PT0S' }],
  ['INVALID_ARGUMENT', /^step is "PT0S"/, { step: 'PT0S' }],
  ['INVALID_ARGUMENT', /^bufferAfter .*negative/, { bufferAfter: '-PT1H' }],
  ['INVALID_ARGUMENT', /^require is 0/, { require: 0 }],
  ['INVALID_ARGUMENT', /^require is 2: .* from 1 to 1/, { require: 2 }],
  ['INVALID_ARGUMENT', /^require is "most"/, { require: 'most' }],
  ['INVALID_ARGUMENT', /^limit is -1/, { limit: -1 }],
])('findSlots refuses with %s %s', (code, message, options) => {
  expectRefusal(code, () => onDay([officeRoom()], options), message)
})
