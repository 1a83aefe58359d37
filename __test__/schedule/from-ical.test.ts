import { Schedule } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, localDays, localStarts } from '../support'

const START = 'DTSTART;TZID=Europe/Rome:20270327T090000'
const RULE = 'RRULE:FREQ=DAILY;COUNT=2'

const read = (...lines) => Schedule.fromICal(lines.join('\n')).occurrences()
const starts = (text, options?) => localStarts(Schedule.fromICal(text, options).occurrences())
const ends = (...lines) => read(...lines).map((occurrence) => occurrence.toJSON().endsAt)

it.each([
  `${START}\r\n${RULE}\r\n`,
  `${RULE}\r${START}`,
  `${START}\n${RULE}`.toLowerCase(),
  `\ufeff\n    ${START}\n\n    ${RULE};\n  `,
  `${START} ${RULE}`,
  `${START}\nFREQ=DAILY;COUNT=2`,
  `${START}\nRRULE:FREQ=DAI\r\n LY;COUNT=2\nX-COLOUR:red`,
  `DTSTART;VALUE=DATE-TIME;TZID="Europe/Rome":20270327T090000\n${RULE}`,
  'FREQ=DAILY;DTSTART=20270327T090000;TZID=Europe/Rome;COUNT=2',
])('reads %j as people store it', (text) => {
  expect(starts(text)).toEqual(['2027-03-27T09:00:00+01:00', '2027-03-28T09:00:00+02:00'])
})

describe('the start', () => {
  it('is the one occurrence without a rule, and none if it does not match a rule', () => {
    expect(localDays(read(START))).toEqual(['2027-03-27'])
    expect(localDays(read(START, 'RRULE:FREQ=WEEKLY;BYDAY=MO;COUNT=1'))).toEqual(['2027-03-29'])
  })

  it('is read in the timeZone option, else in UTC, if it floats', () => {
    expect(starts('DTSTART:20270327T090000', { timeZone: 'Asia/Tokyo' })).toEqual(['2027-03-27T09:00:00+09:00'])
    expect(starts('DTSTART:20270327T090000')).toEqual(['2027-03-27T09:00:00+00:00'])
  })

  it('keeps a zone of its own, UTC too', () => {
    expect(starts(START, { timeZone: 'Asia/Tokyo' })).toEqual(['2027-03-27T09:00:00+01:00'])
    expect(starts('DTSTART:20270327T090000Z', { timeZone: 'Asia/Tokyo' })).toEqual(['2027-03-27T09:00:00+00:00'])
  })

  it('may come from the options', () => {
    expect(starts(RULE, { startsAt: '2027-03-27T09:00[Europe/Rome]' })).toEqual(starts(`${START}\n${RULE}`))
    expect(starts('RDATE:20270401T090000Z', { startsAt: '2027-03-27' })).toEqual(['2027-04-01T09:00:00+00:00'])
  })

  it('as a date makes an all-day series, which ignores a TZID and times', () => {
    const found = read('DTSTART;TZID=Asia/Tokyo;VALUE=DATE:20270327', 'RRULE:FREQ=DAILY;BYHOUR=9,10;COUNT=1')
    expect(found.map((occurrence) => occurrence.toJSON())).toEqual([
      { startsAt: '2027-03-27T00:00:00+00:00', endsAt: '2027-03-28T00:00:00+00:00', allDay: true },
    ])
  })
})

describe('the length', () => {
  it('is exact from DTEND, and on the wall clock from days of DURATION', () => {
    const [sunday, monday] = ['2027-03-28T09:00:00+02:00', '2027-03-29T09:00:00+02:00']
    expect(ends(START, 'DURATION:P1D', RULE)).toEqual([sunday, monday])
    expect(ends(START, 'DTEND;TZID=Europe/Rome:20270328T090000', RULE)).toEqual([sunday, '2027-03-29T08:00:00+02:00'])
  })

  it('is whole days from the DTEND of an all-day series', () => {
    const text = 'DTSTART;VALUE=DATE:20270327\nDTEND;VALUE=DATE:20270329\nRRULE:FREQ=WEEKLY'
    expect(Schedule.fromICal(text, { timeZone: 'Europe/Rome' }).first(2)[1].toJSON().endsAt).toBe(
      '2027-04-05T00:00:00+02:00',
    )
  })

  it('of a period in RDATE is its own', () => {
    expect(ends(START, 'RDATE;VALUE=PERIOD:20270401T070000Z/PT2H,20270402T070000Z/20270402T073000Z')).toEqual([
      '2027-03-27T09:00:00+01:00',
      '2027-04-01T11:00:00+02:00',
      '2027-04-02T09:30:00+02:00',
    ])
  })
})

