import { inspect } from 'node:util'
import { Agenda, loadTimeZones, Occurrence, Schedule } from 'ostinato'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { expectRefusal } from '../support'
import { cancelled, daily, moveRomeEast, once, show } from './support'

const MONDAY = ['2027-01-04T00:00Z', '2027-01-05T00:00Z'] as const
const idsOnMonday = (agenda) => agenda.occurrencesBetween(...MONDAY).map(({ id }) => id)

afterEach(() => vi.useRealTimers())

describe('occurrencesBetween', () => {
  it('keeps each schedule on its own clock', () => {
    const agenda = new Agenda()
      .set('Chicago', daily('2027-01-01T08:00', 'America/Chicago'))
      .set('Rome', daily('2027-01-01T14:30', 'Europe/Rome'))
    const due = agenda.occurrencesBetween('2027-03-13T00:00Z', '2027-03-15T00:00Z')
    expect(due.map(show)).toEqual([
      'Rome 2027-03-13T14:30:00+01:00',
      'Chicago 2027-03-13T08:00:00-06:00',
      'Chicago 2027-03-14T08:00:00-05:00',
      'Rome 2027-03-14T14:30:00+01:00',
    ])
    expect(due[0].occurrence).toBeInstanceOf(Occurrence)
    expect(due[0].occurrence.timeZone).toBe('Europe/Rome')
  })

  it('is half-open to the millisecond', () => {
    const at = Date.parse('2027-01-04T09:00Z')
    const agenda = new Agenda().set('a', once(at))
    const count = (from, to) => agenda.occurrencesBetween(at + from, at + to).length
    expect([count(0, 1), count(1, 999), count(-1, 0), count(0, 0), count(-1, 1)]).toEqual([1, 0, 0, 0, 1])
  })

  it('orders equal starts by when the id was added, then as the schedule does', () => {
    const nine = daily('2027-01-01T09:00')
    const agenda = new Agenda().set('c', nine).set('a', nine).set('b', nine)
    agenda.set('a', once('2027-01-04T09:00', { label: 'z' }).repeatDaily({ label: 'y' }))
    agenda.delete('c')
    agenda.set('c', nine)
    expect(agenda.occurrencesBetween(...MONDAY).map(({ id, occurrence }) => id + (occurrence.label ?? ''))).toEqual([
      'az',
      'ay',
      'b',
      'c',
    ])
  })

  it('finds what is under way, or wholly inside', () => {
    const agenda = new Agenda()
      .set('long', once('2026-12-01', { duration: { weeks: 10 } }))
      .set('short', once('2027-01-04T09:00', { duration: 'PT1H' }))
      .set('late', once('2027-01-04T23:30', { duration: 'PT1H' }))
    const ids = (match) => agenda.occurrencesBetween(...MONDAY, { match }).map(({ id }) => id)
    expect(ids('starting')).toEqual(['short', 'late'])
    expect(ids('overlapping')).toEqual(['long', 'short', 'late'])
    expect(ids('contained')).toEqual(['short'])
  })

  it('reaches both ends of time, in any order', () => {
    const agenda = new Agenda().set('first', once('0001-01-01T00:00')).set('last', once('9999-12-31T23:59:59'))
    expect(agenda.nextOccurrences(5, 8.64e15)).toEqual([])
    expect(agenda.occurrencesBetween(-8.64e15, 8.64e15).map(({ id }) => id)).toEqual(['first', 'last'])
    expect(agenda.nextOccurrences(5, 0).map(({ id }) => id)).toEqual(['last'])
    expect(agenda.nextOccurrences(5, -8.64e15).map(({ id }) => id)).toEqual(['first', 'last'])
  })

  it('gives more results than fit in one crossing', () => {
    const tick = new Schedule({ startsAt: '2027-01-01' }).repeatSecondly()
    const due = new Agenda().set('a', tick).set('b', tick).occurrencesBetween(MONDAY[0], '2027-01-04T03:00Z')
    expect(due).toHaveLength(21_600)
    expect(due.slice(-2).map(show)).toEqual(['a 2027-01-04T02:59:59+00:00', 'b 2027-01-04T02:59:59+00:00'])
  })
})

