import { parseCalendar, writeCalendar } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { agendaOf, calendar, event, ISLAND, task } from '../support/calendars'

const START = 'DTSTART:20270301T090000Z'
const found = (file, options?) => parseCalendar(file, options).occurrencesBetween('2027-01-01', '2027-04-01')
const days = (file, options?) =>
  found(file, options)
    .map(({ startDate }) => startDate.slice(8))
    .join(' ')
const warningsOf = (file, options?) =>
  parseCalendar(file, options)
    .warnings.map(({ message }) => message)
    .join('\n')

describe('one bad part costs only that part, with a warning', () => {
  it.each([
    [['DTEND:soon'], 0],
    [['DTEND:soon', 'DURATION:PT2H'], 2],
    [['DTEND:20270301T080000Z'], 0],
    [['DTEND;TZID=Nowhere:20270301T100000'], 0],
    [['DTEND:20270301T100000Z', 'DTEND:20270301T110000Z'], 1],
    [['DURATION:P1H30M'], 1.5],
    [['DURATION:PT1D'], 24],
    [['DURATION:P1M'], 0],
    [['DURATION:-PT1H'], 0],
    [['DTSTART:20270302T090000Z', 'DURATION:PT1H'], 1],
  ])('%j lasts %d hours', (lines, hours) => {
    const file = calendar(event(START, ...lines))
    expect(found(file).map(({ startMs, endMs }) => [startMs, (endMs - startMs) / 3_600_000])).toEqual([
      [Date.UTC(2027, 2, 1, 9), hours],
    ])
    expect(parseCalendar(file).warnings).toMatchObject([{ line: 3, message: expect.stringMatching(/is read/) }])
  })

  it.each([
    [['RRULE:FREQ=DAILY;COUNT=3', 'EXDATE:never,20270302T090000Z'], '01 03'],
    [['RDATE:20270305T090000Z,20270230T090000Z,20270307T090000Z/soon'], '01 05'],
    [['RRULE:FREQ=WEEKLY;COUNT=0'], '01 08 15 22 29'],
    [['RRULE:FREQ=WEEKLY;INTERVAL=0;COUNT=2'], '01 08'],
    [['RRULE:FREQ=WEEKLY;BYDAY=;UNTIL=;WKST=1;COLOUR=RED;COUNT=2'], '01 08'],
    [['RRULE:FREQ=WEEKLY;BYDAY=MO,??,THURSDAY;COUNT=3'], '01 04 08'],
    [['RRULE:FREQ=WEEKLY\\;BYDAY=MO\\,TU\\;COUNT=2'], '01 02'],
    [['RRULE:FREQ=DAILY;UNTIL=20270302T0900Z'], '01 02'],
    [['RRULE:FREQ=DAILY;BYDAY=??'], '01'],
    [['RRULE:FREQ=DAILY;UNTIL=20270230'], '01'],
    [['RRULE:FREQ=SOMETIMES', 'RRULE:FREQ=WEEKLY;COUNT=2'], '01 08'],
    [['RRULE:FREQ=DAILY;COUNT=2', 'EXRULE:FREQ=NEVER'], '01 02'],
    [['RRULE:FREQ=DAILY;COUNT=2', 'EXDATE 20270302T090000Z'], '01 02'],
    [['RECURRENCE-ID:whenever'], '01'],
    [['BEGIN:VALARM', 'TRIGGER:early', 'END:VALARM'], '01'],
  ])('%j occurs on %s, and can be written back', (lines, expected) => {
    const file = calendar(event('UID:1', START, ...lines))
    expect([days(file), days(writeCalendar(parseCalendar(file)))]).toEqual([expected, expected])
    expect(warningsOf(file)).toMatch(/^line 3: the event "1" (is read|has an alarm)/)
  })

  it('takes an end for the start that an event lacks', () => {
    expect(warningsOf(calendar(event('DTEND:20270301T090000Z')))).toMatch(/is read as starting at its DTEND/)
  })

  it('gives up on an event of nothing but faults', () => {
    const { events, warnings } = parseCalendar(calendar(event(START, `EXDATE:${'x,'.repeat(1e5)}`)))
    expect([events, warnings.at(-1).code]).toEqual([[], 'LIMIT_EXCEEDED'])
  })

  const [first, second] = [event(START, 'SUMMARY:A'), event('DTSTART:20270302T090000Z', 'SUMMARY:B')]
  it.each([
    ['an END', [first.slice(0, -1), second]],
    ['the last END', [first, second.slice(0, -1)]],
    ['a BEGIN', [first, second.slice(1)]],
    ['the first BEGIN', [first.slice(1), second]],
  ])('keeps both events where %s is missing', (_, events) => {
    const file = calendar(['X-WR-CALNAME:Hall'], ...events)
    expect(agendaOf(file)).toEqual(['03-01T09:00+00:00 A', '03-02T09:00+00:00 B'])
    expect([parseCalendar(file).name, parseCalendar(file).properties.length]).toEqual(['Hall', 1])
    expect(warningsOf(file)).toMatch(/has no (BEGIN|END):VEVENT/)
  })

  it('keeps a whole feed whose events never end', () => {
    expect(found(calendar(...Array(50).fill(first.slice(0, -1))))).toHaveLength(50)
  })
})

