import { Rule, Schedule } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal } from '../support'
import { allDayFrom, datesOf, firstDates } from './support'

const DAY = 86_400_000
const hebrew = Rule.yearly().calendar('hebrew')
const chinese = Rule.yearly().calendar('chinese')

/** The dates of 2020 to 2039 whose parts, as `Intl` has them, pass `test`. */
function datesByIntl(calendar, test) {
  const format = new Intl.DateTimeFormat('en', { calendar, day: 'numeric', month: 'numeric', timeZone: 'UTC' })
  const dates: string[] = []
  for (let ms = Date.UTC(2020, 0); ms < Date.UTC(2040, 0); ms += DAY) {
    const { day, month } = Object.fromEntries(format.formatToParts(ms).map(({ type, value }) => [type, value]))
    if (test(Number(day), month)) dates.push(new Date(ms).toISOString().slice(0, 10))
  }
  return dates.join(' ')
}

const datesByRule = (rule) => datesOf(allDayFrom('2020-01-01', rule).occurrencesBetween('2020-01-01', '2040-01-01'))

describe('the calendars', () => {
  // Intl has some Chinese and Korean months wrong, so those are checked by their published new years.
  it.each(['hebrew', 'islamic-civil', 'islamic-tbla', 'islamic-umalqura', 'persian', 'ethiopic', 'coptic', 'indian'])(
    'agree with Intl in %s, at any frequency',
    (name) => {
      const expected = datesByIntl(name, (day, month) => [1, 30].includes(day) && ['2', 'Heshvan'].includes(month))
      expect(expected.length).toBeGreaterThan(200)
      for (const rule of [Rule.yearly(), Rule.monthly(), Rule.weekly(), Rule.daily()]) {
        expect(datesByRule(rule.calendar(name).months(2).monthDays(1, 30))).toBe(expected)
      }
    },
  )

  it('begin a Chinese and a Korean year on different days where the new moon falls near midnight', () => {
    expect(firstDates('2026-02-17', chinese, 3)).toBe('2026-02-17 2027-02-06 2028-01-26')
    expect(firstDates('2026-02-17', chinese.calendar('dangi'), 3)).toBe('2026-02-17 2027-02-07 2028-01-27')
  })

  it('have a thirteenth month in Ethiopia', () => {
    const expected = datesByIntl('ethiopic', (_, month) => month === '13')
    expect(datesByRule(Rule.daily().calendar('ethiopic').months(13))).toBe(expected)
  })

  it('count days and weekdays in their own years', () => {
    // 5787 runs for 385 days from 12 September 2026, which is a Saturday.
    expect(firstDates('2026-01-01', hebrew.yearDays(385, -385), 2)).toBe('2026-09-12 2027-10-01')
    expect(firstDates('2026-01-01', hebrew.nthWeekday('friday', 55), 1)).toBe('2027-10-01')
    expect(firstDates('2026-01-01', hebrew.weekStart('sat').weekNumbers(55).weekdays('sat'), 1)).toBe('2027-09-25')
    expect(firstDates('2026-09-12', hebrew.weekdays('monday').positions(1, -1), 2)).toBe('2026-09-14 2027-09-27')
  })

  it('keep the wall time in a zone, and limit a finer rule', () => {
    const rule = Rule.hourly(12).calendar('persian').months(1).monthDays(1)
    const found = new Schedule({ startsAt: '2027-01-01T06:00', timeZone: 'Europe/Rome' }).repeat(rule).first(2)
    expect(found.map((one) => one.toJSON().startsAt)).toEqual([
      '2027-03-21T06:00:00+01:00',
      '2027-03-21T18:00:00+01:00',
    ])
  })
})

