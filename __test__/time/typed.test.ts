import {
  Agenda,
  Availability,
  findSlots,
  floorTime,
  fromForm,
  parseCalendar,
  Rule,
  Schedule,
  toInstant,
} from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, fc, localStarts } from '../support'

const inNewYork = (options) => new Schedule({ startsAt: '2027-01-04', timeZone: 'America/New_York', ...options })
const spellings = (table: Record<string, string[]>) =>
  Object.entries(table).flatMap(([iso, texts]) => texts.map((text) => [text, iso]))

describe('a typed time', () => {
  it.each(
    spellings({
      '2027-01-04': [
        ...['2027/01/04', '2027.01.04', '2027-1-4', '2027. 1. 4.', '2027年1月4日', '2027-Jan-04', '04JAN2027'],
        ...['4 Jan 2027', '4-Jan-2027', '4th January 2027', 'the 4th of January, 2027', '4. Jan. 2027'],
        ...['Jan. 4, 2027', 'Monday, January 4th, 2027', 'Mon Jan 04 2027', '2027-01-04 (Mon)', ' jan 4 2027\n'],
      ],
      '2027-12-25': ['25.12.2027', '25/12/2027', '12/25/2027', '25-12-2027', '\u200e12/\u200e25/\u200e2027'],
      '2027-04-04': ['04/04/2027'],
      '2027-09-04': ['4 Sept 2027'],
      '2027-01-04T09:30': [
        ...['2027-01-04 9:30', '2027-1-4T9:30', '2027-01-04 9.30', '2027/01/04 9h30', 'Mon Jan  4 09:30:00 2027'],
        ...['January 4, 2027 at 9:30\u202fAM', 'Jan 4, 2027, 9:30 a.m.', '9:30am on Monday, 4 January 2027'],
      ],
      '2027-12-25T17:00': ['12/25/2027, 5:00:00 PM', '25.12.2027 17.00', '5pm Dec 25 2027', '25 Dec 2027 @ 5 PM'],
      '2027-01-04T12:00': ['4 Jan 2027 at noon'],
      '2027-01-04T00:00': ['4 Jan 2027 midnight', '4 Jan 2027 12 AM'],
      '2027-01-04T09:30Z': [
        ...['2027-01-04 09:30:00 UTC', 'Mon, 04 Jan 2027 09:30:00 GMT', 'Mon Jan  4 09:30:00 UTC 2027'],
        '2027-01-04 09:30:00 +0000 UTC',
      ],
      '2027-01-04T09:30+01:00': [
        ...['Mon, 04 Jan 2027 09:30:00 +0100', 'Mon Jan 04 2027 09:30:00 GMT+0100 (Central European Standard Time)'],
        ...['2027/01/04 09:30:00+01', 'Mon, 04 Jan 2027 09:30:00.000000000 CET +01:00', '04/Jan/2027:09:30:00 +0100'],
        ...['Mon Jan 4 09:30:00 2027 +0100', 'Jan 4, 2027, 9:30 AM GMT+1', '4 Jan 2027 9:30 CET'],
      ],
      '2027-01-04T09:30-05:00': ['4 Jan 2027 9:30 AM EST', '4 Jan 2027 9:30 -0500', '4 Jan 2027 9:30 UTC−5'],
      '2027-11-07T01:30-04:00': ['7 Nov 2027 1:30 AM EDT'],
      '2027-11-07T01:30-05:00': ['7 Nov 2027 1:30 AM EST'],
      '2027-01-04T09:30[Europe/Rome]': ['2027-01-04 09:30 Europe/Rome', '4 Jan 2027 9:30 [Europe/Rome]'],
    }),
  )('%j is %s', (text, iso) => {
    expect(toInstant(text, 'Asia/Tokyo')).toEqual(toInstant(iso, 'Asia/Tokyo'))
    // A date covers its whole day here, so this also compares the kind.
    expect(Rule.daily().until(text).parts).toEqual(Rule.daily().until(iso).parts)
  })

  it('may be what Date and Intl print', () => {
    const long = ['en-US', 'en-GB'].map(
      (locale) => new Intl.DateTimeFormat(locale, { dateStyle: 'full', timeStyle: 'long', timeZone: 'UTC' }),
    )
    fc.assert(
      fc.property(fc.integer({ min: 2e8, max: 5e9 }), (seconds) => {
        const date = new Date(seconds * 1000)
        for (const text of [date.toString(), date.toUTCString(), ...long.map((format) => format.format(date))]) {
          expect(toInstant(text, 'Asia/Tokyo'), text).toEqual(date)
        }
      }),
    )
  })

  it.each([
    ['03/04/2027', /ambiguous.*2027-03-04 for 4 March or 2027-04-03 for 3 April/],
    ['3.4.2027 9:30', /2027-03-04.*2027-04-03/],
    ['4 Jan 27', /two digits.*2027-01-04 or 1927-01-04/],
    ['12/25/27', /2027-12-25 or 1927-12-25/],
    ['4 Jan 2027 9:30 CST', /-06:00 for America\/Chicago or \+08:00 for Asia\/Shanghai/],
    ['4 Jul 2027 9:30 EST', /-04:00 for America\/New_York or -05:00/],
    ['4 Jan 2027 9:30 EDT', /no zone calls its time EDT then.*America\/New_York/],
    ['Tue, 4 Jan 2027', /2027-01-04 is a Monday, and the nearest Tuesday is 2027-01-05/],
    ['4 Jan 2027 at 9', /09:00 or 21:00/],
    ['4 Jan 2027 9:00-10:00', /for an offset, or .* range/],
    ['30 Feb 2027', /no such date/],
    ['13/13/2027', /no such date/],
    ['4 Jan 2027 25:00', /no such time/],
    ['4 Jan 2027 13:00 PM', /from 1 to 12/],
    [`4 Jan 2027${' '.repeat(200)}`, /at most 200 characters/],
    ...['Jan 4', 'January 2027', 'tomorrow', '4 Jan 2027 or so', 'not 4 Jan 2027', '4 Jan 2027 9:30 +0100 UTC'].map(
      (text) => [text, /^startsAt is .*'4 Jan 2027 9:30 AM'/],
    ),
  ])('%j is refused', (startsAt, message) => {
    expectRefusal('INVALID_TIME', () => inNewYork({ startsAt }), message)
  })
})