describe('one UID twice', () => {
  const on = (day, ...lines) => event('UID:1', `DTSTART:202703${day}T090000Z`, ...lines)
  const [old, recent] = ['20270101T000000Z', '20270201T000000Z']

  it.each([
    [
      'the higher SEQUENCE, with no warning',
      [on('01', 'SEQUENCE:2', `DTSTAMP:${old}`), on('02', `DTSTAMP:${recent}`)],
      '01',
      0,
    ],
    [
      'the newer DTSTAMP',
      [on('01', `DTSTAMP:${recent}`, `LAST-MODIFIED:${old}`), on('02', `DTSTAMP:${old}`, `LAST-MODIFIED:${recent}`)],
      '01',
      1,
    ],
    ['the newer LAST-MODIFIED', [on('01', `LAST-MODIFIED:${recent}`), on('02', `LAST-MODIFIED:${old}`)], '01', 1],
    [
      'one event if the start is the same instant',
      [on('01'), event('UID:1', 'DTSTART;TZID=Europe/Rome:20270301T100000')],
      '01',
      0,
    ],
    ['an event for each start if all else ties', [on('01'), on('02'), on('01'), on('03')], '01 02 03', 2],
  ])('is %s', (_, events, expected, warnings) => {
    expect([days(calendar(...events)), parseCalendar(calendar(...events)).warnings.length]).toEqual([
      expected,
      warnings,
    ])
  })

  it('gives an override to the event that has its instance, and writes each under a UID of its own', () => {
    const file = calendar(on('01'), on('02', 'RRULE:FREQ=WEEKLY;COUNT=2'), on('10', 'RECURRENCE-ID:20270309T090000Z'))
    const text = writeCalendar(parseCalendar(file).events.map((one) => ({ ...one })))
    expect([days(file), days(text), warningsOf(text)]).toEqual(['01 02 10', '01 02 10', ''])
  })

  it('is a series if it has a rule and overrides nothing', () => {
    const rule = 'RRULE:FREQ=WEEKLY;COUNT=3'
    const file = calendar(
      on('09', 'RECURRENCE-ID:20270308T090000Z', rule),
      on('01', 'RECURRENCE-ID:20270301T090000Z', rule),
    )
    expect([days(file), days(writeCalendar(parseCalendar(file)))]).toEqual(['01 09 15', '01 09 15'])
    expect(warningsOf(file)).toMatch(/is read as a series/)
  })
})

describe("an all-day series' UNTIL in UTC", () => {
  const until = (value, ...parts) =>
    calendar(...parts, event('DTSTART;VALUE=DATE:20270301', `RRULE:FREQ=DAILY;UNTIL=${value}`))

  it.each([
    ['20270302T235959Z', '01 02'],
    ['20270302T000000Z', '01 02'],
    ['20270301T230000Z', '01 02'],
    ['20270301T110000Z', '01 02'],
    ['20270302T080000Z', '01 02'],
    ['20270302T225959Z', '01 02'],
    ['20270303T045959Z', '01 02'],
    ['20270302T143211Z', '01 02'],
  ])('%s names the same date for every reader', (value, expected) => {
    for (const timeZone of ['Pacific/Honolulu', 'UTC', 'Asia/Tokyo'])
      expect(days(until(value), { timeZone })).toBe(expected)
  })

  it("is read on the clock of the file's only zone", () => {
    expect([days(until('20270301T210000Z', ISLAND)), days(until('20270301T200000Z', ISLAND))]).toEqual(['01 02', '01'])
    expect(days(until('20270301T235959Z', ISLAND))).toBe('01')
  })
})

