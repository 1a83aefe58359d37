import { Schedule } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { localStarts } from '../support'

// The examples of RFC 5545 §3.8.5.3, in its order and under its descriptions. Results are in its notation, with the
// months cut to three letters and the lists that it abridges written out.

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec']
const OFFSETS = { EDT: '-04:00', EST: '-05:00' }

const twoDigits = (number) => String(number).padStart(2, '0')

/** The local times that a line such as `(1997 09:00 EDT) Sep 2,28-30; Oct 1` lists. */
function timesIn(line) {
  const [, year, times, clock, months] = line.match(/^\((\d+) (\S+) (E[DS]T)\) (.+)$/)
  return months.split('; ').flatMap((part) => {
    const [name, days] = part.split(' ')
    const month = `${year}-${twoDigits(MONTHS.indexOf(name) + 1)}`
    return days
      .split(',')
      .flatMap(daysIn)
      .flatMap((day) => times.split(',').map((time) => `${month}-${twoDigits(day)}T${time}:00${OFFSETS[clock]}`))
  })
}

function daysIn(range) {
  const [first, last = first] = range.split('-').map(Number)
  return Array.from({ length: last - first + 1 }, (_, index) => first + index)
}

/** Every example starts at 09:00 in New York. A last line of `...` says that it goes on for ever. */
function example(description, day, rules, lines) {
  const isEndless = lines.at(-1) === '...'
  const expected = (isEndless ? lines.slice(0, -1) : lines).flatMap(timesIn)

  it(description, () => {
    for (const rule of [rules].flat()) {
      const schedule = Schedule.fromICal(`DTSTART;TZID=America/New_York:${day}T090000\nRRULE:${rule}`)
      expect(schedule.isFinite, rule).toBe(!isEndless)
      expect(localStarts(isEndless ? schedule.first(expected.length) : schedule.occurrences()), rule).toEqual(expected)
    }
  })
}