it('joins rules and dates, less exceptions', () => {
  const found = read(
    START,
    'RRULE:FREQ=DAILY;COUNT=6',
    'RRULE:FREQ=WEEKLY;COUNT=2',
    'RDATE:20270410T090000,20270327T080000Z',
    'EXDATE:20270328T070000Z,20270329T090000',
    'EXDATE;VALUE=DATE:20270330',
    'EXRULE:FREQ=WEEKLY;BYDAY=WE',
  )
  expect(localDays(found)).toEqual(['2027-03-27', '2027-04-01', '2027-04-03', '2027-04-10'])
})

it.each([
  ['INVALID_FORMAT', '', /DTSTART/],
  ['INVALID_FORMAT', RULE, /startsAt option/],
  ['INVALID_FORMAT', `${START}\nSUMMARY:Yoga`, /SUMMARY/],
  ['INVALID_FORMAT', 'BEGIN:VCALENDAR', /parseCalendar/],
  ['INVALID_FORMAT', `${START}\nDTSTART:20280101T090000Z`, /twice/],
  ['INVALID_TIME', 'DTSTART:20270230T090000', /DTSTART/],
  ['INVALID_TIME', `${START}\nEXDATE:tomorrow`, /EXDATE/],
  ['INVALID_TIME_ZONE', 'DTSTART;TZID=Atlantis:20270327T090000', /Atlantis/],
  ['INVALID_RANGE', `${START}\nDTEND:20270326T090000`, /DTEND/],
  ['INVALID_RULE', `${START}\n${RULE};BYFORTNIGHT=1`, /BYFORTNIGHT/],
  ['INVALID_RULE', 'DTSTART;VALUE=DATE:20270327\nRRULE:FREQ=HOURLY', /all-day/],
  ['INVALID_ARGUMENT', 5, /string/],
])('throws %s for %j', (code, text, message) => expectRefusal(code, () => Schedule.fromICal(text), message))

describe('RDATE without DTSTART', () => {
  const times = (text, options?) =>
    Schedule.fromICal(text, options)
      .occurrences()
      .map((occurrence) => `${occurrence.toJSON().startsAt} ${occurrence.toJSON().endsAt}`)

  it('is those one-offs, in their zone', () => {
    const text = 'RDATE;TZID=Europe/Rome:20270706T090000,20270105T090000,20270301T090000\nEXDATE:20270301T080000Z'
    expect(times(`${text}\nDURATION:PT1H`)).toEqual([
      '2027-01-05T09:00:00+01:00 2027-01-05T10:00:00+01:00',
      '2027-07-06T09:00:00+02:00 2027-07-06T10:00:00+02:00',
    ])
  })

  it('is all-day if it lists only dates', () => {
    const found = Schedule.fromICal('RDATE;VALUE=DATE:20270105,20270107').occurrences()
    expect(found.map(({ allDay }) => allDay)).toEqual([true, true])
  })

  it.each([undefined, { startsAt: '2027-01-05T09:00' }])('keeps a period at the start, with %j', (options) => {
    expect(times('RDATE;VALUE=PERIOD:20270105T090000Z/PT2H', options)).toEqual([
      '2027-01-05T09:00:00+00:00 2027-01-05T11:00:00+00:00',
    ])
  })

  it('gives no start to a rule', () => {
    expectRefusal('INVALID_FORMAT', () => times('RDATE:20270105T090000Z\nRRULE:FREQ=DAILY'), /no DTSTART/)
  })
})
