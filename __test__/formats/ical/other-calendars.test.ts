import { parseCalendar, Schedule, writeCalendar } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, localDays, localStarts } from '../../support'
import { calendar, event, ISLAND } from '../../support/calendars'

const from = (startsAt) => new Schedule({ startsAt, timeZone: 'Europe/Rome' })
const rulesIn = (text) =>
  text
    .replace(/\r\n /g, '')
    .replace(/BEGIN:VTIMEZONE.*END:VTIMEZONE/s, '')
    .match(/(?<=RRULE:).*/g) ?? []
const startsOf = (source, to = '2100-01-01') =>
  localStarts(source.occurrencesBetween('2027-01-01T00:00Z', `${to}T00:00Z`))
const read = (text) => parseCalendar(text, { timeZone: 'Europe/Rome' })

describe('a rule in another calendar', () => {
  it.each([
    ['2027-04-22T19:00', 'RSCALE=HEBREW;FREQ=YEARLY'],
    ['2027-01-01T02:30', 'RSCALE=HEBREW;FREQ=YEARLY;BYMONTH=5L;BYMONTHDAY=30;SKIP=FORWARD'],
    ['2027-01-01T09:00', 'RSCALE=CHINESE;FREQ=MONTHLY;INTERVAL=2;BYMONTHDAY=30;SKIP=BACKWARD'],
    ['2027-01-01T09:00', 'RSCALE=PERSIAN;FREQ=YEARLY;BYMONTH=1,7;BYMONTHDAY=1,13'],
    ['2027-01-01T09:00', 'RSCALE=ETHIOPIC;FREQ=MONTHLY;BYMONTH=13;BYMONTHDAY=6;SKIP=BACKWARD;COUNT=9'],
    ['2027-01-01T09:00', 'RSCALE=ISLAMIC-CIVIL;FREQ=WEEKLY;BYMONTH=9;BYDAY=FR'],
  ])('is written as it is, from %s: %s', (startsAt, rule) => {
    const schedule = from(startsAt).repeat(rule)
    schedule.addException(schedule.first(2)[1].startsAt)
    const [file, lines] = [writeCalendar(schedule), schedule.toICal()]
    expect([rulesIn(file), rulesIn(lines)]).toEqual([[rule], [rule]])
    expect(startsOf(read(file))).toEqual(startsOf(schedule))
    expect(startsOf(Schedule.fromICal(lines))).toEqual(startsOf(schedule))
  })

  it('keeps its date when its first occurrence is gone, and the second was moved by SKIP', () => {
    const schedule = from('2027-03-09T09:00')
      .repeat('RSCALE=HEBREW;FREQ=YEARLY;SKIP=FORWARD')
      .addException('2027-03-09')
    expect(startsOf(read(writeCalendar(schedule)))).toEqual(startsOf(schedule))
  })

  it('is not taken for a Gregorian one that it matches for centuries', () => {
    // The Coptic calendar keeps the leap day that the Gregorian drops in 2100.
    const schedule = from('2027-04-22T09:00').repeat('FREQ=YEARLY').repeat('RSCALE=COPTIC;FREQ=YEARLY')
    expect(startsOf(read(writeCalendar(schedule)))).toEqual(startsOf(schedule))
  })

  it('stays an EXRULE in bare lines, and is listed in a file as far as is asked', () => {
    const schedule = from('2027-01-01T12:00')
      .repeatDaily()
      .addExceptionRule('RSCALE=ISLAMIC-CIVIL;FREQ=DAILY;BYMONTH=9')
    expect(startsOf(Schedule.fromICal(schedule.toICal()), '2040-01-01')).toEqual(startsOf(schedule, '2040-01-01'))
    expectRefusal('UNSUPPORTED', () => writeCalendar(schedule), /listUntil/)
    const file = writeCalendar(schedule, { listUntil: '2030-01-01' })
    expect(startsOf(read(file))).toEqual(startsOf(schedule, '2030-01-01'))
  })

  it('is mended by the values of its own calendar', () => {
    const rule = 'RRULE:FREQ=YEARLY;BYMONTH=5L,14;RSCALE=HEBREW'
    const file = read(calendar(event('UID:a', 'DTSTART;VALUE=DATE:20270221', rule)))
    expect(localDays(file.occurrencesBetween('2027-01-01', '2031-01-01'))).toEqual(['2027-02-21', '2030-02-17'])
    expect(file.warnings).toHaveLength(1)
  })

  it.each(['RSCALE=PERSIAN;FREQ=YEARLY', 'FREQ=YEARLY;BYEASTER=0'])('cannot define a zone: %s', (rule) => {
    const zone = ISLAND.map((line) => (line.includes('BYMONTH=5') ? `RRULE:${rule}` : line))
    const file = read(calendar(zone, event('UID:a', 'DTSTART;TZID=Island time:20270601T090000')))
    expect(JSON.stringify(file.warnings)).toMatch(/BYEASTER or another calendar/)
  })
})

describe('a rule that counts from Easter', () => {
  const closed = (end = '') => from('2027-01-01').repeat(`FREQ=YEARLY;BYEASTER=-2,1${end}`, { allDay: true })

  it('is a list of dates in a file', () => {
    const file = writeCalendar(closed(';COUNT=5').addException('2027-03-29'))
    expect(rulesIn(file)).toEqual([])
    expect(localDays(read(file).occurrencesBetween('2027-01-01', '2100-01-01'))).toEqual([
      '2027-03-26',
      '2028-04-14',
      '2028-04-17',
      '2029-03-30',
    ])
  })

  it('needs an end there', () => {
    expectRefusal('UNSUPPORTED', () => writeCalendar(closed()), /Easter.*listUntil/)
    const file = writeCalendar(closed(), { listUntil: '2030-01-01' })
    expect(rulesIn(file)).toEqual([])
    expect(startsOf(read(file))).toEqual(startsOf(closed(), '2030-01-01'))
  })

  it('stays a rule in bare lines', () => {
    expect(rulesIn(closed().toICal())).toEqual(['FREQ=YEARLY;BYEASTER=-2,1'])
    expect(startsOf(Schedule.fromICal(closed().toICal(), { timeZone: 'Europe/Rome' }))).toEqual(startsOf(closed()))
  })
})
