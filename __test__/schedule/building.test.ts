import { Rule, Schedule } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, localDays, localStarts, utcSpans } from '../support'

/** From a Monday. */
const schedule = (options?) => new Schedule({ startsAt: '2027-01-04T09:00', ...options })
const fiveDays = (options?) => schedule().repeatDaily({ count: 5, duration: 'PT1H', ...options })
const daysOf = (built) => built.occurrences().map(({ startsAt }) => startsAt.getUTCDate())

describe('a new schedule', () => {
  it('is empty and finite', () => {
    expect(schedule().occurrences()).toEqual([])
    expect([schedule().first(), schedule().last(), schedule().isFinite]).toEqual([undefined, undefined, true])
  })

  it('prefers timeZone to the zone that its start carries, and keeps the instant', () => {
    const daily = schedule({ startsAt: '2027-01-04T09:00[Asia/Tokyo]', timeZone: 'Europe/Rome' }).repeatDaily()
    expect([daily.timeZone, ...localStarts(daily.first(1))]).toEqual(['Europe/Rome', '2027-01-04T01:00:00+01:00'])
  })

  it.each([
    ['INVALID_ARGUMENT', { startsAt: undefined }, /startsAt/],
    ['INVALID_ARGUMENT', { timezone: 'UTC' }, /did you mean timeZone/],
    ['INVALID_ARGUMENT', { nonexistentTime: 'reject' }, /"shift" or "skip"/],
    ['INVALID_ARGUMENT', { repeatedTime: 'both' }, /"first" or "last"/],
    ['INVALID_TIME', { endsAt: 'never' }, /endsAt is "never"/],
    ['INVALID_TIME_ZONE', { timeZone: 'Mars/Olympus' }, /timeZone is "Mars\/Olympus"/],
    ['INVALID_RANGE', { endsAt: '2027-01-03' }, /endsAt/],
  ])('throws %s for %o', (code, options, message) => expectRefusal(code, () => schedule(options), message))
})

describe('shortcuts', () => {
  it.each([
    ['repeatSecondly', [], ['2027-01-04T09:00:00', '2027-01-04T09:00:01', '2027-01-04T09:00:02']],
    ['repeatMinutely', [], ['2027-01-04T09:00:00', '2027-01-04T09:01:00', '2027-01-04T09:02:00']],
    ['repeatHourly', [], ['2027-01-04T09:00:00', '2027-01-04T10:00:00', '2027-01-04T11:00:00']],
    ['repeatDaily', [], ['2027-01-04T09:00:00', '2027-01-05T09:00:00', '2027-01-06T09:00:00']],
    ['repeatWeekly', ['friday'], ['2027-01-08T09:00:00', '2027-01-15T09:00:00', '2027-01-22T09:00:00']],
    ['repeatMonthlyByDay', [31], ['2027-01-31T09:00:00', '2027-03-31T09:00:00', '2027-05-31T09:00:00']],
    ['repeatMonthlyByDay', [-1], ['2027-01-31T09:00:00', '2027-02-28T09:00:00', '2027-03-31T09:00:00']],
    ['repeatMonthlyByNthWeekday', ['tue', 2], ['2027-01-12T09:00:00', '2027-02-09T09:00:00', '2027-03-09T09:00:00']],
    ['repeatMonthlyByNthWeekday', ['fri', -1], ['2027-01-29T09:00:00', '2027-02-26T09:00:00', '2027-03-26T09:00:00']],
    ['repeatAnnuallyByDay', [60], ['2027-03-01T09:00:00', '2028-02-29T09:00:00', '2029-03-01T09:00:00']],
    ['repeatAnnuallyByDay', [-1], ['2027-12-31T09:00:00', '2028-12-31T09:00:00', '2029-12-31T09:00:00']],
  ])('%s %j takes a count and an interval', (method, values, walls) => {
    const starts = (options) =>
      localStarts(
        schedule()
          [method](...values, options)
          .occurrences(),
      )
    const [first, second, third] = walls.map((wall) => `${wall}+00:00`)
    expect(starts({ count: 3 })).toEqual([first, second, third])
    // Every other month that has a 31st is not the 31st of every other month.
    expect(starts({ count: 2, interval: 2 })).toEqual([first, values[0] === 31 ? second : third])
  })

  it('takes several weekdays in any order, with repeats', () => {
    expect(daysOf(schedule().repeatWeekly(['thu', 1, 'Monday'], { count: 3 }))).toEqual([4, 7, 11])
  })

  it('begins a sub-daily series at the later of its start and timeOfDay', () => {
    const first = (timeOfDay) => localStarts(schedule().repeatHourly({ interval: 4, timeOfDay }).first(1))
    expect([...first('06:15'), ...first('15:15')]).toEqual(['2027-01-04T10:15:00+00:00', '2027-01-04T15:15:00+00:00'])
  })
})

