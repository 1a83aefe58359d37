import { Availability, parseCalendar, Schedule, writeCalendar } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, utc } from '../support'
import { calendar, event, task } from '../support/calendars'

const daily = (...lines) => event('UID:1', 'DTSTART:20270301T090000Z', 'DURATION:PT1H', 'RRULE:FREQ=DAILY', ...lines)
const onThe = (day, ...lines) =>
  event('UID:1', `RECURRENCE-ID:202703${day}T090000Z`, `DTSTART:202703${day}T090000Z`, 'DURATION:PT1H', ...lines)

describe('busy time', () => {
  const open = new Schedule({ startsAt: '2027-03-01T09:00', duration: 'PT1H' }).repeatDaily()
  const freeDays = (busy) =>
    Availability.fromJSON(JSON.stringify(new Availability({ open, busy })))
      .freeBetween('2027-03-01', '2027-03-05')
      .map(({ startsAt }) => startsAt.getUTCDate())
  const declined = 'ATTENDEE;PARTSTAT=declined:MAILTO:Owner@example.com'
  const fromThird = onThe('03', 'TRANSP:TRANSPARENT').map((line) =>
    line.replace('RECURRENCE-ID', '$&;RANGE=THISANDFUTURE'),
  )

  it.each([
    ['an endless series', [daily('STATUS:TENTATIVE')], []],
    ['what is transparent', [daily('transp:transparent')], [1, 2, 3, 4]],
    ['what Outlook marks as free', [daily('TRANSP:OPAQUE', 'X-MICROSOFT-CDO-BUSYSTATUS:FREE')], [1, 2, 3, 4]],
    ['a free override', [daily(), onThe('02', 'TRANSP:TRANSPARENT')], [2]],
    ['a busy override of a free series', [daily('TRANSP:TRANSPARENT'), onThe('02')], [1, 3, 4]],
    ['a free range', [daily(), fromThird], [3, 4]],
    ['a task', [task('DTSTART:20270301T090000Z', 'DUE:20270305T090000Z')], [1, 2, 3, 4]],
    [
      'free and busy periods',
      [
        [
          'BEGIN:VFREEBUSY',
          'FREEBUSY;FBTYPE=BUSY-TENTATIVE:20270301T080000Z/PT3H,bad,20270302T090000Z/20270302T100000Z',
          'FREEBUSY;FBTYPE=free:20270303T090000Z/PT1H',
          'END:VFREEBUSY',
        ],
      ],
      [3, 4],
    ],
  ])('judges %s, and so does busyOnly', (_, parts, free) => {
    const parsed = parseCalendar(calendar(...parts))
    expect(freeDays(parsed.busy())).toEqual(free)
    expect(
      freeDays(parseCalendar(writeCalendar(parsed, { busyOnly: true })).events.map(({ schedule }) => schedule)),
    ).toEqual(free)
  })

  it('leaves out what its owner declined, override by override', () => {
    const { busy } = parseCalendar(
      calendar(daily(declined), onThe('02', 'ATTENDEE;PARTSTAT=ACCEPTED:mailto:owner@example.com')),
    )
    expect(
      [{ attendee: 'mailto:OWNER@example.com' }, { attendee: 'other@example.com' }, null].map((options) =>
        freeDays(busy(options)),
      ),
    ).toEqual([[1, 3, 4], [], []])
    expectRefusal('INVALID_ARGUMENT', () => busy({ attendee: 1 }), /^attendee/)
  })

  it("is a copy, which the calendar's schedules do not share", () => {
    const parsed = parseCalendar(calendar(daily()))
    parsed.busy()[0].addException('2027-03-01')
    expect(freeDays(parsed.busy())).toEqual([])
  })
})