describe('a TZID with no definition', () => {
  const inZone = (tzid, ...parts) => calendar(...parts, event(`DTSTART;TZID=${tzid}:20270701T090000`))

  it.each(['US-Eastern', 'America-New_York', 'America/New York', 'america_new_york'])('may be spelled %s', (tzid) => {
    expect([agendaOf(inZone(tzid)), warningsOf(inZone(tzid))]).toEqual([['07-01T09:00-04:00'], ''])
  })

  it("is read in the caller's zone or the file's, with one warning, and is otherwise left out", () => {
    const declared = inZone('Custom', ['X-WR-TIMEZONE:Asia/Tokyo'])
    expect([agendaOf(declared), agendaOf(declared, { timeZone: 'Europe/Rome' })]).toEqual([
      ['07-01T09:00+09:00'],
      ['07-01T09:00+02:00'],
    ])
    expect(warningsOf(declared)).toMatch(/^line 4: the event is read in Asia\/Tokyo: TZID is "Custom"[^\n]*$/)
    expect(warningsOf(inZone('Custom'))).toMatch(/is left out/)
  })

  it.each([
    ['EST', 'America/New_York', '-04:00'],
    ['EEST', 'Europe/Helsinki', '+03:00'],
    ['IST', 'Asia/Kolkata', '+05:30'],
  ])('is the timeZone option if it is %s and that is %s', (tzid, timeZone, offset) => {
    expect([agendaOf(inZone(tzid), { timeZone }), warningsOf(inZone(tzid), { timeZone })]).toEqual([
      [`07-01T09:00${offset}`],
      '',
    ])
  })

  it('may have it inside its event', () => {
    expect(agendaOf(calendar(event(...ISLAND, 'DTSTART;TZID=Island time:20270701T090000')))).toEqual([
      '07-01T09:00+04:00',
    ])
  })

  it('is passed over in X-WR-TIMEZONE', () => {
    const { timeZone, warnings, events } = parseCalendar(calendar(['X-WR-TIMEZONE:Home'], event('DTSTART:20270301')))
    expect([timeZone, events.length, warnings]).toMatchObject(['UTC', 1, [{ line: 1, code: 'INVALID_TIME_ZONE' }]])
  })
})

describe('text', () => {
  const read = (...lines) =>
    parseCalendar(Buffer.from(calendar(event(START, ...lines), event('DTSTART:never')), 'latin1'))

  it.each([
    [['SUMMARY;CHARSET=KOI8-R:\xde\xc1', ' \xca'], 'чай'],
    [['SUMMARY;CHARSET="Shift_JIS":\x95\x5c\x8e\xa6'], '表示'],
    [['SUMMARY;charset=iso-8859-1:caf\xe9 \x80'], 'café €'],
    [['SUMMARY;CHARSET=unheard-of:caf\xe9'], 'café'],
    [['SUMMARY;ENCODING=QUOTED-PRINTABLE:Gr=C3=', '=BC=C3=9Fe:=0D=0A=', 'bis bald'], 'Grüße:\nbis bald'],
    [['SUMMARY;QUOTED-PRINTABLE;CHARSET=ISO-8859-2:=A3ad'], 'Ład'],
    [['SUMMARY;ENCODING=BASE64:dGjDqQ=='], 'thé'],
    [['SUMMARY:a=', 'LOCATION:b'], 'a='],
    [['SUMMARY:\xc3\xa9t\xc3'], 'ét\ufffd'],
    [['SUMMARY:caf\xe9', 'LOCATION:\xc3\xa9'], 'café'],
  ])('%j is %j', (lines, summary) => {
    const { events, warnings } = read(...lines)
    expect([events[0].summary, warnings.map(({ line }) => line)]).toEqual([summary, [6 + lines.length]])
  })

  it('is written back in UTF-8, and an attachment as it was', () => {
    const text = writeCalendar(
      read(
        'COMMENT;LANGUAGE=fr;CHARSET=ISO-8859-1;ENCODING=QUOTED-PRINTABLE:th=E9',
        'ATTACH;ENCODING=BASE64;VALUE=BINARY:AAAA',
      ),
    )
    expect(text).toContain('COMMENT;LANGUAGE=fr:thé\r\nATTACH;ENCODING=BASE64;VALUE=BINARY:AAAA\r\n')
  })
})