describe('RFC 5545 §3.8.5.3', () => {
  example('Daily for 10 occurrences', '19970902', 'FREQ=DAILY;COUNT=10', ['(1997 09:00 EDT) Sep 2-11'])

  example('Daily until December 24, 1997', '19970902', 'FREQ=DAILY;UNTIL=19971224T000000Z', [
    '(1997 09:00 EDT) Sep 2-30; Oct 1-25',
    '(1997 09:00 EST) Oct 26-31; Nov 1-30; Dec 1-23',
  ])

  example('Every other day - forever', '19970902', 'FREQ=DAILY;INTERVAL=2', [
    '(1997 09:00 EDT) Sep 2,4,6,8,10,12,14,16,18,20,22,24,26,28,30; Oct 2,4,6,8,10,12,14,16,18,20,22,24',
    '(1997 09:00 EST) Oct 26,28,30; Nov 1,3,5,7,9,11,13,15,17,19,21,23,25,27,29; Dec 1,3',
    '...',
  ])

  example('Every 10 days, 5 occurrences', '19970902', 'FREQ=DAILY;INTERVAL=10;COUNT=5', [
    '(1997 09:00 EDT) Sep 2,12,22; Oct 2,12',
  ])

  example(
    'Every day in January, for 3 years',
    '19980101',
    [
      'FREQ=YEARLY;UNTIL=20000131T140000Z;BYMONTH=1;BYDAY=SU,MO,TU,WE,TH,FR,SA',
      'FREQ=DAILY;UNTIL=20000131T140000Z;BYMONTH=1',
    ],
    ['(1998 09:00 EST) Jan 1-31', '(1999 09:00 EST) Jan 1-31', '(2000 09:00 EST) Jan 1-31'],
  )

  example('Weekly for 10 occurrences', '19970902', 'FREQ=WEEKLY;COUNT=10', [
    '(1997 09:00 EDT) Sep 2,9,16,23,30; Oct 7,14,21',
    '(1997 09:00 EST) Oct 28; Nov 4',
  ])

  example('Weekly until December 24, 1997', '19970902', 'FREQ=WEEKLY;UNTIL=19971224T000000Z', [
    '(1997 09:00 EDT) Sep 2,9,16,23,30; Oct 7,14,21',
    '(1997 09:00 EST) Oct 28; Nov 4,11,18,25; Dec 2,9,16,23',
  ])

  example('Every other week - forever', '19970902', 'FREQ=WEEKLY;INTERVAL=2;WKST=SU', [
    '(1997 09:00 EDT) Sep 2,16,30; Oct 14',
    '(1997 09:00 EST) Oct 28; Nov 11,25; Dec 9,23',
    '(1998 09:00 EST) Jan 6,20; Feb 3,17',
    '...',
  ])

  example(
    'Weekly on Tuesday and Thursday for five weeks',
    '19970902',
    ['FREQ=WEEKLY;UNTIL=19971007T000000Z;WKST=SU;BYDAY=TU,TH', 'FREQ=WEEKLY;COUNT=10;WKST=SU;BYDAY=TU,TH'],
    ['(1997 09:00 EDT) Sep 2,4,9,11,16,18,23,25,30; Oct 2'],
  )

  example(
    'Every other week on Monday, Wednesday, and Friday until December 24, 1997, starting on Monday, September 1, 1997',
    '19970901',
    'FREQ=WEEKLY;INTERVAL=2;UNTIL=19971224T000000Z;WKST=SU;BYDAY=MO,WE,FR',
    [
      '(1997 09:00 EDT) Sep 1,3,5,15,17,19,29; Oct 1,3,13,15,17',
      '(1997 09:00 EST) Oct 27,29,31; Nov 10,12,14,24,26,28; Dec 8,10,12,22',
    ],
  )

  example(
    'Every other week on Tuesday and Thursday, for 8 occurrences',
    '19970902',
    'FREQ=WEEKLY;INTERVAL=2;COUNT=8;WKST=SU;BYDAY=TU,TH',
    ['(1997 09:00 EDT) Sep 2,4,16,18,30; Oct 2,14,16'],
  )

  example('Monthly on the first Friday for 10 occurrences', '19970905', 'FREQ=MONTHLY;COUNT=10;BYDAY=1FR', [
    '(1997 09:00 EDT) Sep 5; Oct 3',
    '(1997 09:00 EST) Nov 7; Dec 5',
    '(1998 09:00 EST) Jan 2; Feb 6; Mar 6; Apr 3',
    '(1998 09:00 EDT) May 1; Jun 5',
  ])

  example(
    'Monthly on the first Friday until December 24, 1997',
    '19970905',
    'FREQ=MONTHLY;UNTIL=19971224T000000Z;BYDAY=1FR',
    ['(1997 09:00 EDT) Sep 5; Oct 3', '(1997 09:00 EST) Nov 7; Dec 5'],
  )

  example(
    'Every other month on the first and last Sunday of the month for 10 occurrences',
    '19970907',
    'FREQ=MONTHLY;INTERVAL=2;COUNT=10;BYDAY=1SU,-1SU',
    [
      '(1997 09:00 EDT) Sep 7,28',
      '(1997 09:00 EST) Nov 2,30',
      '(1998 09:00 EST) Jan 4,25; Mar 1,29',
      '(1998 09:00 EDT) May 3,31',
    ],
  )

  example(
    'Monthly on the second-to-last Monday of the month for 6 months',
    '19970922',
    'FREQ=MONTHLY;COUNT=6;BYDAY=-2MO',
    ['(1997 09:00 EDT) Sep 22; Oct 20', '(1997 09:00 EST) Nov 17; Dec 22', '(1998 09:00 EST) Jan 19; Feb 16'],
  )

  example('Monthly on the third-to-the-last day of the month, forever', '19970928', 'FREQ=MONTHLY;BYMONTHDAY=-3', [
    '(1997 09:00 EDT) Sep 28',
    '(1997 09:00 EST) Oct 29; Nov 28; Dec 29',
    '(1998 09:00 EST) Jan 29; Feb 26',
    '...',
  ])

  example(
    'Monthly on the 2nd and 15th of the month for 10 occurrences',
    '19970902',
    'FREQ=MONTHLY;COUNT=10;BYMONTHDAY=2,15',
    ['(1997 09:00 EDT) Sep 2,15; Oct 2,15', '(1997 09:00 EST) Nov 2,15; Dec 2,15', '(1998 09:00 EST) Jan 2,15'],
  )

  example(
    'Monthly on the first and last day of the month for 10 occurrences',
    '19970930',
    'FREQ=MONTHLY;COUNT=10;BYMONTHDAY=1,-1',
    [
      '(1997 09:00 EDT) Sep 30; Oct 1',
      '(1997 09:00 EST) Oct 31; Nov 1,30; Dec 1,31',
      '(1998 09:00 EST) Jan 1,31; Feb 1',
    ],
  )

  example(
    'Every 18 months on the 10th thru 15th of the month for 10 occurrences',
    '19970910',
    'FREQ=MONTHLY;INTERVAL=18;COUNT=10;BYMONTHDAY=10,11,12,13,14,15',
    ['(1997 09:00 EDT) Sep 10,11,12,13,14,15', '(1999 09:00 EST) Mar 10,11,12,13'],
  )

  example('Every Tuesday, every other month', '19970902', 'FREQ=MONTHLY;INTERVAL=2;BYDAY=TU', [
    '(1997 09:00 EDT) Sep 2,9,16,23,30',
    '(1997 09:00 EST) Nov 4,11,18,25',
    '(1998 09:00 EST) Jan 6,13,20,27; Mar 3,10,17,24,31',
    '...',
  ])

  example('Yearly in June and July for 10 occurrences', '19970610', 'FREQ=YEARLY;COUNT=10;BYMONTH=6,7', [
    '(1997 09:00 EDT) Jun 10; Jul 10',
    '(1998 09:00 EDT) Jun 10; Jul 10',
    '(1999 09:00 EDT) Jun 10; Jul 10',
    '(2000 09:00 EDT) Jun 10; Jul 10',
    '(2001 09:00 EDT) Jun 10; Jul 10',
  ])

  example(
    'Every other year on January, February, and March for 10 occurrences',
    '19970310',
    'FREQ=YEARLY;INTERVAL=2;COUNT=10;BYMONTH=1,2,3',
    [
      '(1997 09:00 EST) Mar 10',
      '(1999 09:00 EST) Jan 10; Feb 10; Mar 10',
      '(2001 09:00 EST) Jan 10; Feb 10; Mar 10',
      '(2003 09:00 EST) Jan 10; Feb 10; Mar 10',
    ],
  )

  example(
    'Every third year on the 1st, 100th, and 200th day for 10 occurrences',
    '19970101',
    'FREQ=YEARLY;INTERVAL=3;COUNT=10;BYYEARDAY=1,100,200',
    [
      '(1997 09:00 EST) Jan 1',
      '(1997 09:00 EDT) Apr 10; Jul 19',
      '(2000 09:00 EST) Jan 1',
      '(2000 09:00 EDT) Apr 9; Jul 18',
      '(2003 09:00 EST) Jan 1',
      '(2003 09:00 EDT) Apr 10; Jul 19',
      '(2006 09:00 EST) Jan 1',
    ],
  )

  example('Every 20th Monday of the year, forever', '19970519', 'FREQ=YEARLY;BYDAY=20MO', [
    '(1997 09:00 EDT) May 19',
    '(1998 09:00 EDT) May 18',
    '(1999 09:00 EDT) May 17',
    '...',
  ])

  example(
    'Monday of week number 20 (where the default start of the week is Monday), forever',
    '19970512',
    'FREQ=YEARLY;BYWEEKNO=20;BYDAY=MO',
    ['(1997 09:00 EDT) May 12', '(1998 09:00 EDT) May 11', '(1999 09:00 EDT) May 17', '...'],
  )

  example('Every Thursday in March, forever', '19970313', 'FREQ=YEARLY;BYMONTH=3;BYDAY=TH', [
    '(1997 09:00 EST) Mar 13,20,27',
    '(1998 09:00 EST) Mar 5,12,19,26',
    '(1999 09:00 EST) Mar 4,11,18,25',
    '...',
  ])

  example(
    'Every Thursday, but only during June, July, and August, forever',
    '19970605',
    'FREQ=YEARLY;BYDAY=TH;BYMONTH=6,7,8',
    [
      '(1997 09:00 EDT) Jun 5,12,19,26; Jul 3,10,17,24,31; Aug 7,14,21,28',
      '(1998 09:00 EDT) Jun 4,11,18,25; Jul 2,9,16,23,30; Aug 6,13,20,27',
      '(1999 09:00 EDT) Jun 3,10,17,24; Jul 1,8,15,22,29; Aug 5,12,19,26',
      '...',
    ],
  )

  example(
    'Every Friday the 13th, forever',
    '19970902',
    'FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13\nEXDATE;TZID=America/New_York:19970902T090000',
    ['(1998 09:00 EST) Feb 13; Mar 13; Nov 13', '(1999 09:00 EDT) Aug 13', '(2000 09:00 EDT) Oct 13', '...'],
  )

  example(
    'The first Saturday that follows the first Sunday of the month, forever',
    '19970913',
    'FREQ=MONTHLY;BYDAY=SA;BYMONTHDAY=7,8,9,10,11,12,13',
    [
      '(1997 09:00 EDT) Sep 13; Oct 11',
      '(1997 09:00 EST) Nov 8; Dec 13',
      '(1998 09:00 EST) Jan 10; Feb 7; Mar 7',
      '(1998 09:00 EDT) Apr 11; May 9; Jun 13',
      '...',
    ],
  )

  example(
    'Every 4 years, the first Tuesday after a Monday in November, forever (U.S. Presidential Election day)',
    '19961105',
    'FREQ=YEARLY;INTERVAL=4;BYMONTH=11;BYDAY=TU;BYMONTHDAY=2,3,4,5,6,7,8',
    ['(1996 09:00 EST) Nov 5', '(2000 09:00 EST) Nov 7', '(2004 09:00 EST) Nov 2', '...'],
  )

  example(
    'The third instance into the month of one of Tuesday, Wednesday, or Thursday, for the next 3 months',
    '19970904',
    'FREQ=MONTHLY;COUNT=3;BYDAY=TU,WE,TH;BYSETPOS=3',
    ['(1997 09:00 EDT) Sep 4; Oct 7', '(1997 09:00 EST) Nov 6'],
  )

  example('The second-to-last weekday of the month', '19970929', 'FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-2', [
    '(1997 09:00 EDT) Sep 29',
    '(1997 09:00 EST) Oct 30; Nov 27; Dec 30',
    '(1998 09:00 EST) Jan 29; Feb 26; Mar 30',
    '...',
  ])

  // The RFC prints UNTIL=19970902T170000Z, which is 13:00 in New York and so cannot give the 15:00 that it lists.
  // Its result needs 17:00 local time. The rule as printed follows.
  example(
    'Every 3 hours from 9:00 AM to 5:00 PM on a specific day',
    '19970902',
    'FREQ=HOURLY;INTERVAL=3;UNTIL=19970902T210000Z',
    ['(1997 09:00,12:00,15:00 EDT) Sep 2'],
  )

  example(
    'Every 3 hours from 9:00 AM to 5:00 PM on a specific day, with UNTIL as printed',
    '19970902',
    'FREQ=HOURLY;INTERVAL=3;UNTIL=19970902T170000Z',
    ['(1997 09:00,12:00 EDT) Sep 2'],
  )

  example('Every 15 minutes for 6 occurrences', '19970902', 'FREQ=MINUTELY;INTERVAL=15;COUNT=6', [
    '(1997 09:00,09:15,09:30,09:45,10:00,10:15 EDT) Sep 2',
  ])

  example('Every hour and a half for 4 occurrences', '19970902', 'FREQ=MINUTELY;INTERVAL=90;COUNT=4', [
    '(1997 09:00,10:30,12:00,13:30 EDT) Sep 2',
  ])

  example(
    'Every 20 minutes from 9:00 AM to 4:40 PM every day',
    '19970902',
    [
      'FREQ=DAILY;BYHOUR=9,10,11,12,13,14,15,16;BYMINUTE=0,20,40',
      'FREQ=MINUTELY;INTERVAL=20;BYHOUR=9,10,11,12,13,14,15,16',
    ],
    [
      '(1997 09:00,09:20,09:40,10:00,10:20,10:40,11:00,11:20,11:40,12:00,12:20,12:40 EDT) Sep 2',
      '(1997 13:00,13:20,13:40,14:00,14:20,14:40,15:00,15:20,15:40,16:00,16:20,16:40 EDT) Sep 2',
      '(1997 09:00,09:20,09:40,10:00,10:20,10:40,11:00,11:20,11:40,12:00,12:20,12:40 EDT) Sep 3',
      '(1997 13:00,13:20,13:40,14:00,14:20,14:40,15:00,15:20,15:40,16:00,16:20,16:40 EDT) Sep 3',
      '...',
    ],
  )

  example(
    'An example where the days generated makes a difference because of WKST',
    '19970805',
    'FREQ=WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=MO',
    ['(1997 09:00 EDT) Aug 5,10,19,24'],
  )

  example(
    'changing only WKST from MO to SU, yields different results',
    '19970805',
    'FREQ=WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=SU',
    ['(1997 09:00 EDT) Aug 5,17,19,31'],
  )

  example(
    'An example where an invalid date (i.e., February 30) is ignored',
    '20070115',
    'FREQ=MONTHLY;BYMONTHDAY=15,30;COUNT=5',
    ['(2007 09:00 EST) Jan 15,30', '(2007 09:00 EST) Feb 15', '(2007 09:00 EDT) Mar 15,30'],
  )
})
