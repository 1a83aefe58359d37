import { parseCalendar, Schedule, WorkingDays } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal } from '../support'
import { closedOn, everyDay, march } from './support'
// Users have stored this. Never change it.
import frozen from './version-1.json'

describe('a set of working days', () => {
  const bank = closedOn('2027-12-27', '28 Dec 2027')

  it('counts, adds and rolls', () => {
    expect(['2027-12-24', '2027-12-25', '2027-12-28'].map((date) => bank.has(date))).toEqual([true, false, false])
    expect(bank.countBetween('2027-12-01', '2028-01-01')).toBe(21)
    expect([1, -1, 0].map((n) => bank.add('2027-12-25', n))).toEqual(['2027-12-29', '2027-12-24', '2027-12-25'])
    expect([bank.roll('2027-12-26', 'nearest'), bank.roll('2027-12-27', 'nearest')]).toEqual([
      '2027-12-24',
      '2027-12-29',
    ])
    expect([bank.roll('2027-07-31', 'modified-following'), bank.roll('2027-08-01', 'modified-preceding')]).toEqual([
      '2027-07-30',
      '2027-08-02',
    ])
  })

  it('takes null as absent, and works its extra days whatever else it says', () => {
    expect(new WorkingDays({ weekend: null, holidays: null, extraDays: null }).toJSON()).toEqual(
      new WorkingDays().toJSON(),
    )
    const days = new WorkingDays({ weekend: [0, 1, 2, 3, 4, 5, 6], holidays: [everyDay()], extraDays: ['2077-01-02'] })
    expect(days.add('2027-01-01', 1)).toBe('2077-01-02')
  })

  it.each([{}, { count: 2 }])(
    'copies a schedule with %j, and closes each date that it touches in its own zone',
    (end) => {
      const nights = new Schedule({ startsAt: '2027-03-01T23:00', timeZone: 'Pacific/Auckland' })
      const days = closedOn(nights.repeatWeekly('mon', { duration: 'PT25H', ...end }))
      nights.repeatDaily()
      expect(['08', '09', '10'].map((day) => days.has(`2027-03-${day}`))).toEqual([false, false, true])
    },
  )

  it('takes the transparent and endless events of a calendar', () => {
    const event = (uid, ...lines) => ['BEGIN:VEVENT', `UID:${uid}`, 'TRANSP:TRANSPARENT', ...lines, 'END:VEVENT']
    const events = [
      event('a', 'DTSTART;VALUE=DATE:20270326'),
      event('b', 'DTSTART;VALUE=DATE:20001225', 'RRULE:FREQ=YEARLY'),
    ]
    const days = closedOn(parseCalendar(['BEGIN:VCALENDAR', ...events.flat(), 'END:VCALENDAR'].join('\r\n')))
    expect(['2027-03-25', '2027-03-26', '2528-12-24', '2530-12-25'].map((date) => days.has(date))).toEqual([
      true,
      false,
      true,
      false,
    ])
  })

  it('opens its frozen sample, and writes it alike', () => {
    const days = WorkingDays.fromJSON(frozen)
    expect([days.add('2027-12-22', 1), days.add('2027-12-22', 2), days.add('2030-12-24', 1)]).toEqual([
      '2027-12-24',
      '2027-12-26',
      '2030-12-26',
    ])
    expect(days.toJSON()).toEqual(frozen)
  })

  it.each([
    ['INVALID_ARGUMENT', () => new WorkingDays({ weekend: [0, 1, 2, 3, 4, 5, 6] })],
    ['INVALID_ARGUMENT', () => new WorkingDays({ holidays: '2027-01-01' })],
    ['INVALID_ARGUMENT', () => bank.roll('2027-01-01', 'skip' as never)],
    ['INVALID_ARGUMENT', () => bank.add('2027-01-01', 1.5)],
    ['INVALID_TIME', () => closedOn('2027-02-30')],
    ['INVALID_TIME', () => bank.has(new Date() as never)],
    ['INVALID_RANGE', () => bank.countBetween('2027-01-02', '2027-01-01')],
    ['INVALID_FORMAT', () => WorkingDays.fromJSON({ ...frozen, holidays: ['2027-01-01T00:00'] })],
    ['UNSUPPORTED', () => WorkingDays.fromJSON({ ...frozen, version: 2 })],
    ['LIMIT_EXCEEDED', () => bank.add('2027-01-01', 1e9)],
  ])('refuses with %s (%#)', (code, call) => expectRefusal(code, call))

  it('ends a search that finds no working day', () => {
    const workingDays = closedOn(everyDay())
    expectRefusal('LIMIT_EXCEEDED', () => workingDays.add('2027-01-01', -1), /no working day/)
    for (const roll of ['following', 'modified-preceding', 'nearest', 'skip']) {
      expectRefusal('LIMIT_EXCEEDED', () =>
        march()
          .repeatWeekly('mon', { workingDays, roll } as never)
          .first(),
      )
    }
    expectRefusal('LIMIT_EXCEEDED', () => march().repeatByWorkingDay(1, { workingDays }).first())
  }, 60_000)
})
