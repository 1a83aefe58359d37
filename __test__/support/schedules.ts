import { Rule, Schedule } from 'ostinato'
import { fc } from './index'

// Random schedules that use every feature, crowded around the clock changes of 2027.

const ZONES = ['UTC', 'America/New_York', 'Europe/Rome', 'Australia/Lord_Howe', 'America/Santiago', '+05:30']
const DAYS = [
  '01-31',
  '03-12',
  '03-14',
  '03-27',
  '03-28',
  '04-03',
  '04-04',
  '09-05',
  '10-02',
  '10-31',
  '11-06',
  '11-07',
]
const TIMES = ['00:00', '00:30', '01:30', '02:00', '02:30', '03:30', '09:00', '23:30']
const DAILY_RULES = [
  'FREQ=DAILY',
  'FREQ=DAILY;INTERVAL=3',
  'FREQ=DAILY;BYHOUR=2,3,17',
  'FREQ=WEEKLY',
  'FREQ=WEEKLY;BYDAY=SA,SU',
  'FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,WE;WKST=SU',
  'FREQ=MONTHLY',
  'FREQ=MONTHLY;BYDAY=-1SU,2SU',
  'FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1',
  'RSCALE=GREGORIAN;FREQ=MONTHLY;SKIP=BACKWARD',
  'RSCALE=GREGORIAN;FREQ=MONTHLY;BYMONTHDAY=30;SKIP=BACKWARD',
  'RSCALE=GREGORIAN;FREQ=MONTHLY;INTERVAL=2;BYMONTHDAY=31;SKIP=FORWARD',
  'FREQ=YEARLY;BYMONTH=3,11',
  'FREQ=YEARLY;BYWEEKNO=12,44',
]
const FINE_RULES = ['FREQ=HOURLY;INTERVAL=5', 'FREQ=HOURLY;BYDAY=SU', 'FREQ=MINUTELY;INTERVAL=50;BYHOUR=1,2,3']

const maybe = (...values) => fc.constantFrom(undefined, ...values)
const day = fc.constantFrom(...DAYS).map((date) => `2027-${date}`)
export const wallTime = fc.tuple(day, fc.constantFrom(...TIMES)).map((parts) => parts.join('T'))
const details = { duration: maybe('PT30M', 'PT2H', 'P1D', 'PT24H'), label: maybe('A', 'B') }
const ending = fc.constantFrom(
  '',
  '',
  ';COUNT=1',
  ';COUNT=9',
  ';UNTIL=20271107',
  ';UNTIL=20280326T023000',
  ';UNTIL=20271231T000000Z',
)
const rule = (rules) => fc.tuple(fc.constantFrom(...rules), ending).map((parts) => parts.join(''))
const timing = { timeOfDay: maybe(...TIMES), startsAt: fc.option(wallTime, { nil: undefined, freq: 2 }) }

const scope = fc.constantFrom('this', 'following', 'all')
const changes = { ...details, data: maybe(undefined, 1), allDay: maybe(undefined, undefined, true, false) }

const step = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constant('repeat'), rule(DAILY_RULES), fc.record({ ...timing, ...details })) },
  fc.tuple(fc.constant('repeat'), rule(FINE_RULES), fc.record({ ...timing, ...details, clock: maybe('elapsed') })),
  fc.tuple(fc.constant('repeat'), rule(DAILY_RULES), fc.record({ ...details, allDay: fc.constant(true) })),
  fc.tuple(
    fc.constant('repeatWeekly'),
    fc.constant('sunday'),
    fc.record({ ...timing, ...details, interval: maybe(2), count: maybe(5) }),
  ),
  fc.tuple(fc.constant('repeatHourly'), fc.record({ ...timing, ...details, interval: maybe(7), count: maybe(60) })),
  fc.tuple(
    fc.constant('addOccurrence'),
    fc.oneof(wallTime, fc.constant('2027-11-07T06:30Z')),
    fc.record({ ...details, allDay: maybe(true) }),
  ),
  fc.tuple(fc.constant('addException'), fc.oneof(day, wallTime)),
  fc.tuple(fc.constant('addExceptionRule'), rule(DAILY_RULES), fc.record({ allDay: maybe(true) })),
  fc.tuple(
    fc.constant('addExclusion'),
    fc
      .tuple(wallTime, wallTime)
      .map((ends) => ends.sort())
      .map(([startsAt, endsAt]) => ({ startsAt, endsAt })),
  ),
  fc.tuple(fc.constant('move'), fc.nat(6), fc.record({ startsAt: wallTime, ...details })),
  fc.tuple(fc.constant('cancel'), fc.nat(6), fc.record({ scope })),
  {
    weight: 3,
    arbitrary: fc.tuple(
      fc.constant('edit'),
      fc.nat(6),
      fc.record({
        scope,
        startsAt: fc.option(wallTime, { nil: undefined }),
        rule: maybe(undefined, undefined, undefined, 'FREQ=WEEKLY;COUNT=5'),
        ...changes,
      }),
    ),
  },
)

export const recipe = fc.record({
  options: fc.record({
    startsAt: wallTime,
    endsAt: maybe('2028-06-01'),
    timeZone: fc.constantFrom(...ZONES),
    duration: maybe('PT1H'),
    nonexistentTime: maybe(undefined, 'skip'),
    repeatedTime: maybe(undefined, 'last'),
  }),
  steps: fc.array(step, { minLength: 1, maxLength: 7 }),
})

export const WINDOW = ['2026-12-01T00:00Z', '2031-01-01T00:00Z'] as const

export function scheduleFrom({ options, steps }) {
  const schedule = new Schedule(options)
  for (const [call, first, second] of steps) {
    const target = typeof first === 'number' ? schedule.occurrencesBetween(...WINDOW)[first] : undefined
    if (typeof first !== 'number') schedule[call](call === 'repeat' ? Rule.parse(first) : first, second)
    else if (target !== undefined && call === 'move') schedule.moveOccurrence(target.originalStartMs, second)
    else if (target !== undefined) unlessRefused(() => schedule[call](target, second))
  }
  return schedule
}

/** A random change may suit neither its target nor its scope. */
function unlessRefused(change) {
  try {
    change()
  } catch (error) {
    if (!/no rule gives|cannot be changed|all-day series repeats|the series' end/.test(error.message)) throw error
  }
}

/** In an order of their own, as ties between series may come out differently. */
export const spansOf = (source, withLabels = true) =>
  source
    .occurrencesBetween(...WINDOW)
    .map(({ startMs, endMs, label }) => `${startMs} ${endMs} ${withLabels ? label : ''}`)
    .sort()