describe('nextOccurrences', () => {
  it('starts after now, strictly unless told otherwise', () => {
    vi.useFakeTimers({ now: Date.parse('2027-01-04T09:00Z') })
    const agenda = new Agenda().set('a', daily('2027-01-01T09:00'))
    expect(agenda.nextOccurrences(1).map(show)).toEqual(['a 2027-01-05T09:00:00+00:00'])
    expect(agenda.nextOccurrences(1, undefined, { inclusive: true }).map(show)).toEqual(['a 2027-01-04T09:00:00+00:00'])
    expect(agenda.nextOccurrences(0)).toEqual([])
  })

  it('stops where the schedules end, however many are asked for', () => {
    const never = new Schedule({ startsAt: '2027-01-01' }).repeat('FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30')
    const agenda = new Agenda().set('never', never).set('a', once('2500-01-01'))
    expect(agenda.nextOccurrences(10, 0)).toHaveLength(1)
    expect(agenda.nextOccurrences(Number.MAX_SAFE_INTEGER, 0)).toHaveLength(1)
    expect(new Agenda().nextOccurrences(10)).toEqual([])
  })

  it('takes only what it needs of a flood that follows a long calm', () => {
    const agenda = new Agenda<string | number>().set('calm', daily('2027-01-01T12:00'))
    const flood = new Schedule({ startsAt: '2029-01-01' }).repeatSecondly()
    for (let id = 0; id < 20_000; id++) agenda.set(id, flood)
    expect(agenda.nextOccurrences(733, 0).slice(-3).map(show)).toEqual([
      'calm 2028-12-31T12:00:00+00:00',
      '0 2029-01-01T00:00:00+00:00',
      '1 2029-01-01T00:00:00+00:00',
    ])
  })
})

describe('set and delete', () => {
  it('take a snapshot, which a change of zone data does not undo', () => {
    const schedule = daily('2027-01-01T09:00')
    const agenda = new Agenda().set('a', schedule)
    schedule.addException('2027-01-04').addOccurrence('2027-01-05T01:00')
    expect(idsOnMonday(agenda)).toEqual(['a'])
    loadTimeZones('bundled')
    expect(idsOnMonday(agenda)).toEqual(['a'])
    expect(idsOnMonday(agenda.set('a', schedule))).toEqual([])
  })

  it('treat ids as a Map does', () => {
    const ids = [1, '1', '__proto__', {}, NaN, undefined]
    const agenda = new Agenda()
    for (const id of [...ids, 1]) agenda.set(id, daily('2027-01-01'))
    expect(idsOnMonday(agenda)).toEqual(ids)
    expect([agenda.delete({}), agenda.delete(NaN), agenda.delete(NaN)]).toEqual([false, true, false])
    expect([agenda.has(1), agenda.has(NaN), agenda.size]).toEqual([true, false, 5])
    expect(inspect(agenda)).toBe('Agenda { size: 5 }')
  })

  it('keep 30,000 schedules in order while they come and go between queries', () => {
    const start = Date.parse(MONDAY[0])
    const agenda = new Agenda<number>()
    for (let id = 0; id < 30_000; id++) agenda.set(id, daily(start + id * 1000))
    const wrong = []
    for (let id = 0; id < 30_000; id += 2) {
      agenda.delete(id)
      agenda.set(-id - 1, daily(start + (id + 1) * 1000))
      const ids = agenda.occurrencesBetween(start + id * 1000, start + (id + 2) * 1000).map((due) => due.id)
      if (ids.join() !== [id + 1, -id - 1].join()) wrong.push(ids)
    }
    expect(wrong).toEqual([])
    expect(idsOnMonday(agenda)).toHaveLength(30_000)
  })
})

