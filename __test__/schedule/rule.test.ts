import { Rule, Schedule } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, fc, localStarts } from '../support'

describe('a rule', () => {
  it.each(
    [
      [Rule.secondly(20), 'FREQ=SECONDLY;INTERVAL=20', '01-04T09:00:00 01-04T09:00:20 01-04T09:00:40'],
      [Rule.minutely().seconds(30, 5), 'FREQ=MINUTELY;BYSECOND=5,30', '01-04T09:00:05 01-04T09:00:30 01-04T09:01:05'],
      [Rule.hourly(2).minutes(15), 'FREQ=HOURLY;INTERVAL=2;BYMINUTE=15', '01-04T09:15 01-04T11:15 01-04T13:15'],
      [Rule.daily().hours(8, 20), 'FREQ=DAILY;BYHOUR=8,20', '01-04T20:00 01-05T08:00 01-05T20:00'],
      [Rule.weekly(2).weekdays('sun', 'mon'), 'FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,SU', '01-04 01-10 01-18'],
      [Rule.weekly(2).weekdays(0, 1).weekStart(0), 'FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,SU;WKST=SU', '01-04 01-17 01-18'],
      [Rule.monthly().nthWeekday('fri', -1, 1), 'FREQ=MONTHLY;BYDAY=1FR,-1FR', '01-29 02-05 02-26'],
      [Rule.monthly().monthDays(-1, 15), 'FREQ=MONTHLY;BYMONTHDAY=15,-1', '01-15 01-31 02-15'],
      [
        Rule.monthly().weekdays(1, 2, 3, 4, 5).positions(-1),
        'FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1',
        '01-29 02-26 03-31',
      ],
      [Rule.yearly().months('june', 2, 'dec'), 'FREQ=YEARLY;BYMONTH=2,6,12', '02-04 06-04 12-04'],
      [Rule.yearly().yearDays(100, -2, 32), 'FREQ=YEARLY;BYYEARDAY=32,100,-2', '02-01 04-10 12-30'],
      [Rule.yearly().weekNumbers(2, 10, -1), 'FREQ=YEARLY;BYWEEKNO=2,10,-1', '01-11 03-08 12-27'],
      [Rule.daily().count(2), 'FREQ=DAILY;COUNT=2', '01-04 01-05'],
      [Rule.daily().until('2027-01-05'), 'FREQ=DAILY;UNTIL=20270105', '01-04 01-05'],
      [
        Rule.monthly().monthDays(30).missingDays('forward'),
        'RSCALE=GREGORIAN;FREQ=MONTHLY;BYMONTHDAY=30;SKIP=FORWARD',
        '01-30 03-01 03-30',
      ],
    ].map(([rule, text, starts]) => [text, rule, starts]),
  )('is written, read and expanded as %s', (text, rule, starts) => {
    const found = localStarts(new Schedule({ startsAt: '2027-01-04T09:00' }).repeat(rule).first(3))
    expect(rule.toString()).toBe(text)
    expect(Rule.parse(text).parts).toEqual(rule.parts)
    expect(found.map((start) => start.slice(5, 5 + starts.indexOf(' '))).join(' ')).toBe(starts)
  })

  it('is immutable, and its lists add up', () => {
    const base = Rule.monthly().monthDays(1)
    expect(base.monthDays(15, 1).parts.monthDays).toEqual([1, 15])
    expect(() => base.parts.monthDays.push(2)).toThrow(TypeError)
    expect(() => Object.assign(base.parts, { interval: 2 })).toThrow(TypeError)
    expect(`${base}`).toBe('FREQ=MONTHLY;BYMONTHDAY=1')
  })

  it('shows its parts as plain data', () => {
    expect(structuredClone(Rule.parse('FREQ=MONTHLY;BYDAY=-1FR,MO;UNTIL=20271231T120000Z').parts)).toMatchObject({
      frequency: 'monthly',
      interval: 1,
      weekdays: [{ weekday: 'monday' }, { weekday: 'friday', nth: -1 }],
      until: '2027-12-31T12:00:00Z',
      weekStart: 'monday',
      missingDays: 'skip',
      months: [],
    })
  })

  it('survives its own text, whatever was called', () => {
    const position = (most) => fc.integer({ min: -most, max: most }).filter((value) => value !== 0)
    const large = fc.integer({ min: 1, max: Number.MAX_SAFE_INTEGER })
    const calls = {
      weekdays: [fc.nat(6)],
      nthWeekday: [fc.nat(6), position(53)],
      monthDays: [position(31)],
      yearDays: [position(366)],
      weekNumbers: [position(53)],
      months: [fc.integer({ min: 1, max: 12 })],
      hours: [fc.nat(23)],
      minutes: [fc.nat(59)],
      seconds: [fc.nat(59)],
      positions: [position(366)],
      weekStart: [fc.nat(6)],
      count: [large],
      until: [fc.constantFrom('0001-01-01', '2027-01-04T09:30', '9999-12-31T23:59:59Z', 0)],
      missingDays: [fc.constantFrom('skip', 'backward', 'forward')],
    }
    const call = fc.oneof(...Object.entries(calls).map(([name, values]) => fc.tuple(fc.constant(name), ...values)))
    const frequency = fc.constantFrom('secondly', 'minutely', 'hourly', 'daily', 'weekly', 'monthly', 'yearly')
    fc.assert(
      fc.property(frequency, large, fc.array(call), (every, interval, chain) => {
        const rule = chain.reduce((built, [name, ...values]) => built[name](...values), Rule[every](interval))
        expect(Rule.parse(rule.toString()).parts).toEqual(rule.parts)
      }),
    )
  })

  it.each([
    ['INVALID_RULE', 'monthDays', [0]],
    ['INVALID_RULE', 'monthDays', [-32]],
    ['INVALID_RULE', 'yearDays', [367]],
    ['INVALID_RULE', 'weekNumbers', [54]],
    ['INVALID_RULE', 'hours', [24]],
    ['INVALID_RULE', 'minutes', ['5']],
    ['INVALID_RULE', 'seconds', [60]],
    ['INVALID_RULE', 'positions', [0]],
    ['INVALID_RULE', 'nthWeekday', ['monday', 0]],
    ['INVALID_RULE', 'count', [0]],
    ['INVALID_ARGUMENT', 'nthWeekday', ['monday']],
    ['INVALID_ARGUMENT', 'hours', []],
    ['INVALID_ARGUMENT', 'missingDays', []],
    ['INVALID_TIME', 'until', ['forever']],
  ])('throws %s from %s(%j)', (code, method, values) => expectRefusal(code, () => Rule.daily()[method](...values)))

  it('has no public constructor', () => expectRefusal('INVALID_ARGUMENT', () => new Rule({}), /Rule.parse/))
})

