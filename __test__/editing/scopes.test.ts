import { Availability, describe as inWords, toForm } from 'ostinato'
import { fromIceCube, toIceCube } from 'ostinato/ruby'
import { describe, expect, it } from 'vitest'
import { expectRefusal } from '../support'
import { ids, march, pilates, stored, walls } from './support'

const labels = (schedule) => schedule.occurrences().map(({ label }) => label)

describe("'this'", () => {
  it("keeps a field as its own even if it is null or the series'", () => {
    const schedule = pilates({ count: 3 })
    const [first, second, third] = ids(schedule)
    schedule.edit(first, { label: 'Pilates' }).edit(second, { label: null })
    expect(labels(stored(schedule).edit(third, { scope: 'all', label: 'Barre' }))).toEqual([
      'Pilates',
      undefined,
      'Barre',
    ])
  })

  it('changes a merged occurrence in every series that gives it', () => {
    const schedule = march().repeatDaily({ count: 2 }).repeatWeekly('mon', { count: 1 })
    const { id } = schedule.first()
    expect(walls(stored(schedule.edit(id, { startsAt: '2027-03-09' })).occurrences())).toBe('03-02T00:00 03-09T00:00')
    expect(walls(stored(schedule.cancel(id)).occurrences())).toBe('03-02T00:00')
    expect(schedule.restore(id).toJSON().version).toBe(1)
  })

  it('turns a timed occurrence into a whole day, and back', () => {
    const schedule = pilates()
    const { id } = schedule.first()
    expect(schedule.edit(id, { allDay: true }).occurrence(id).toJSON()).toMatchObject({
      startsAt: '2027-03-01T00:00:00+01:00',
      endsAt: '2027-03-02T00:00:00+01:00',
      allDay: true,
    })
    expect(schedule.edit(id, { startsAt: '2027-03-02T08:00' }).occurrence(id).toJSON()).toMatchObject({
      endsAt: '2027-03-02T09:00:00+01:00',
      allDay: false,
    })
  })

  it('can move an occurrence out of a closure, or onto an older exception', () => {
    const { id } = pilates().first()
    const schedule = pilates().addExclusion({ startsAt: '2027-03-01', endsAt: '2027-03-02' }).addException('2027-03-03')
    expect(walls([schedule.edit(id, { startsAt: '2027-03-03T10:00' }).first()])).toBe('03-03T10:00')
    expect(schedule.addException('2027-03-03T10:00').occurrence(id)).toBeUndefined()
  })

  it('is every scope of a one-off', () => {
    const schedule = march().addOccurrence('2027-03-02T10:00')
    const { id } = schedule.first()
    expect(walls(schedule.edit(id, { scope: 'all', startsAt: '2027-03-03T10:00' }).occurrences())).toBe('03-03T10:00')
    expect(walls(schedule.cancel(id, { scope: 'following' }).restore(id).occurrences())).toBe('03-02T10:00')
    expectRefusal('INVALID_ARGUMENT', () => schedule.edit(id, { scope: 'all', rule: 'FREQ=DAILY' }), /one-off/)
  })

  it('leaves the slot that it frees to whatever comes later', () => {
    const schedule = pilates({ count: 1 })
    schedule
      .edit(schedule.first(), { startsAt: '2027-03-02T09:30' })
      .addOccurrence('2027-03-01T09:30', { label: 'Barre' })
    expect(labels(stored(schedule))).toEqual(['Barre', 'Pilates'])
  })
})

describe("'following'", () => {
  it("is 'all' from the first occurrence, and then id renames the series", () => {
    const schedule = pilates()
    const before = ids(schedule)
    schedule.edit(before[0], { scope: 'following', id: 'new' })
    expect([stored(schedule).series.map(({ id }) => id), ids(stored(schedule))]).toEqual([['new'], before])
  })

  it('counts a cancelled first occurrence, which can still be restored', () => {
    const schedule = pilates({ count: 3 })
    const [first, second] = ids(schedule)
    schedule.cancel(first).edit(second, { scope: 'following', label: 'Barre' })
    expect(labels(stored(schedule).restore(first))).toEqual(['Pilates', 'Barre', 'Barre'])
  })

  it('keeps ids apart where the halves come to overlap', () => {
    const schedule = march().repeatDaily({ id: 'a', count: 4 })
    schedule.edit(ids(schedule)[2], { scope: 'following', startsAt: '2027-03-01' })
    expect(walls(schedule.occurrences())).toBe('03-01T00:00 03-01T00:00 03-02T00:00 03-02T00:00')
    expect(new Set(ids(stored(schedule))).size).toBe(4)
  })
})