describe('a leap month', () => {
  // 5787 and 5790 have Adar I. Its 14th is 21 February 2027.
  it.each([
    ['skip', '2027-02-21 2030-02-17'],
    ['backward', '2027-02-21 2028-02-11'],
    ['forward', '2027-02-21 2028-03-12'],
  ])('that a year lacks follows the policy %s', (policy, expected) => {
    expect(firstDates('2027-02-21', hebrew.missingDays(policy), 2)).toBe(expected)
    expect(firstDates('2027-01-01', hebrew.leapMonths(5).monthDays(14).missingDays(policy), 2)).toBe(expected)
  })

  it('is settled before the day', () => {
    // Adar has 29 days, so 30 Adar I becomes 30 Adar, and then 1 Nisan.
    expect(firstDates('2027-03-09', hebrew.missingDays('forward'), 2)).toBe('2027-03-09 2028-03-28')
  })

  it('can go forward into the next year, and still belongs to its own', () => {
    const rule = Rule.yearly(2).calendar('chinese').leapMonths(12).monthDays(1).missingDays('forward')
    expect(firstDates('2026-06-01', rule, 2)).toBe('2027-02-06 2029-02-13')
  })

  it('counts in a monthly interval, where BYMONTH only limits', () => {
    expect(firstDates('2027-01-09', Rule.monthly(2).calendar('hebrew'), 2)).toBe('2027-01-09 2027-03-10')
    const onlyAdarI = Rule.monthly().calendar('hebrew').leapMonths(5).missingDays('forward')
    expect(firstDates('2027-02-21', onlyAdarI, 2)).toBe('2027-02-21 2030-02-17')
  })
})

describe('queries', () => {
  it('seek, run backward and count, to the ends of time', () => {
    const schedule = allDayFrom('0001-01-01', hebrew.months(1).monthDays(1))
    const format = new Intl.DateTimeFormat('en', { calendar: 'hebrew', day: 'numeric', month: 'long', timeZone: 'UTC' })
    const far = [schedule.nextOccurrence('2527-01-01'), schedule.previousOccurrence('2527-01-01')]
    expect(far.map(({ startMs }) => format.format(startMs))).toEqual(['1 Tishri', '1 Tishri'])
    expect(far.map(({ startDate }) => startDate.slice(0, 4))).toEqual(['2527', '2526'])
    expect(schedule.countBetween('0001-01-01', '9999-12-31')).toBe(9999)
  })

  it('end for a rule that never occurs', () => {
    expect(allDayFrom('2027-01-01', Rule.monthly().calendar('chinese').monthDays(31)).first()).toBeUndefined()
  })

  it('give no date from beyond the tables, and all that lie within', () => {
    const newYears = allDayFrom('2027-02-06', chinese)
    for (const query of ['occurrencesBetween', 'countBetween', 'timestampsBetween', 'occursBetween'])
      expectRefusal('UNSUPPORTED', () => newYears[query]('2300-01-01', '2301-01-01'), /date in 2300/)
    expectRefusal('UNSUPPORTED', () => newYears.previousOccurrence('2300-01-01'), /date in 2299/)
    expect(newYears.countBetween('1000-01-01', '2101-01-01')).toBe(74)
    const years = []
    const listAll = () => {
      for (const { startDate } of newYears.iterate()) years.push(startDate.slice(0, 4))
    }
    expectRefusal('UNSUPPORTED', listAll, /date in 2101/)
    expect([years.length, years.at(-1)]).toEqual([74, '2100'])
    expect(newYears.addOccurrence('2300-07-01').occursOn('2300-07-01')).toBe(true)
  })

  it('cannot start beyond the tables', () => {
    expectRefusal('UNSUPPORTED', () => allDayFrom('1899-12-31', chinese), /1900 to 2100/)
    const late = new Schedule({ startsAt: '2174-01-01' })
    expectRefusal('UNSUPPORTED', () => late.addExceptionRule(Rule.daily().calendar('islamic-umalqura')), /2174/)
  })
})

