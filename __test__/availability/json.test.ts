import { copyFileSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Availability, findSlots, loadTimeZones, ScheduleError } from 'ostinato'
import { describe, expect, it, onTestFinished } from 'vitest'
import { expectRefusal, fc, utcSpans } from '../support'
import { CHECKOUT, newFolder } from '../support/projects'
import { always, clockTimes, from, localSpans, MONDAY, office, officeRoom, onMonday, span } from './support'

// Frozen: every later release must read this file as it is.
const SAMPLE = readFileSync(new URL('samples/version-1.json', import.meta.url), 'utf8')
const reloaded = (room) => Availability.fromJSON(JSON.stringify(room))

/** The sample with the value at a path replaced. */
function edited(path, value) {
  const json = JSON.parse(SAMPLE)
  path.slice(0, -1).reduce((inner, key) => inner[key], json)[path.at(-1)] = value
  return json
}

describe('version 1', () => {
  it('opens, and is written as it was', () => {
    const room = Availability.fromJSON(SAMPLE)
    expect(utcSpans(room.freeBetween('2027-10-31', '2027-11-01'))).toEqual([
      '2027-10-30T22:00:00Z 2027-10-31T00:15:00Z',
      '2027-10-31T01:15:00Z 2027-10-31T09:30:00.500Z',
      '2027-10-31T10:00:00Z 2027-10-31T13:00:00Z',
      '2027-10-31T14:00:00Z 2027-10-31T15:00:00Z',
    ])
    expect(room.toJSON()).toStrictEqual(JSON.parse(SAMPLE))
  })

  it('keeps ids, and gives none again that was cancelled', () => {
    const room = Availability.fromJSON(SAMPLE)
    expect([room.cancel(5), room.cancel(6), room.book(onMonday('09:00', '10:00')).id]).toEqual([true, false, 7])
    room.cancel(7)
    expect(reloaded(room).book(onMonday('09:00', '10:00')).id).toBe(8)
  })

  it('keeps bookings that no longer fit', () => {
    const room = officeRoom({ capacity: 2 })
    const ids = [room.book(onMonday('09:00', '10:00')).id, room.book(onMonday('09:00', '10:00')).id]
    const smaller = Availability.fromJSON({ ...room.toJSON(), capacity: 1 })
    expect(ids.map((id) => smaller.cancel(id) && smaller.allows(onMonday('09:00', '10:00')))).toEqual([false, true])
  })

  it('stores busy time that reaches beyond the calendar', () => {
    const [startMs, endMs] = [Date.parse('2027-01-04T10:00Z'), Date.parse('2027-01-04T11:00Z')]
    const room = officeRoom({ busy: [span(-8.64e15, startMs), span(endMs, 8.64e15), span(8e15, 8.1e15)] })
    expect(localSpans(reloaded(room).freeBetween(-8.64e15, 8.64e15))).toEqual(['01-04T11:00 01-04T12:00'])
  })
})

