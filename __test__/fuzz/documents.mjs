// Grammars of the formats that Ostinato reads. Each takes the `Values` of a case.

import { FREQUENCIES, WEEKDAYS } from './values.mjs'

const OFFSETS = ['+00:00', '+01:00', '+02:00', '-04:00', '-05:00', '+14:00', '-23:59', '+23:59', '+00:19:32']
const YEARLY = ['FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU', 'FREQ=YEARLY;BYMONTH=10;BYDAY=-1SU', 'FREQ=YEARLY']

/** Writes `;PARAMETERS:value`, mostly in one style for a whole event. */
function stamper({ dice, stamp, zone }, ownZones = []) {
  const anyStyle = () => dice.pick('date', 'utc', 'floating', zone(), zone(), ...ownZones, ...ownZones)
  const usual = anyStyle()
  return (value = stamp()) => {
    const style = dice.oneIn(8) ? anyStyle() : usual
    if (style === 'date') return `;VALUE=DATE:${value.slice(0, 8)}`
    return style === 'utc' ? `:${value}Z` : style === 'floating' ? `:${value}` : `;TZID="${style}":${value}`
  }
}

export function timingLines(values, at = stamper(values), start = values.stamp(-1)) {
  const { dice, rule, stamp, durationText } = values
  return [
    `DTSTART${at(start)}`,
    ...dice.pick([], [`DTEND${at(stamp(1))}`], [`DURATION:${durationText()}`]),
    ...Array.from({ length: dice.pick(0, 1, 1, 1, 1, 2) }, () => `RRULE:${rule()}`),
    ...dice.some(2, () =>
      dice.pick(
        `RDATE${at()}`,
        `EXDATE${at()}`,
        `EXDATE${at(start)}`,
        `RDATE;VALUE=PERIOD:${stamp()}Z/${dice.pick(durationText(), `${stamp(1)}Z`)}`,
      ),
    ),
    ...(dice.oneIn(10) ? [`EXRULE:${rule()}`] : []),
  ]
}

const component = (name, ...lines) => [`BEGIN:${name}`, ...lines.flat(2), `END:${name}`]

function observance({ dice, wall, rule }) {
  return {
    startsAt: dice.pick('1601-01-01T02:00:00', wall(-1)),
    offsetFrom: dice.pick(...OFFSETS),
    offsetTo: dice.pick(...OFFSETS),
    rules: dice.some(1, () => (dice.oneIn(6) ? rule() : dice.pick(...YEARLY))),
    dates: dice.some(1, () => wall()),
  }
}

function timeZoneLines(values, name) {
  const compact = (wall) => wall.replace(/[-:]/g, '')
  const parts = values.list(() => observance(values))
  const lines = ({ startsAt, offsetFrom, offsetTo, rules, dates }) =>
    component(
      values.dice.pick('STANDARD', 'DAYLIGHT'),
      `DTSTART:${compact(startsAt)}`,
      `TZOFFSETFROM:${offsetFrom.replaceAll(':', '')}`,
      `TZOFFSETTO:${offsetTo.replaceAll(':', '')}`,
      rules.map((rule) => `RRULE:${rule}`),
      dates.map((date) => `RDATE:${compact(date)}`),
    )
  return component('VTIMEZONE', `TZID:${name}`, parts.map(lines))
}

export function calendarText(values) {
  const { dice, stamp, durationText } = values
  const ownZones = dice.some(1, () => dice.pick('Island', 'Island', 'Europe/Rome', '/example.org/1/Europe/Rome'))
  const extras = () =>
    dice.some(2, () =>
      dice.pick(
        ...['SUMMARY:Yoga', 'SUMMARY:a\\,b\\n', 'STATUS:CANCELLED', `SEQUENCE:${values.amount()}`, 'X-A;B="c:d",e:f'],
        ...['TRANSP:TRANSPARENT', 'ATTENDEE;PARTSTAT=DECLINED:mailto:a@example.com', `DTSTAMP:${stamp()}Z`],
        ...['SUMMARY;ENCODING=QUOTED-PRINTABLE;CHARSET=Shift_JIS:=89=\r\n=EF', 'COMMENT;CHARSET=KOI8-R:é'],
        component('VALARM', 'TRIGGER:-PT5M'),
        component(
          'VALARM',
          `TRIGGER${dice.pick(`:-${durationText()}`, `;RELATED=END:${durationText()}`, `:${stamp()}Z`)}`,
          `REPEAT:${values.amount()}`,
          `DURATION:${durationText()}`,
        ),
      ),
    )
  const family = () => {
    const [uid, at, start] = [`UID:${dice.below(4)}`, stamper(values, ownZones), stamp(-1)]
    const kind = dice.oneIn(6) ? 'VTODO' : 'VEVENT'
    const override = () => {
      const original = dice.pick(start, stamp().slice(0, 8) + start.slice(8), stamp())
      const id = `RECURRENCE-ID${dice.pick('', ';RANGE=THISANDFUTURE')}${at(original)}`
      const timing = [`DTSTART${at()}`, ...dice.some(1, () => `DURATION:${durationText()}`)]
      return component(kind, uid, id, dice.oneIn(8) ? timingLines(values, at) : timing, extras())
    }
    return [
      component(
        kind,
        uid,
        timingLines(values, at, start),
        dice.some(1, () => `DUE${at()}`),
        extras(),
      ),
      ...dice.some(3, override),
    ].flat()
  }
  const zones = ownZones.map((name) => timeZoneLines(values, name))
  const others = dice.oneIn(6)
    ? component('VFREEBUSY', `FREEBUSY:${stamp(-1)}Z/${dice.pick(durationText(), `${stamp(1)}Z`)}`)
    : []
  const defaultZone = dice.oneIn(5) ? [`X-WR-TIMEZONE:${values.zone()}`] : []
  return `${component('VCALENDAR', 'VERSION:2.0', defaultZone, zones, others, family(), dice.some(1, family)).join('\r\n')}\r\n`
}