describe('Rule.parse', () => {
  it.each([
    'RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,FR',
    'rrule:freq=weekly;interval=2;byday=fr,mo',
    'BYDAY=MO,FR;INTERVAL=+2;FREQ=WEEKLY;WKST=MO',
    '\ufeff FREQ = WEEKLY ;; INTERVAL=2; BYDAY=MO, FR,;\r\n',
    'FREQ=WEE\r\n KLY;INTERVAL=2;\n\tBYDAY=MO,FR',
    'FREQ=WEEKLY;X-NAME=Gym;INTERVAL=2;BYDAY=MO,FR',
    'RSCALE=GREGORIAN;SKIP=OMIT;FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,FR',
  ])('reads %j', (text) => expect(`${Rule.parse(text)}`).toBe('FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,FR'))

  it.each([
    ...['INTERVAL=0', 'INTERVAL=1 2', 'INTERVAL=1.5', 'COUNT=-1', 'COUNT=9007199254740992', 'FREQ=DAILY', 'WKST=XX'],
    ...[
      'UNTIL=20270230',
      'UNTIL=20270101T250000',
      'UNTIL=2027',
      'SKIP=SIDEWAYS',
      'BYEASTER=367',
      'BYHOUR=',
      'BYHOUR=24',
    ],
    ...['BYMINUTE=60', 'BYSECOND=61', 'BYMONTH=0', 'BYMONTH=13', 'BYMONTHDAY=0', 'BYMONTHDAY=32', 'BYYEARDAY=-367'],
    ...[
      'BYWEEKNO=54',
      'BYSETPOS=0',
      'BYSETPOS=99999',
      'BYDAY=0MO',
      'BYDAY=54MO',
      'BYDAY=XMO',
      'BYDAY=MÖ',
      'BYDAY=MO,,TU',
    ],
  ])('refuses %s, and names the part', (part) => {
    expectRefusal('INVALID_RULE', () => Rule.parse(`FREQ=YEARLY;${part}`), new RegExp(part.split('=')[0]))
  })

  it.each([
    ['INVALID_RULE', '', /FREQ=WEEKLY/],
    ['INVALID_RULE', 'COUNT=3', /frequency/],
    ['INVALID_RULE', 'DTSTART:20270104T090000Z\nRRULE:FREQ=DAILY', /Schedule.fromICal/],
    ['INVALID_RULE', 'FREQ=DAILY;DTSTART=20270104T090000Z', /Schedule.fromICal/],
    ['UNSUPPORTED', 'RSCALE=MAYAN;FREQ=YEARLY', /MAYAN/],
    ['INVALID_ARGUMENT', undefined, /string/],
  ])('throws %s for %j', (code, text, message) => expectRefusal(code, () => Rule.parse(text), message))
})