describe('a task', () => {
  it.each([
    [['DUE:20270302T180000Z'], 0],
    [['DTSTART:20270302T180000Z'], 0],
    [['DTSTART:20270302T180000Z', 'DUE:20270302T200000Z'], 2],
    [['DUE;VALUE=DATE:20270302'], 24],
    [['DTSTART;VALUE=DATE:20270302', 'DUE;VALUE=DATE:20270302'], 24],
    [['DTSTART;VALUE=DATE:20270302', 'DUE;VALUE=DATE:20270303'], 24],
    [['DTSTART;VALUE=DATE:20270302', 'DUE;VALUE=DATE:20270304'], 48],
  ])('with %j lasts %d hours, and is written as it was', (lines, hours) => {
    const { events, tasks } = parseCalendar(calendar(task('UID:1', ...lines)))
    const { startDate, startMs, endMs } = tasks[0].schedule.first()
    expect([events, tasks[0].properties, startDate, (endMs - startMs) / 3_600_000]).toEqual([
      [],
      [],
      '2027-03-02',
      hours,
    ])
    expect(writeCalendar(tasks).match(/^(BEGIN:VTODO|DTSTART|DUE|DTEND|DURATION).*/gm)).toEqual([
      'BEGIN:VTODO',
      ...lines,
    ])
  })

  it('recurs, with overrides, apart from an event that has its UID', () => {
    const late = task('UID:1', 'RECURRENCE-ID:20270309T180000Z', 'DUE:20270310T180000Z')
    const file = writeCalendar(
      parseCalendar(calendar(daily(), task('UID:1', 'DUE:20270302T180000Z', 'RRULE:FREQ=WEEKLY;COUNT=2'), late)),
    )
    const { events, tasks } = parseCalendar(file)
    expect([events.length, tasks[0].schedule.occurrences().map(({ startDate }) => startDate)]).toEqual([
      1,
      ['2027-03-02', '2027-03-10'],
    ])
  })
})

describe('an alarm', () => {
  const alarm = (...lines) => ['BEGIN:VALARM', ...lines, 'END:VALARM']
  const rings = (parts, from = '2027-03-01', to = '2027-03-03') =>
    parseCalendar(calendar(...parts))
      .alarmsBetween(from, to)
      .map(({ atMs, occurrence }) => `${utc(atMs).slice(8, 16)}>${occurrence.startDate.slice(8)}`)
      .join(' ')

  it.each([
    [['TRIGGER:-PT15M'], '01T08:45>01 02T08:45>02'],
    [['TRIGGER;RELATED=END:PT0S'], '01T10:00>01 02T10:00>02'],
    [['TRIGGER:-P1W'], '01T09:00>08 02T09:00>09'],
    [['TRIGGER:PT20H'], '02T05:00>01'],
    [['TRIGGER:-PT10H', 'REPEAT:1', 'DURATION:PT2H'], '01T01:00>01 01T23:00>02 02T01:00>02 02T23:00>03'],
    [['TRIGGER;VALUE=DATE-TIME:20270301T120000Z', 'REPEAT:1000000000', 'DURATION:P1D'], '01T12:00>02 02T12:00>02'],
    [['TRIGGER;VALUE=DATE-TIME:20270302T120000Z', 'ACTION:NONE'], ''],
  ])('with %j rings at %s', (lines, expected) => {
    expect(rings([daily(...alarm(...lines))])).toBe(expected)
  })

  it('is in a window that begins with it, and not in one that ends with it', () => {
    expect(rings([daily(...alarm('TRIGGER:PT0S'))], '2027-03-01T09:00', '2027-03-02T09:00')).toBe('01T09:00>01')
  })

  it("is the override's own", () => {
    const parts = [
      daily(...alarm('TRIGGER:-PT5M')),
      onThe('01'),
      onThe('02', ...alarm('TRIGGER:-PT1H', 'DESCRIPTION:Own')),
    ]
    const [{ alarm: lines, occurrence }, ...others] = parseCalendar(calendar(...parts)).alarmsBetween(
      '2027-03-01',
      '2027-03-03',
    )
    expect([lines.at(-1).value, occurrence.event.alarms[0] === lines, others]).toEqual(['Own', true, []])
  })

  it('counts days on the wall clock', () => {
    const sunday = event(
      'DTSTART;TZID=Europe/Rome:20270328T090000',
      ...alarm('TRIGGER:-P1D'),
      ...alarm('TRIGGER:-PT24H'),
    )
    expect(rings([sunday], '2027-03-27', '2027-03-28')).toBe('27T07:00>28 27T08:00>28')
  })

  it('rings before a task is due, unless that is done', () => {
    const due = (...lines) => task('DUE;VALUE=DATE:20270302', ...lines, ...alarm('TRIGGER;RELATED=END:-PT1H'))
    expect(rings([due(), due('STATUS:COMPLETED')])).toBe('01T23:00>02')
  })

  it('is refused if it rings too often to list', () => {
    const often = daily(...alarm('TRIGGER:PT0S', 'REPEAT:999999999', 'DURATION:PT1S'))
    expectRefusal('LIMIT_EXCEEDED', () => rings([often], '2027-03-01', '2028-03-01'))
  })
})