describe('dragging a whole series', () => {
  const dragged = (rule, startsAt, pick = 1) => {
    const schedule = march({ startsAt: '2027-03-01T09:00' }).repeat(rule)
    return stored(schedule.edit(schedule.first(9)[pick], { scope: 'all', startsAt }))
  }

  it.each([
    [
      'FREQ=DAILY;INTERVAL=2;UNTIL=20270305',
      '2027-03-04T23:00',
      'FREQ=DAILY;INTERVAL=2;UNTIL=20270306',
      '03-02T23:00 03-04T23:00 03-06T23:00',
    ],
    [
      'FREQ=WEEKLY;BYDAY=MO,TH;COUNT=3',
      '2027-03-02T09:00',
      'FREQ=WEEKLY;BYDAY=MO,TU;COUNT=3',
      '03-01T09:00 03-02T09:00 03-08T09:00',
    ],
    ['FREQ=WEEKLY;COUNT=2', '2027-03-07T08:00', 'FREQ=WEEKLY;COUNT=2', '02-28T08:00 03-07T08:00'],
    [
      'FREQ=MONTHLY;BYMONTHDAY=10;COUNT=2',
      '2027-05-20T09:00',
      'FREQ=MONTHLY;BYMONTHDAY=20;COUNT=2',
      '04-20T09:00 05-20T09:00',
    ],
    [
      'FREQ=MONTHLY;BYDAY=-1FR;COUNT=2',
      '2027-04-27T09:00',
      'FREQ=MONTHLY;BYDAY=-1TU;COUNT=2',
      '03-30T09:00 04-27T09:00',
    ],
    [
      'FREQ=MONTHLY;BYDAY=-1FR;COUNT=2',
      '2027-04-20T09:00',
      'FREQ=MONTHLY;BYDAY=3TU;COUNT=2',
      '03-16T09:00 04-20T09:00',
    ],
    [
      'FREQ=YEARLY;BYMONTH=5;BYDAY=2SU;COUNT=2',
      '2028-06-18T09:00',
      'FREQ=YEARLY;BYMONTH=6;BYDAY=3SU;COUNT=2',
      '06-20T09:00 06-18T09:00',
    ],
    [
      'FREQ=MONTHLY;BYDAY=MO,FR;BYSETPOS=-1;COUNT=2',
      '2027-04-30T17:00',
      'FREQ=MONTHLY;BYDAY=MO,FR;BYSETPOS=-1;COUNT=2',
      '03-29T17:00 04-30T17:00',
    ],
  ])('rewrites %s for %s', (rule, startsAt, rewritten, starts) => {
    const schedule = dragged(rule, startsAt)
    expect([String(schedule.series[0].rule), walls(schedule.occurrences())]).toEqual([rewritten, starts])
  })

  it.each([
    ['a day that the series has already', 'FREQ=WEEKLY;BYDAY=MO,TH', '2027-03-08T09:00'],
    ['a day that some months lack', 'FREQ=MONTHLY;BYMONTHDAY=10', '2027-05-31T09:00'],
    ['one of several days of the month', 'FREQ=MONTHLY;BYMONTHDAY=1,15', '2027-03-16T09:00'],
    ['one of several times of day', 'FREQ=DAILY;BYHOUR=9,17', '2027-03-01T18:00'],
  ])('asks for a rule for %s', (_, rule, startsAt) => {
    expectRefusal('UNSUPPORTED', () => dragged(rule, startsAt), /as rule/)
  })

  it('takes timed exceptions along as cancellations, and leaves whole days and other series alone', () => {
    const schedule = pilates()
      .addOccurrence('2027-03-04T09:30')
      .addException('2027-03-04T09:30')
      .addException('2027-03-08')
      .addException('2027-03-11T11:00')
    schedule.edit(schedule.first(), { scope: 'all', startsAt: '2027-03-01T11:00' })
    expect(walls(stored(schedule).occurrences())).toBe('03-01T11:00 03-11T11:00 03-15T11:00 03-18T11:00')
    expect(walls([schedule.restore(schedule.series[0].cancelled[0]).first(2)[1]])).toBe('03-04T11:00')
  })

  it('keeps a moved occurrence whose original start comes to fall on an excepted day', () => {
    const schedule = march().repeatWeekly('mon', { count: 2 }).addException('2027-03-09')
    schedule
      .edit(schedule.last(), { startsAt: '2027-03-11T12:00' })
      .edit(schedule.first(), { scope: 'all', startsAt: '2027-03-02' })
    expect(walls(stored(schedule).occurrences())).toBe('03-02T00:00 03-11T12:00')
    expect(schedule.occurrence(schedule.last().id)).toEqual(schedule.last())
    expect(walls(schedule.addException('2027-03-09T00:00').occurrences())).toBe('03-02T00:00')
  })

  it('moves a start that was the first occurrence, from which a later rule runs', () => {
    const schedule = march().repeatWeekly('mon')
    schedule.edit(schedule.first(), { scope: 'all', startsAt: '2027-03-03T09:00' })
    expect(walls(schedule.edit(schedule.first(), { scope: 'all', rule: 'FREQ=MONTHLY;COUNT=2' }).occurrences())).toBe(
      '03-03T09:00 04-03T09:00',
    )
  })

  it('leaves its hour to an occurrence that was put at a time, when the series becomes all-day', () => {
    const schedule = pilates({ count: 2 })
    schedule.edit(schedule.first(), { duration: 'PT2H' }).edit(schedule.last(), { startsAt: '2027-03-05T12:00' })
    schedule.edit(schedule.first(), { scope: 'all', allDay: true })
    expect(schedule.occurrences().map(({ allDay, startMs, endMs }) => [allDay, (endMs - startMs) / 3_600_000])).toEqual(
      [
        [true, 24],
        [false, 1],
      ],
    )
  })

  it('keeps, under a new rule, the edits whose dates still have an occurrence', () => {
    const schedule = pilates()
    const all = ids(schedule)
    schedule.edit(all[1], { label: 'Thursday' }).edit(all[2], { label: 'Monday' }).cancel(all[4])
    schedule.edit(all[0], { scope: 'all', rule: 'FREQ=WEEKLY;BYDAY=MO;COUNT=4', startsAt: '2027-03-01T18:00' })
    expect([walls(schedule.occurrences()), labels(schedule)]).toEqual([
      '03-01T18:00 03-08T18:00 03-22T18:00',
      ['Pilates', 'Monday', 'Pilates'],
    ])
  })
})