describe('a broken outline loses no event', () => {
  const first = ['UID:a', START, 'SUMMARY:First']
  const second = ['UID:b', 'DTSTART:20270302T090000Z', 'SUMMARY:Second']
  const both = ['03-01T09:00+00:00 First', '03-02T09:00+00:00 Second']
  const alarm = ['BEGIN:VALARM', 'ACTION:DISPLAY', 'DESCRIPTION:Soon', 'TRIGGER:-PT5M']

  it.each([
    ['joined delimiters', ['BEGIN:VEVENT', ...first, 'END:VEVENTBEGIN:VEVENT', ...second, 'END:VEVENT'], /^$/],
    ['an indented BEGIN', [...event(...first), ' BEGIN:VEVENT', ...second, 'END:VEVENT'], /^$/],
    ['no delimiters between', event(...first, ...second), /"b" is read though it has no BEGIN:VEVENT/],
    ['a misspelled BEGIN', [...event(...first), 'BEGIN:VEVNT', ...second, 'END:VEVENT'], /BEGIN names "VEVNT"/],
    ['an alarm with no END', [...event(...alarm, ...first), ...event(...second)], /"a" .* no END:VALARM/],
    ['an alarm with no BEGIN', [...event(...first, 'END:VALARM'), ...event(...second)], /no BEGIN:VALARM/],
  ])('%s', (_, lines, warning) => {
    expect(agendaOf(calendar(lines))).toEqual(both)
    expect(warningsOf(calendar(lines))).toMatch(warning)
  })

  it('reads files that were joined without a line break', () => {
    expect(agendaOf(calendar(event(...first)).trim() + calendar(event(...second)))).toEqual(both)
  })

  it('gives an event back the lines after alarms that have no END', () => {
    const file = calendar(event(START, ...alarm, ...alarm, 'DURATION:PT1H', 'RRULE:FREQ=DAILY;COUNT=2'))
    expect(found(file).map(({ startMs, endMs }) => endMs - startMs)).toEqual([3_600_000, 3_600_000])
    expect(parseCalendar(file).events[0].alarms.map((lines) => lines.length)).toEqual([3, 3])
  })

  it.each([
    [['BEGIN:VEVNT', START, 'END:VEVNT'], /VEVNT is not read as an event/],
    [['BEGIN:VTODO', 'SUMMARY:Some day'], /task is read though it has no END:VTODO/],
    [event(...first, ' RRULE:FREQ=DAILY'), /"RRULE:FREQ=DAILY" as part of the line before/],
    [event(...first, 'SUMMARY:Other'), /SUMMARY is given twice/],
    [event(...first, ...alarm, 'REPEAT:twice', 'END:VALARM'), /rings only once/],
  ])('warns of %j', (lines, warning) => {
    expect(warningsOf(calendar(lines))).toMatch(warning)
  })

  it('takes no orders from a description with raw line breaks', () => {
    const file = calendar(
      event(START, 'DESCRIPTION:Notes', 'Status: cancelled', 'Summary: none', 'End: 5pm', 'SUMMARY:First'),
    )
    expect(agendaOf(file)).toEqual(both.slice(0, 1))
    expect(warningsOf(file)).toMatch(/without "Status: cancelled".*2 more/)
  })

  it('lets no soft line break swallow a start', () => {
    expect(days(calendar(event('DESCRIPTION;ENCODING=QUOTED-PRINTABLE:Notes=', START)))).toBe('01')
  })

  it('falls back on an older revision, and tells of a tie that hides another title', () => {
    const revised = calendar(event(...first), event('UID:a', 'SEQUENCE:1', 'DTSTART:soon'))
    expect([days(revised), warningsOf(revised)]).toEqual(['01', expect.stringMatching(/its start cannot be read/)])
    expect(warningsOf(calendar(event(...first), event('UID:a', START, 'SUMMARY:Other')))).toMatch(/same UID and start/)
    expect(warningsOf(calendar(event(...first), event(...first)))).toBe('')
  })
})

it.each([
  [['DTSTART;VALUE=DATE:20270301', 'DUE:20270302T170000Z'], '2027-03-01T00:00Z', '2027-03-02T17:00Z', /^$/],
  [['DTSTART:soon', 'DUE:20270302T170000Z'], '2027-03-02T17:00Z', '2027-03-02T17:00Z', /without its start/],
  [[START, 'DUE:soon'], '2027-03-01T09:00Z', '2027-03-01T09:00Z', /that end: DUE/],
])('reads the task %j', (lines, start, end, warning) => {
  const file = calendar(task(...lines))
  const [{ startMs, endMs }] = parseCalendar(file).tasks[0].schedule.occurrences()
  expect([startMs, endMs]).toEqual([Date.parse(start), Date.parse(end)])
  expect(warningsOf(file)).toMatch(warning)
})