describe('details', () => {
  it("come from the series, else from the schedule's duration", () => {
    const built = schedule({ duration: 'PT1H' })
      .repeatDaily({ count: 1, label: 'Long', duration: 'PT3H' })
      .repeat(Rule.daily().count(1), { timeOfDay: '10:00' })
      .addOccurrence('2027-01-04T11:00', { label: '' })
    expect(built.occurrences().map(({ startMs, endMs, label }) => [(endMs - startMs) / 3_600_000, label])).toEqual([
      [3, 'Long'],
      [1, undefined],
      [1, ''],
    ])
  })

  it.each([
    [undefined, '2027-01-05'],
    ['PT1H', '2027-01-05'],
    ['P2DT1H', '2027-01-05'],
    ['P2D', '2027-01-06'],
  ])("with the schedule's duration %s, an all-day series or one-off ends on %s", (duration, end) => {
    const allDay = { allDay: true }
    const empty = () => schedule({ startsAt: '2027-01-04', duration })
    for (const built of [empty().repeatDaily(allDay), empty().addOccurrence('2027-01-04T15:00', allDay)]) {
      const [startsAt, endsAt] = ['2027-01-04', end].map((day) => `${day}T00:00:00+00:00`)
      expect(built.first().toJSON()).toEqual({ startsAt, endsAt, allDay: true })
    }
  })
})

it('begins an all-day series at the first midnight within its bounds', () => {
  expect(daysOf(schedule().repeatDaily({ allDay: true, count: 1 }))).toEqual([5])
})

describe('exclusions', () => {
  it('remove what overlaps, and not what touches', () => {
    const built = fiveDays().addExclusion({ startsAt: '2027-01-04T10:00', endsAt: '2027-01-06T09:00' })
    expect(daysOf(built)).toEqual([4, 6, 7, 8])
    expect(daysOf(built.addExclusion({ startsAt: '2027-01-07T09:59:59.999', endsAt: '2027-01-07T11:00' }))).toEqual([
      4, 6, 8,
    ])
  })

  it('come from any iterable, and reach one-offs and later series', () => {
    const built = schedule().addExclusions(fiveDays({ count: 2 }).iterate())
    expect(daysOf(built.repeatDaily({ count: 3 }).addOccurrence('2027-01-04T09:30'))).toEqual([6])
  })

  it('of no length remove nothing', () => {
    expect(daysOf(fiveDays().addExclusion({ startsAt: '2027-01-04T09:30', endsAt: '2027-01-04T09:30' }))).toHaveLength(
      5,
    )
  })
})