it('follows loadTimeZones', () => {
  const agenda = new Agenda()
    .set('utc', daily('2027-01-01T07:00'))
    .set('rome', daily('2027-01-01T09:00', 'Europe/Rome'))
  expect(idsOnMonday(agenda)).toEqual(['utc', 'rome'])
  moveRomeEast()
  expect(agenda.occurrencesBetween(...MONDAY).map(show)).toEqual([
    'rome 2027-01-04T09:00:00+03:30',
    'utc 2027-01-04T07:00:00+00:00',
  ])
})

describe('limits', () => {
  it('refuses more than five million results', () => {
    const agenda = new Agenda().set('a', new Schedule({ startsAt: '2027-01-01' }).repeatSecondly())
    expectRefusal('LIMIT_EXCEEDED', () => agenda.occurrencesBetween(0, 8e15), /5000000 results.*shorter window/)
    expectRefusal('LIMIT_EXCEEDED', () => agenda.nextOccurrences(5_000_001, 0), /5000000 results/)
    expect(agenda.nextOccurrences(2, 0)).toHaveLength(2)
  })

  it('answers around a schedule that is cancelled for ever, and names it when it cannot', () => {
    const agenda = new Agenda().set('void', cancelled('2027-01-01')).set('a', once('2027-01-04T09:00'))
    expect(idsOnMonday(agenda)).toEqual(['a'])
    expect(agenda.nextOccurrences(1, MONDAY[0]).map(({ id }) => id)).toEqual(['a'])
    expectRefusal('LIMIT_EXCEEDED', () => agenda.nextOccurrences(2, MONDAY[0]), /id is "void"/)
    expectRefusal('LIMIT_EXCEEDED', () => agenda.occurrencesBetween(0, 8e15), /id is "void"/)
    agenda.delete('void')
    expect(agenda.nextOccurrences(2, MONDAY[0]).map(({ id }) => id)).toEqual(['a'])
  })

  it('gives all schedules one budget of steps', () => {
    const schedule = cancelled('2027-01-01')
    expect(schedule.occurrencesBetween(...MONDAY)).toEqual([])
    const agenda = new Agenda<number>()
    for (let id = 0; id < 1000; id++) agenda.set(id, schedule)
    expectRefusal('LIMIT_EXCEEDED', () => idsOnMonday(agenda), /id is \d+/)
  })
})

describe('bad input', () => {
  const agenda = new Agenda().set('a', daily('2027-01-01'))

  it.each([
    ['INVALID_TIME', /from is "2027-01-04".*offset/, () => agenda.occurrencesBetween('2027-01-04', MONDAY[1])],
    ['INVALID_TIME', /to is .*offset/, () => agenda.occurrencesBetween(MONDAY[0], '2027-01-05T09:00')],
    ['INVALID_TIME', /after is .*offset/, () => agenda.nextOccurrences(1, '2027-01-04T09:00')],
    ['INVALID_TIME', /from is .*offset/, () => agenda.watch({ from: '2027-01-04T09:00' })],
    ['INVALID_RANGE', /cannot be before/, () => agenda.occurrencesBetween(MONDAY[1], MONDAY[0])],
    ['INVALID_ARGUMENT', /n is -1/, () => agenda.nextOccurrences(-1)],
    ['INVALID_ARGUMENT', /give a Schedule/, () => agenda.set('a', 'FREQ=DAILY')],
    ['INVALID_ARGUMENT', /give a Schedule/, () => agenda.set('b', daily('2027-01-01').toJSON())],
    ['INVALID_ARGUMENT', /unknown key "since"/, () => agenda.watch({ since: 0 })],
    ['INVALID_ARGUMENT', /AbortSignal/, () => agenda.watch({ signal: new AbortController() })],
    ['INVALID_ARGUMENT', /takes none/, () => new Agenda({ timeZone: 'UTC' })],
  ])('is refused with %s: %s', (code, message, call) => {
    expectRefusal(code, call, message)
    expect([agenda.size, idsOnMonday(agenda)]).toEqual([1, ['a']])
  })

  it('does not include text that names its zone', () => {
    expect(agenda.nextOccurrences(1, '2027-01-04T08:00[Asia/Tokyo]').map(show)).toEqual(['a 2027-01-04T00:00:00+00:00'])
  })
})