describe('text and parts', () => {
  it('are the same whether built or read', () => {
    const built = chinese.months(6, 2).leapMonths(6).leapMonths(2, 6).missingDays('forward').count(3)
    expect(built.toString()).toBe('RSCALE=CHINESE;FREQ=YEARLY;BYMONTH=2,2L,6,6L;SKIP=FORWARD;COUNT=3')
    expect(Rule.parse('freq=yearly;bymonth=6l,6,2,2l;count=3;skip=forward;rscale=chinese').parts).toEqual(built.parts)
    expect(built.parts).toMatchObject({ calendar: 'chinese', months: [2, 6], leapMonths: [2, 6] })
    expect(Object.isFrozen(built.parts.leapMonths)).toBe(true)
  })

  it('gain a key only where it is used', () => {
    const keys = (rule) => Object.keys(rule.parts).filter((key) => !(key in Rule.yearly().parts))
    const rules = [
      hebrew,
      hebrew.calendar('gregorian'),
      Rule.parse('RSCALE=GREGORIAN;FREQ=YEARLY'),
      Rule.yearly().easter(),
    ]
    expect(rules.map(keys)).toEqual([['calendar'], [], [], ['easterOffsets']])
    expect(rules.map((rule) => keys(Rule.parse(rule.toString())))).toEqual(rules.map(keys))
  })

  it('take an older name', () => {
    expect(Rule.parse('RSCALE=ISLAMICC;FREQ=YEARLY').parts.calendar).toBe('islamic-civil')
  })

  it.each([
    ['UNSUPPORTED', 'RSCALE=ISLAMIC', /ISLAMIC-CIVIL, ISLAMIC-TBLA/],
    ['INVALID_RULE', 'BYMONTH=5L', /GREGORIAN.*no leap month/],
    ['INVALID_RULE', 'RSCALE=PERSIAN;BYMONTH=5L', /PERSIAN.*no leap month/],
    ['INVALID_RULE', 'RSCALE=HEBREW;BYMONTH=6L', /leap month 5L/],
    ['INVALID_RULE', 'RSCALE=HEBREW;BYMONTH=13', /1 to 12/],
    ['INVALID_RULE', 'RSCALE=CHINESE;BYMONTH=L', /1L to 12L/],
    ['INVALID_RULE', 'RSCALE=CHINESE;BYYEARDAY=386', /385/],
    ['INVALID_RULE', 'RSCALE=COPTIC;BYYEARDAY=367', /366/],
    ['INVALID_RULE', 'RSCALE=COPTIC;BYEASTER=0', /Western Easter/],
  ])('are %s with %s', (code, parts, message) => {
    expectRefusal(code, () => Rule.parse(`FREQ=YEARLY;${parts}`), message)
  })

  it.each([
    ['INVALID_ARGUMENT', () => Rule.yearly().calendar('hebrw'), /hebrew/],
    ['INVALID_ARGUMENT', () => Rule.yearly().calendar(), /calendar/],
    ['INVALID_ARGUMENT', () => hebrew.leapMonths(), /at least one/],
    ['INVALID_RULE', () => Rule.yearly().leapMonths(5), /gregorian calendar has none/],
    ['INVALID_RULE', () => hebrew.leapMonths(6), /Adar I/],
    ['INVALID_RULE', () => hebrew.months('march'), /whole number/],
    ['INVALID_RULE', () => hebrew.leapMonths(5).calendar('persian'), /persian calendar has none/],
    ['INVALID_RULE', () => hebrew.yearDays(385).calendar('gregorian'), /366/],
    ['INVALID_RULE', () => hebrew.nthWeekday('monday', 55).calendar('indian'), /53/],
    ['INVALID_RULE', () => hebrew.easter(), /Western Easter/],
    ['INVALID_RULE', () => Rule.yearly().easter().calendar('coptic'), /Western Easter/],
  ])('are %s when built wrongly (%#)', (code, build, message) => {
    expectRefusal(code, build, message)
  })
})