describe('a refusal changes nothing', () => {
  const cancelled = ids(pilates({ id: 'a' }))[3]
  const start = () => pilates({ id: 'a' }).addException('2027-03-04T09:30').cancel(cancelled)
  it.each([
    ['an unknown target', 'INVALID_ARGUMENT', 'a.1', { label: 'B' }, /no occurrence has that id/],
    ['a cancelled target', 'INVALID_ARGUMENT', cancelled, { label: 'B' }, /cancelled/],
    ['a time as the target', 'INVALID_ARGUMENT', new Date(0), {}, /give an occurrence/],
    ['an unknown scope', 'INVALID_ARGUMENT', undefined, { scope: 'future' }, /^scope/],
    ['a rule for one occurrence', 'INVALID_ARGUMENT', undefined, { rule: 'FREQ=DAILY' }, /'following' or 'all'/],
    ["an id with 'all'", 'INVALID_ARGUMENT', undefined, { scope: 'all', id: 'b' }, /'following'/],
    [
      'a repeated id',
      'INVALID_ARGUMENT',
      undefined,
      { scope: 'following', id: 'a', startsAt: '2027-03-18T10:00' },
      /another series/,
    ],
    ['a bad rule', 'INVALID_RULE', undefined, { scope: 'all', rule: 'FREQ=OFTEN' }, /FREQ/],
    ['a retiming with no rule', 'UNSUPPORTED', undefined, { scope: 'all', startsAt: '2027-03-15T09:30' }, /as rule/],
  ])('for %s', (_, code, target, options, message) => {
    const schedule = start()
    expectRefusal(code, () => schedule.edit(target ?? schedule.last(), options), message)
    expect(schedule.toJSON()).toEqual(start().toJSON())
  })
})

describe('an edited schedule', () => {
  const edited = () => {
    const schedule = pilates({ id: 'a', count: 4 })
    const all = ids(schedule)
    return schedule.cancel(all[1]).edit(all[2], { startsAt: '2027-03-09T12:00' })
  }

  it('leaves its clones, iterators and occurrences as they were', () => {
    const schedule = edited()
    const [copy, iterator, first] = [schedule.clone(), schedule.iterate(), schedule.first()]
    schedule.cancel(schedule.last()).edit(first, { scope: 'all', label: 'Barre' })
    expect([copy.equals(edited()), [...iterator].length, first.label]).toEqual([true, 3, 'Pilates'])
  })

  it('is described with each cancellation in the sentence of its series', () => {
    expect(inWords(edited())).toContain(
      '4 times in all, except on March 4, 2027 at 9:30 AM. Pilates: the occurrence on March 8',
    )
  })

  it('opens and blocks the right times', () => {
    const room = Availability.fromJSON(JSON.stringify(new Availability({ open: edited() })))
    expect(room.freeBetween('2027-03-01', '2027-04-01').map(({ startMs }) => startMs)).toEqual([
      ...edited().timestampsBetween(0, 2e12),
    ])
  })

  it('goes to ice_cube with the same starts, and does not fit a form', () => {
    expect(walls(fromIceCube(toIceCube(edited())).occurrences())).toBe('03-01T09:30 03-09T12:00 03-11T09:30')
    expectRefusal('UNSUPPORTED', () => toForm(edited()), /cancelled occurrences/)
    expectRefusal('UNSUPPORTED', () => toForm(march().repeatDaily({ data: 1 })), /hold data/)
  })

  it('is refused as rule lines if they would merge two of its series', () => {
    expectRefusal(
      'UNSUPPORTED',
      () => march().repeatDaily({ id: 'a' }).repeatWeekly('mon').toICal(),
      /occur at one time/,
    )
  })
})