describe('exceptions', () => {
  it('remove what starts then, not what is under way', () => {
    expect(daysOf(fiveDays().addException('2027-01-05T09:00').addException('2027-01-06T09:30'))).toEqual([4, 6, 7, 8])
  })

  it("remove a local day's starts when they are a bare date", () => {
    const built = schedule({ timeZone: 'Asia/Tokyo' })
      .repeatHourly({ interval: 8, count: 6 })
      .addException('2027-01-05')
    expect(localDays(built.occurrences())).toEqual(['2027-01-04', '2027-01-04', '2027-01-06'])
  })

  it('may be a rule, with a time of day and bounds of its own', () => {
    const rule = 'FREQ=WEEKLY;BYDAY=TU,TH'
    expect(daysOf(fiveDays().addExceptionRule(rule))).toEqual([4, 6, 8])
    expect(daysOf(fiveDays().addExceptionRule(rule, { endsAt: '2027-01-06' }))).toEqual([4, 6, 7, 8])
    expect(daysOf(fiveDays({ timeOfDay: '12:00' }).addExceptionRule(rule))).toEqual([4, 5, 6, 7, 8])
    expect(daysOf(fiveDays({ timeOfDay: '12:00' }).addExceptionRule(rule, { timeOfDay: '12:00' }))).toEqual([4, 6, 8])
  })

  it('may be an all-day rule, which removes whole days', () => {
    const built = schedule().repeatHourly({ interval: 12, count: 6 })
    expect(daysOf(built.addExceptionRule(Rule.weekly().weekdays('tue'), { allDay: true }))).toEqual([4, 4, 6, 6])
    // The first day too, though it began before the schedule did.
    expect(daysOf(built.addExceptionRule('FREQ=WEEKLY;BYDAY=MO', { allDay: true }))).toEqual([6, 6])
  })
})

describe('removals', () => {
  const span = { startsAt: '2027-01-05', endsAt: '2027-01-06' }

  it.each([
    ['Exception', '2027-01-05T09:00', new Date('2027-01-05T09:00Z'), '2027-01-05'],
    ['Exception', '2027-01-05', '20270105', '2027-01-05T00:00'],
    ['ExceptionRule', Rule.weekly().weekdays('tue', 'wed'), 'freq=weekly;byday=we,tu', 'FREQ=WEEKLY;BYDAY=TU'],
    ['Exclusion', span, { ...span, endsAt: '2027-01-06T01:00+01:00' }, { ...span, endsAt: '2027-01-07' }],
    ['Occurrence', '2027-02-01T12:00', Date.UTC(2027, 1, 1, 12), '2027-01-05T09:00'],
  ])('remove%s undoes adding %o, in any spelling, and nothing else', (kind, added, same, other) => {
    const built = fiveDays()[`add${kind}`](added)
    const changed = daysOf(built)
    expect(changed).not.toEqual(daysOf(fiveDays()))
    expect(daysOf(built[`remove${kind}`](other))).toEqual(changed)
    expect(daysOf(built[`remove${kind}`](same))).toEqual(daysOf(fiveDays()))
    expect(built.equals(fiveDays())).toBe(true)
  })

  it('removeOccurrence finds an all-day one-off by the time that added it, unless another starts then', () => {
    const at = '2027-01-20T15:00'
    const built = schedule().addOccurrence(at, { allDay: true }).addOccurrence(at)
    expect(built.removeOccurrence(at).occurrences()).toMatchObject([{ allDay: true }])
    expect(built.removeOccurrence(at).occurrences()).toEqual([])
  })

  it('removeSeries takes every series with the label, and no one-off', () => {
    const built = fiveDays({ label: 'Keep', count: 1 })
      .repeatDaily({ label: 'Drop' })
      .repeatHourly({ label: 'Drop' })
      .addOccurrence('2027-01-20', { label: 'Drop' })
    expect(built.isFinite).toBe(false)
    expect(daysOf(built.removeSeries('Absent').removeSeries('Drop'))).toEqual([4, 20])
  })
})

describe('clone and equals', () => {
  it('a clone changes on its own', () => {
    const original = fiveDays()
    const copy = original.clone()
    expect(copy.equals(original)).toBe(true)
    copy.addException('2027-01-04').addOccurrence('2027-01-20')
    original.addExclusion({ startsAt: '2027-01-08', endsAt: '2027-01-09' }).addExceptionRule('FREQ=WEEKLY;BYDAY=WE')
    expect([daysOf(original), daysOf(copy)]).toEqual([
      [4, 5, 7],
      [5, 6, 7, 8, 20],
    ])
  })

  it('compares definitions, with exceptions in any order', () => {
    const without = (...days) => days.reduce((built, day) => built.addException(day), fiveDays())
    expect(without('2027-01-05', '2027-01-06').equals(without('2027-01-06', '2027-01-05'))).toBe(true)
    for (const other of [without('2027-01-20'), fiveDays({ label: 'Other' }), fiveDays().toJSON(), null]) {
      expect(fiveDays().equals(other)).toBe(false)
    }
  })
})