export function scheduleJSON(values) {
  const { dice, wall, list, durationText: duration, label } = values
  const time = (side) => wall(side) + (dice.oneIn(12) ? dice.pick(' first', ' last') : '')
  const details = () => dice.fields(4, { duration, label })
  const recurrence = () => ({
    rule: values.rule(),
    ...dice.fields(9, {
      startsAt: () => time(-1),
      endsAt: () => time(1),
      resumesAt: time,
      timeOfDay: () => dice.pick('00:00:00', '02:30:00', '23:59:59'),
      allDay: () => true,
      clock: () => 'elapsed',
      phase: () => 'firstMatch',
      includesStart: () => true,
      shiftSeconds: () => values.amount() * dice.pick(1, -1, 3600, -86_400),
    }),
  })
  return {
    version: 1,
    timeZone: dice.oneIn(8) ? { name: 'Island', observances: list(() => observance(values)) } : values.zone(),
    startsAt: time(-1),
    series: [{ ...recurrence(), ...details() }, ...dice.some(1, () => dice.pick(recurrence(), { at: time() }))],
    ...dice.fields(6, {
      endsAt: () => time(1),
      duration,
      nonexistentTime: () => 'skip',
      repeatedTime: () => 'last',
      moves: () => list(() => ({ from: time(), to: time(), ...details() })),
      exceptions: () => list(() => dice.either(time, values.date)),
      exceptionRules: () => [recurrence()],
      exclusions: () => list(() => ({ startsAt: time(-1), endsAt: time(1) })),
    }),
  }
}

export function availabilityJSON(values) {
  const { dice, wall } = values
  const stored = () => (dice.oneIn(4) ? { schedule: scheduleJSON(values) } : { startsAt: wall(-1), endsAt: wall(1) })
  const bookings = dice.some(2, (_, index) => ({ id: index + 1, ...stored() }))
  const [capacity, nextId] = [values.amount(), values.amount() + dice.pick(0, 2, 2)]
  return { version: 1, open: scheduleJSON(values), capacity, busy: dice.some(2, stored), bookings, nextId }
}

export function formFields({ dice, date, amount }) {
  const days = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday']
  return {
    repeat: dice.pick('0', '1', '1', '1'),
    date: date(),
    start_date: date(-1),
    interval_unit: dice.pick('day', 'week', 'month', 'year'),
    interval: String(amount()),
    ends: dice.pick('never', 'eventually'),
    until_date: date(1),
    ...Object.fromEntries(days.map((day) => [day, dice.pick('0', '1')])),
  }
}

export function iceCubeHash(values) {
  const { dice, list, position, amount } = values
  const zone = dice.pick(undefined, values.zone())
  const time = (side) =>
    zone ? { time: `${values.wall(side)}Z`, zone } : values.wall(side) + dice.pick('Z', '-05:00', '+14:00')
  const rule = () => ({
    rule_type: `IceCube::${dice.pick(...FREQUENCIES).replace(/\B.+/, (rest) => rest.toLowerCase())}Rule`,
    ...dice.fields(3, { interval: amount, count: amount, until: () => time(1), week_start: () => dice.below(7) }),
    validations: dice.fields(8, {
      hour_of_day: () => list(() => dice.below(24)),
      minute_of_hour: () => list(() => dice.below(60)),
      second_of_minute: () => list(() => dice.below(60)),
      month_of_year: () => list(() => 1 + dice.below(12)),
      day_of_year: () => list(() => position(366)),
      day_of_month: () => list(() => position(31)),
      day_of_week: () => ({ [dice.below(7)]: list(() => position(5)) }),
      day: () => list(() => dice.below(7)),
      by_set_pos: () =>
        dice.pick(
          list(() => position(3)),
          [list(() => position(366))],
        ),
    }),
  })
  const times = () => list(() => time())
  return {
    [dice.pick('start_time', 'start_time', 'start_date')]: time(-1),
    rrules: dice.some(2, rule),
    ...dice.fields(5, {
      end_time: () => time(1),
      duration: amount,
      exrules: () => [rule()],
      rtimes: times,
      extimes: times,
      rdates: times,
      exdates: times,
    }),
  }
}

export function cyclicalHash({ dice, list, position, amount, wall }) {
  const weekday = () => dice.pick(dice.below(7), { [dice.pick(...WEEKDAYS).toLowerCase()]: list(() => position(5)) })
  return {
    start: `${wall(-1)}Z`,
    freq: dice.pick('daily', 'weekly', 'monthly', 'yearly'),
    ...dice.fields(5, {
      interval: amount,
      count: amount,
      stop: () => `${wall(1)}Z`,
      weekdays: () => list(weekday),
      monthdays: () => list(() => position(31)),
      yeardays: () => list(() => position(366)),
      months: () => list(() => 1 + dice.below(12)),
    }),
  }
}
