import { parseCalendar, Schedule } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, localStarts } from '../../support'
import { agendaOf, calendar, event, ISLAND } from '../../support/calendars'

const hoursOf = (file) =>
  parseCalendar(file)
    .occurrencesBetween('2027-01-01', '2028-01-01')
    .map(({ startMs, endMs }) => (endMs - startMs) / 3_600_000)

describe('an event', () => {
  it('starts on its DTSTART, which uses one of COUNT', () => {
    const file = calendar(event('DTSTART:20270303T090000Z', 'RRULE:FREQ=WEEKLY;BYDAY=MO;COUNT=2'))
    expect(agendaOf(file)).toEqual(['03-03T09:00+00:00', '03-08T09:00+00:00'])
  })

  it('has an exact length by DTEND, which wins, and a wall-clock one by DURATION', () => {
    const start = ['DTSTART;TZID=Europe/Rome:20270326T120000', 'RRULE:FREQ=DAILY;COUNT=2', 'DURATION:P1D']
    expect(hoursOf(calendar(event(...start)))).toEqual([24, 23])
    expect(hoursOf(calendar(event(...start, 'DTEND;TZID=Europe/Rome:20270327T120000')))).toEqual([24, 24])
  })

  it('joins several rules and periods, less a whole excepted day', () => {
    const lines = ['DTSTART:20270301T090000Z', 'DURATION:PT1H', 'RRULE:FREQ=DAILY;COUNT=3', 'RRULE:FREQ=WEEKLY;COUNT=2']
    const file = calendar(event(...lines, 'RDATE;VALUE=PERIOD:20270310T120000Z/PT3H', 'EXDATE;VALUE=DATE:20270302'))
    expect(agendaOf(file).map((line) => line.slice(0, 5))).toEqual(['03-01', '03-03', '03-08', '03-10'])
    expect(hoursOf(file)).toEqual([1, 1, 1, 3])
  })

  it.each([
    [['DTEND:', 'DURATION:PT2H', 'EXRULE:'], [2]],
    [['DURATION:'], [0]],
    [['DURATION:P1DT'], [24]],
    [['RRULE:FREQ=DAILY;COUNT=-1;UNTIL=20270302'], [0, 0]],
    [['RRULE:FREQ=DAILY;UNTIL=20270302;COUNT=0'], [0, 0]],
  ])('with the unused fields of %j has the hours %j', (lines, hours) => {
    expect(hoursOf(calendar(event('DTSTART:20270301T090000Z', ...lines)))).toEqual(hours)
  })

  it('takes the length of a period that starts with an instance, unless that is removed or overridden', () => {
    const periods = 'RDATE;VALUE=PERIOD:20270301T090000Z/PT2H,20270302T090000Z/PT3H'
    const single = ['UID:1', 'DTSTART:20270301T090000Z', 'DURATION:PT1H', periods]
    const daily = [...single, 'RRULE:FREQ=DAILY;COUNT=3']
    const override = event('UID:1', 'RECURRENCE-ID:20270302T090000Z', 'DTSTART:20270302T100000Z', 'DURATION:PT5H')
    expect(hoursOf(calendar(event(...single)))).toEqual([2, 3])
    expect(hoursOf(calendar(event(...daily)))).toEqual([2, 3, 1])
    expect(hoursOf(calendar(event(...daily, 'EXDATE:20270302T090000Z')))).toEqual([2, 1])
    expect(hoursOf(calendar(event(...daily), override))).toEqual([2, 5, 1])
  })

  it('keeps its length in an override that gives no times', () => {
    const master = event('UID:1', 'DTSTART:20270301T090000Z', 'DURATION:PT1H', 'RRULE:FREQ=DAILY;COUNT=2')
    expect(hoursOf(calendar(master, event('UID:1', 'RECURRENCE-ID:20270302T090000Z', 'SUMMARY:New')))).toEqual([1, 1])
  })

  it('is told how a file writes a time', () => {
    expect(parseCalendar(calendar(event('DTSTART:soon'))).warnings[0].message).toMatch(/"soon".*20270104T093000/)
  })

  it('keeps its text, properties and alarms', () => {
    const text = ['SUMMARY:Tea\\, cake\\; and\\nmore \\\\n', 'LOCATION:Hall', 'CATEGORIES:a\\,b,c']
    const rest = ['ATTENDEE;CN="Desk; front":mailto:desk@example.com', 'BEGIN:VALARM', 'TRIGGER:-PT5M', 'END:VALARM']
    expect(parseCalendar(calendar(event('UID:1', 'DTSTART:20270301', ...text, ...rest))).events).toMatchObject([
      {
        uid: '1',
        summary: 'Tea, cake; and\nmore \\n',
        location: 'Hall',
        properties: [
          { name: 'CATEGORIES', value: 'a,b' },
          { name: 'CATEGORIES', value: 'c' },
          { name: 'ATTENDEE', parameters: { CN: 'Desk; front' }, value: 'mailto:desk@example.com' },
        ],
        alarms: [[{ name: 'TRIGGER', value: '-PT5M' }]],
      },
    ])
  })

  it('is its revision with the highest SEQUENCE, then the latest, and is gone if that is cancelled', () => {
    const revision = (sequence, ...lines) => event('UID:1', `SEQUENCE:${sequence}`, 'DTSTART:20270301', ...lines)
    const revisions = [revision(2, 'SUMMARY:a'), revision(2, 'SUMMARY:b'), revision(1, 'SUMMARY:c')]
    expect(agendaOf(calendar(...revisions))).toEqual(['03-01T00:00+00:00 b'])
    expect(agendaOf(calendar(...revisions, revision(3, 'STATUS:CANCELLED')))).toEqual([])
  })

  it('is never merged with another', () => {
    const same = event('DTSTART:20270301T090000Z')
    expect(agendaOf(calendar(same, same) + calendar(same))).toHaveLength(3)
  })
})