it.each([
  ['INVALID_RULE', 'repeatDaily', [{ interval: 0 }], /interval is 0/],
  ['INVALID_RULE', 'repeatDaily', [{ count: 1.5 }], /count is 1.5/],
  ['INVALID_ARGUMENT', 'repeatDaily', [{ until: '2027-02-01' }], /"until".*endsAt/],
  ['INVALID_ARGUMENT', 'repeatDaily', [{ label: 5 }], /label is 5/],
  ['INVALID_ARGUMENT', 'repeatDaily', [{ allDay: 'yes' }], /allDay/],
  ['INVALID_ARGUMENT', 'repeatDaily', [{ allDay: true, timeOfDay: '09:00' }], /timeOfDay/],
  ['INVALID_ARGUMENT', 'repeatDaily', ['09:00'], /give an object/],
  ['INVALID_RANGE', 'repeatDaily', [{ endsAt: '2026-01-01' }], /endsAt/],
  ['INVALID_RULE', 'repeatHourly', [{ allDay: true }], /daily or less often/],
  ['INVALID_ARGUMENT', 'repeatWeekly', [[]], /at least one/],
  ['INVALID_ARGUMENT', 'repeatWeekly', [['monday', 'funday']], /funday/],
  ['INVALID_RULE', 'repeatMonthlyByDay', [32], /day is 32/],
  ['INVALID_RULE', 'repeatMonthlyByNthWeekday', ['monday', 0], /count from 1/],
  ['INVALID_RULE', 'repeatMonthlyByNthWeekday', ['monday', 6], /nth is 6/],
  ['INVALID_RULE', 'repeatAnnuallyByDay', [367], /dayOfYear/],
  ['INVALID_RULE', 'repeat', ['FREQ=OFTEN'], /OFTEN/],
  ['INVALID_ARGUMENT', 'repeat', [{ freq: 'daily' }], /give a Rule/],
  ['INVALID_ARGUMENT', 'repeat', ['FREQ=DAILY', { count: 3 }], /"count"/],
  ['INVALID_ARGUMENT', 'repeat', ['FREQ=HOURLY', { clock: 'real' }], /"wall" or "elapsed"/],
  ['INVALID_TIME', 'addOccurrence', ['soon'], /soon/],
  ['INVALID_ARGUMENT', 'addOccurrence', ['2027-02-01', { duration: 30 }], /no unit/],
  ['INVALID_RANGE', 'addExclusion', [{ startsAt: '2027-01-06', endsAt: '2027-01-05' }], /endsAt/],
  ['INVALID_ARGUMENT', 'addExclusions', [[{ startsAt: '2027-01-04', endsAt: '2027-01-06' }, null]], /spans\[1\]/],
  ['INVALID_ARGUMENT', 'addExclusions', [{ startsAt: '2027-01-04', endsAt: '2027-01-06' }], /array/],
  ['INVALID_TIME', 'addException', ['2027-02-30'], /no such date/],
  ['INVALID_ARGUMENT', 'addExceptionRule', ['FREQ=DAILY', { label: 'Closed' }], /"label"/],
  ['INVALID_TIME', 'removeException', [undefined], /undefined/],
  ['INVALID_RULE', 'removeExceptionRule', ['daily'], /FREQ/],
  ['INVALID_ARGUMENT', 'removeExclusion', ['2027-01-05'], /startsAt, endsAt/],
  ['INVALID_TIME', 'removeOccurrence', [null], /null/],
  ['INVALID_ARGUMENT', 'removeSeries', [undefined], /label/],
])('%s from %s(%j) leaves the schedule as it was', (code, method, values, message) => {
  const built = fiveDays()
  const before = utcSpans(built.occurrences())
  expectRefusal(code, () => built[method](...values), message)
  expect(built.equals(fiveDays())).toBe(true)
  expect(utcSpans(built.occurrences())).toEqual(before)
})