describe('a typed time of day', () => {
  const startOf = (timeOfDay) => localStarts(inNewYork({}).repeatDaily({ timeOfDay }).first(1))[0]?.slice(11, 19)

  it.each(
    spellings({
      '09:30:00': ['9:30 AM', '9:30am', '9:30\u202fa.m.', '9.30', '9h30', '9 h 30', '0930', '930am', '9.30 Uhr'],
      '17:00:00': ['5pm', '5 P.M.', '5p', '17h', '17', '5 in the afternoon'],
      '12:00:00': ['noon', '12 noon', '12:00 PM'],
      '00:00:00': ['Midnight', '12:00 AM', '12am'],
      '23:59:58': ['11:59:58 pm'],
    }),
  )('%j is %s', (text, clock) => {
    expect(startOf(text)).toBe(clock)
  })

  it.each(['9', "9 o'clock", '13pm', '0pm', '9.5', '9:60 am', '24h', '9:30 EST', '9-5'])('%j is refused', (text) => {
    expectRefusal('INVALID_TIME', () => startOf(text), /^timeOfDay is /)
  })
})

describe('a typed duration', () => {
  it.each(
    spellings({
      PT1H30M: [
        ...['1h30m', '1H 30M', '1h30', '90 min', '90m', '90 mins.', '90-minute', '1.5h', '1,5 hours', '1½ hours'],
        ...['1 hour and 30 minutes', '1 hr, 30 min', '01:30:00', '1:30 h', 'an hour and a half', '5400000ms'],
      ],
      PT30M: ['half an hour', '.5h'],
      PT2H: ['2 hours', 'two hours'],
      PT36H: ['36:00:00'],
      P1DT2H: ['1 day 2 hours', '1d2h', '1 day 02:00:00', '1 day, 2:00:00'],
      P14D: ['2 weeks', '2w'],
    }),
  )('%j is %s', (duration, iso) => {
    expect(inNewYork({ duration }).toJSON().duration).toBe(iso)
  })

  it.each([
    ['1:30', /'1 h 30 min' or '1 min 30 s'/],
    ['1,500 min', /'1500 min' or '1.500 min'/],
    ['3M', /minutes.*months/],
    ['90', /no unit/],
    ['1 month', /no fixed length/],
    ['-1h', /negative/],
    ['1.5 days', /use hours/],
    ['500ms', /whole number of seconds/],
    ...['1h 2h', '1 hour and', '1-2 hours', '2 parsecs', '1h 5', ''].map((text) => [text, /'1 hour 30 minutes'/]),
  ])('%j is refused', (duration, message) => {
    expectRefusal('INVALID_ARGUMENT', () => inNewYork({ duration }), message)
  })
})

it('is taken by every kind of call', () => {
  const answers = (day, morning, nextWeek, hour, five) => {
    const schedule = inNewYork({ startsAt: morning, endsAt: nextWeek }).repeatDaily({ duration: hour })
    const participants = [new Availability({ open: schedule })]
    return [
      findSlots({ participants, from: day, to: nextWeek, duration: hour, step: hour }),
      floorTime(morning, hour, { origin: day }),
      fromForm({ repeat: '0', date: day }).toJSON(),
      Schedule.fromICal('FREQ=DAILY', { startsAt: morning }).toJSON(),
      Schedule.once(morning, { duration: hour }).toJSON(),
      new Agenda().set('a', schedule).occurrencesBetween(`${morning}Z`, '2028-01-01T00:00Z').length,
      schedule.occursOn(day),
      schedule.clone().moveOccurrence(morning, { startsAt: day, duration: hour }).toJSON(),
      schedule.repeatDaily({ timeOfDay: five }).addException(day).toJSON(),
    ]
  }
  expect(answers('4 Jan 2027', 'Jan 4, 2027 9:30', '2027/1/11', '1 hour', '5pm')).toEqual(
    answers('2027-01-04', '2027-01-04T09:30', '2027-01-11', 'PT1H', '17:00'),
  )
})

describe('stored formats take no everyday spelling', () => {
  const json = { version: 1, timeZone: 'UTC', startsAt: '2027-01-04T09:00:00' }

  it.each([
    { startsAt: '4 Jan 2027' },
    { duration: '1h' },
    { duration: { hours: 1, minutes: null } },
    { endsAt: null },
    { series: [null] },
    { series: [{ rule: 'FREQ=DAILY', timeOfDay: '5pm' }] },
  ])('JSON with %j', (fields) => {
    expectRefusal('INVALID_FORMAT', () => Schedule.fromJSON({ ...json, ...fields }))
  })

  it('iCalendar', () => {
    expectRefusal('INVALID_TIME', () => Schedule.fromICal('DTSTART:2027/01/04'))
    expectRefusal('INVALID_ARGUMENT', () => Schedule.fromICal('DTSTART:20270104T090000\nDURATION:1h'))
    expectRefusal('INVALID_RULE', () => Rule.parse('FREQ=DAILY;UNTIL=4 Jan 2027'))
    const file = 'BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:a\nDTSTART:4 Jan 2027\nEND:VEVENT\nEND:VCALENDAR'
    expect(parseCalendar(file).events).toEqual([])
  })
})