describe('a zone', () => {
  it.each([
    'America/New_York',
    'Eastern Standard Time',
    '"(UTC-05:00) Eastern Time (US & Canada)"',
    '(UTC-05:00) Eastern Time (US & Canada)',
    '/example.org/2005_1/America/New_York',
  ])('is found by the TZID %s', (tzid) => {
    expect(agendaOf(calendar(event(`DTSTART;TZID=${tzid}:20270701T090000`)))).toEqual(['07-01T09:00-04:00'])
  })

  it('may be defined by the file alone, and survives JSON', () => {
    const file = calendar(event('DTSTART;TZID=Island time:20270501T090000', 'RRULE:FREQ=DAILY'), ISLAND)
    const loaded = Schedule.fromJSON(JSON.stringify(parseCalendar(file).events[0].schedule))
    expect(loaded.timeZone).toBe('Island time')
    expect(localStarts(loaded.first(2))).toEqual(['2027-05-01T09:00:00+03:00', '2027-05-02T09:00:00+04:00'])
    expect(localStarts(loaded.nextOccurrences(1, '3000-07-01'))).toEqual(['3000-07-01T09:00:00+04:00'])
  })

  it.each(['tzone://Microsoft/Custom', '(GMT+03:00) Island Time : North, South', ''])(
    `is the file's own under the unquoted name %j`,
    (tzid) => {
      const file = calendar(ISLAND, event('DTSTART;TZID=Island time:20270701T090000')).replaceAll('Island time', tzid)
      expect(agendaOf(file)).toEqual(['07-01T09:00+04:00'])
    },
  )

  it('is not named by an empty TZID that the file does not define', () => {
    const file = calendar(event('DTSTART;TZID=:20270701T090000'))
    expect(agendaOf(file, { timeZone: 'Asia/Tokyo' })).toEqual(['07-01T09:00+09:00'])
  })

  it(`is the file's own where its name is an abbreviation`, () => {
    const file = calendar(ISLAND, event('DTSTART;TZID=Island time:20270701T090000')).replaceAll('Island time', 'EST')
    expect(agendaOf(file)).toEqual(['07-01T09:00+04:00'])
  })

  it('for floating times is the option, else X-WR-TIMEZONE, and UTC stays UTC', () => {
    const file = calendar(
      ['X-WR-TIMEZONE:Europe/Rome'],
      event('DTSTART:20270701T090000'),
      event('DTSTART:20270702T090000Z'),
    )
    expect(agendaOf(file)).toEqual(['07-01T09:00+02:00', '07-02T09:00+00:00'])
    expect(agendaOf(file, { timeZone: 'Asia/Tokyo' })).toEqual(['07-01T09:00+09:00', '07-02T09:00+00:00'])
  })
})

describe('a file as people have it', () => {
  const clean = calendar(
    event('UID:1', 'DTSTART;TZID=Europe/Rome:20270301T090000', 'RRULE:FREQ=DAILY;COUNT=2', 'SUMMARY:café €5'),
  )
  const bytes = Buffer.from(clean)
  const cut = bytes.indexOf('é') + 1

  it.each([
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(clean, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(clean.replace('€', '\x80'), 'latin1')],
    ['LF', clean.replaceAll('\r\n', '\n')],
    ['CR', clean.replaceAll('\r\n', '\r')],
    ['blank lines', clean.replaceAll('\r\n', '\r\n\r\n')],
    ['indents', clean.replace('é', 'é\r\n ').replaceAll('\r\n', '\n    ')],
    ['unescaped prose', clean.replace('RRULE', 'DESCRIPTION:Doors at 8\r\nBegin: 9 sharp\r\nRRULE')],
    ['lower case', clean.toLowerCase()],
    ['a fold inside a character', Buffer.concat([bytes.subarray(0, cut), Buffer.from('\r\n '), bytes.subarray(cut)])],
    ['an ArrayBuffer', new Uint8Array(bytes).buffer],
  ])('reads the same with %s', (_, file) => {
    expect(agendaOf(file)).toEqual(['03-01T09:00+01:00 café €5', '03-02T09:00+01:00 café €5'])
  })

  it.each([
    ['INVALID_TIME', ['DTSTART:20270230']],
    ['INVALID_TIME_ZONE', ['DTSTART;TZID=Nowhere:20270301T090000']],
    ['INVALID_FORMAT', ['SUMMARY:No start']],
  ])('loses only the event with an %s, and says where it is', (code, lines) => {
    const { events, warnings } = parseCalendar(
      calendar(event('UID:bad', ...lines), event('UID:good', 'DTSTART:20270301')),
    )
    expect(events.map(({ uid }) => uid)).toEqual(['good'])
    expect(warnings).toMatchObject([{ line: 3, uid: 'bad', code }])
  })

  it('is refused if it is cut short, no calendar, or nested too deep', () => {
    expectRefusal('INVALID_FORMAT', () => parseCalendar(clean.slice(0, -30)), /cut short/)
    expectRefusal('INVALID_FORMAT', () => parseCalendar('<html>Sign in</html>'), /not a calendar/)
    expectRefusal('INVALID_FORMAT', () => parseCalendar(''), /empty/)
    expectRefusal('LIMIT_EXCEEDED', () => parseCalendar(calendar(Array(40).fill('BEGIN:X-DEEP'))), /32/)
  })
})