describe('bad JSON', () => {
  it.each([
    ['UNSUPPORTED', /^version is 2/, ['version'], 2],
    ['INVALID_FORMAT', /^version is undefined/, ['version'], undefined],
    ['INVALID_FORMAT', /unknown key "colour"/, ['colour'], 'red'],
    ['INVALID_FORMAT', /^open is undefined/, ['open'], undefined],
    ['INVALID_FORMAT', /^open.series\[0\].rule/, ['open', 'series', 0, 'rule'], 'FREQ=OFTEN'],
    ['INVALID_FORMAT', /^capacity is "2"/, ['capacity'], '2'],
    ['INVALID_FORMAT', /^nextId is undefined/, ['nextId'], undefined],
    ['INVALID_FORMAT', /^busy is an object/, ['busy'], {}],
    ['INVALID_FORMAT', /^busy\[0\].endsAt/, ['busy', 0, 'endsAt'], '2027-01-01T00:00:00'],
    ['INVALID_FORMAT', /^busy\[1\] has the unknown key "startsAt"/, ['busy', 1, 'startsAt'], '2027-01-01T00:00:00'],
    ['INVALID_TIME_ZONE', /^busy\[1\].schedule.timeZone/, ['busy', 1, 'schedule', 'timeZone'], 'Mars'],
    ['INVALID_FORMAT', /^bookings\[0\] is null/, ['bookings', 0], null],
    ['INVALID_FORMAT', /^bookings\[0\].startsAt is 0/, ['bookings', 0, 'startsAt'], 0],
    ['INVALID_FORMAT', /^bookings\[1\].id is 2: an earlier/, ['bookings', 1, 'id'], 2],
    ['INVALID_FORMAT', /^bookings\[1\].id is 7: .*nextId/, ['bookings', 1, 'id'], 7],
    ['INVALID_FORMAT', /^bookings\[1\].schedule is endless/, ['bookings', 1, 'schedule'], office().toJSON()],
    [
      'LIMIT_EXCEEDED',
      /booked spans/,
      ['bookings', 1, 'schedule', 'series', 0, 'rule'],
      'FREQ=SECONDLY;COUNT=2000000000',
    ],
  ])('is refused with %s %s', (code, message, path, value) => {
    expectRefusal(code, () => Availability.fromJSON(edited(path, value)), message)
  })

  it('is refused when it is something else', () => {
    for (const other of [undefined, null, '', '[]', SAMPLE.slice(0, 200), office().toJSON()]) {
      expectRefusal('INVALID_FORMAT', () => Availability.fromJSON(other))
    }
  })

  it('cannot make ids repeat by counting past what a number holds', () => {
    const room = Availability.fromJSON(edited(['nextId'], Number.MAX_SAFE_INTEGER))
    expectRefusal('LIMIT_EXCEEDED', () => room.book(onMonday('09:00', '10:00')), /^nextId/)
  })

  it('is either refused or usable, whatever is done to it', () => {
    const pathsIn = (value) =>
      typeof value === 'object'
        ? Object.entries(value).flatMap(([key, inner]) => [[key], ...pathsIn(inner).map((path) => [key, ...path])])
        : []
    const paths = pathsIn(JSON.parse(SAMPLE))
    const ownValues = paths.map((path) => path.reduce((inner, key) => inner[key], JSON.parse(SAMPLE)))
    const extremes = [
      undefined,
      2 ** 31,
      2 ** 53,
      '0001-01-01T00:00',
      '+010000-01-01T00:00',
      '2027-03-28T02:30 last',
      'P9999W',
    ]
    const aValue = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(...ownValues), fc.constantFrom(...extremes))
    const damaged = fc.oneof(
      fc.tuple(fc.constantFrom(...paths), aValue).map(([path, value]) => edited(path, value)),
      fc
        .tuple(fc.nat(SAMPLE.length), fc.constantFrom(...'019-:"{[ ', ''))
        .map(([at, typed]) => SAMPLE.slice(0, at) + typed + SAMPLE.slice(at + 1)),
    )
    let opened = 0
    const check = (json) => {
      let room: Availability
      try {
        room = Availability.fromJSON(json)
      } catch (error) {
        expect(error).toBeInstanceOf(ScheduleError)
        return
      }
      opened++
      expect(reloaded(room).freeBetween('2027-10-01', '2027-12-01')).toEqual(
        room.freeBetween('2027-10-01', '2027-12-01'),
      )
    }
    fc.assert(fc.property(damaged, check), { numRuns: 10 * fc.readConfigureGlobal().numRuns })
    expect(opened).toBeGreaterThan(50)
  })
})

describe('new zone rules', () => {
  /** Until the test ends, `zone` has the rules of another. */
  function changeRules(zone, like) {
    const folder = newFolder()
    mkdirSync(join(folder, zone, '..'))
    copyFileSync(join(CHECKOUT, 'data/zones/updates', like), join(folder, zone))
    onTestFinished(() => loadTimeZones('bundled'))
    loadTimeZones(folder)
  }

  it('move the instants and not the meetings, whether it is alive or stored', () => {
    const alive = officeRoom({ busy: [onMonday('12:00', '13:00')] })
    alive.book(onMonday('09:00', '10:00'))
    alive.book(from('2027-01-04T16:00', 'PT1H').repeatDaily({ count: 2 }))
    const stored = JSON.stringify(alive)
    changeRules('Europe/Rome', 'Asia/Tehran')
    for (const room of [alive, Availability.fromJSON(stored)]) {
      const slots = findSlots({ participants: [room], from: MONDAY[0], to: MONDAY[1], duration: 'PT2H' })
      expect(clockTimes(slots)).toEqual(['10:00+03:30', '14:00+03:30'])
      expect(JSON.stringify(room)).toBe(stored)
      expect([room.cancel(1), room.cancel(2)]).toEqual([true, true])
      expect(localSpans(room.freeBetween(...MONDAY))).toEqual(['01-04T09:00 01-04T12:00', '01-04T13:00 01-04T17:00'])
    }
  })

  it('reach a busy schedule in another zone', () => {
    const room = new Availability({ open: always(), busy: [office()] })
    expect(utcSpans(room.freeBetween(...MONDAY))[0]).toBe('2027-01-04T00:00:00Z 2027-01-04T08:00:00Z')
    changeRules('Europe/Rome', 'Asia/Tehran')
    expect(utcSpans(room.freeBetween(...MONDAY))[0]).toBe('2027-01-04T00:00:00Z 2027-01-04T05:30:00Z')
  })

  it('keep the length of a booking whose start they skip', () => {
    const room = new Availability({ open: always('Africa/Abidjan') })
    room.book(span('2027-03-28T01:30', '2027-03-28T02:00'))
    changeRules('Africa/Abidjan', 'Europe/Dublin')
    expect(room.toJSON().bookings).toEqual([{ id: 1, ...span('2027-03-28T02:30:00', '2027-03-28T03:00:00') }])
  })
})
