import { mutateData, mutateText } from './mutate.mjs'

const DAY = 86_400_000
const [FIRST, LAST] = [Date.parse('0001-01-01T00:00:00Z'), Date.parse('9999-12-31T23:59:59Z')]
const SCENES = ['0001-01-01', '9999-12-31', '1970-01-01', '2011-12-30', '2027-03-14', '2027-10-31', '2028-02-29']
const ZONES = ['UTC', 'America/New_York', 'Europe/Rome', 'Pacific/Apia', 'Australia/Lord_Howe', 'Asia/Manila']
const OTHER_ZONES = ['Rome', 'W. Europe Standard Time', '+05:30', '-12:00', '+23:59', 'etc/gmt-14', 'America/Havana']
const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'
const TYPED_CLOCKS = ['2:30', '5pm', '12:00\u202fAM', '11:59:59 p.m.', 'noon', 'midnight', '9.30', '9h30']
const TYPED_DURATIONS = ['1h30m', '90 min', '1.5h', '1 day, 2 hours', '01:30:00', '2 weeks', 'half an hour', '1:30']
export const FREQUENCIES = ['SECONDLY', 'MINUTELY', 'HOURLY', 'DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY']
export const WEEKDAYS = ['SU', 'MO', 'TU', 'WE', 'TH', 'FR', 'SA']

/** Makes well-formed values, many of them extreme. Times gather round one day, so that they meet. */
export class Values {
  constructor(dice) {
    this.dice = dice
    this.scene = Date.parse(dice.pick(...SCENES))
  }

  /** Seldom mutated. */
  worn = (value, odds = 4) => {
    if (!this.dice.oneIn(odds)) return value
    return typeof value === 'string' ? mutateText(this.dice, value) : mutateData(this.dice, value)
  }

  ms = (side = this.dice.pick(-1, 1, 1)) => {
    const [unit, most] = this.dice.pick([1000, 3], [1_800_000, 8], [DAY / 2, 6], [DAY, 40], [DAY, 40], [DAY, 800])
    const distance = this.dice.oneIn(30) ? this.dice.below(3_660_000) * DAY : this.dice.below(most) * unit
    return Math.min(LAST, Math.max(FIRST, this.scene + side * distance))
  }

  wall = (side) => new Date(this.ms(side)).toISOString().slice(0, 19)

  date = (side) => this.wall(side).slice(0, 10)

  time = (side) =>
    this.dice.either(
      () => this.wall(side),
      () => this.wall(side),
      () => this.date(side),
      () => this.wall(side) + this.dice.pick('Z', '.5', '+14:00', '-23:59', `[${this.zone()}]`),
      () => this.ms(side) + this.dice.pick(0, 0, 999),
      () => new Date(this.ms(side)),
      () => this.typedTime(side),
    )

  /** As people and other programs write it. Some are ambiguous. */
  typedTime = (side) => {
    const pick = (...choices) => this.dice.pick(...choices)
    const utcText = new Date(this.ms(side)).toUTCString()
    const [weekday, day, name, year] = utcText.split(/,? /)
    const month = MONTH_NAMES.indexOf(name) / 4 + 1
    const date = pick(
      ...['/', '.', '-'].flatMap((mark) => [[year, month, day].join(mark), [day, month, year].join(mark)]),
      ...[`${month}/${day}/${year.slice(2)}`, `${day}-${name}-${year}`, `${weekday}, ${name} ${day}th, ${year}`],
    )
    const zone = pick('', '', ' UTC', ' GMT+0100 (CET)', ' -03', ' CEST', ' CST', ` ${this.zone()}`)
    return pick(utcText, date, `${date}${pick(' ', ', ', ' at ')}${pick(...TYPED_CLOCKS)}${zone}`)
  }

  window = () => (this.dice.oneIn(2) ? [this.time(-1), this.time(1)] : [this.ms(), this.ms()].sort((a, b) => a - b))

  span = () => {
    const [startsAt, endsAt] = this.window()
    return { startsAt, endsAt }
  }

  timeOfDay = () =>
    this.dice.pick(
      '00:00',
      '02:30',
      '09:00',
      '23:59:59',
      { hour: 1, minute: 30 },
      { hour: 1, minute: null },
      this.dice.pick(...TYPED_CLOCKS),
    )

  hours = () => {
    const clock = () => this.dice.pick('00:00', '02:30', '09:00', '17:00', '23:59:59', this.dice.pick(...TYPED_CLOCKS))
    const ranges = this.list(() => `${clock()}${this.dice.pick('-', ' to ')}${this.dice.pick(clock(), '24:00')}`)
    return this.dice.pick(ranges, ranges[0], ranges.join(', '), [])
  }

  zone = () => this.dice.pick(...ZONES, ...ZONES, ...OTHER_ZONES)

  label = () => this.dice.pick('Yoga', 'Choir', '', 'a,b;c\\n\n"d"', '😀'.repeat(40), '__proto__')

  amount = () =>
    this.dice.oneIn(6) ? this.dice.pick(400, 86_400, 3_652_058, 2 ** 31, 2 ** 32, 2 ** 53 - 1) : 1 + this.dice.below(12)

  durationText = () =>
    this.dice.oneIn(6)
      ? this.dice.pick('P3660000D', 'PT87840000H', 'P36500D', 'P500000W', 'PT8760H')
      : this.dice.pick('PT0S', 'PT1S', 'PT30M', 'PT1H', 'PT24H', 'P1D', 'P1W', 'P1DT1H')

  duration = () =>
    this.dice.oneIn(4)
      ? { [this.dice.pick('weeks', 'days', 'hours', 'minutes', 'seconds')]: this.amount() }
      : this.dice.pick(this.durationText(), this.durationText(), this.dice.pick(...TYPED_DURATIONS))

  /** From either end, and often at the extremes. */
  position = (most) => this.dice.pick(1, most, 1 + this.dice.below(most)) * this.dice.pick(1, 1, -1)

  list = (make) => [make(), ...this.dice.some(2, make)]

  /** As iCalendar writes it. */
  stamp = (side) => this.wall(side).replace(/[-:]/g, '')

  /** The parts that put a rule in another calendar. */
  calendar = () => {
    const { dice, list } = this
    const [RSCALE, ...months] = dice.pick(
      ['HEBREW', '5L', 6],
      ['CHINESE', '6L', '12L', 1],
      ['DANGI', '3L', 12],
      ['ETHIOPIC', 13],
      ['COPTIC', 13, 1],
      ...['ISLAMIC-CIVIL', 'ISLAMIC-TBLA', 'ISLAMIC-UMALQURA', 'PERSIAN', 'INDIAN'].map((name) => [name, 12, 1]),
    )
    const optional = { SKIP: () => dice.pick('FORWARD', 'BACKWARD'), BYMONTH: () => list(() => dice.pick(...months)) }
    return { RSCALE, ...dice.fields(2, optional) }
  }

  rule = () => {
    const { dice, list, position } = this
    const parts = {
      FREQ: dice.pick(...FREQUENCIES, ...FREQUENCIES.slice(2), ...FREQUENCIES.slice(3)),
      ...dice.fields(3, { INTERVAL: this.amount }),
      ...dice.pick({}, { COUNT: this.amount() }, { UNTIL: `${this.stamp(1)}Z`.slice(0, dice.pick(8, 15, 16)) }),
      ...dice.fields(5, { BYDAY: () => list(() => (dice.oneIn(5) ? position(5) : '') + dice.pick(...WEEKDAYS)) }),
      ...dice.fields(12, {
        BYMONTH: () => list(() => 1 + dice.below(12)),
        BYMONTHDAY: () => list(() => position(31)),
        BYYEARDAY: () => list(() => position(366)),
        BYWEEKNO: () => list(() => position(53)),
        BYHOUR: () => list(() => dice.pick(0, 2, 9, 23)),
        BYMINUTE: () => list(() => dice.pick(0, 30, 59)),
        BYSECOND: () => list(() => dice.pick(0, 1, 59)),
        BYSETPOS: () => list(() => position(dice.pick(2, 366))),
        WKST: () => dice.pick(...WEEKDAYS),
        'RSCALE=GREGORIAN;SKIP': () => dice.pick('FORWARD', 'BACKWARD'),
      }),
    }
    if ('RSCALE=GREGORIAN;SKIP' in parts && !dice.oneIn(3)) {
      delete parts['RSCALE=GREGORIAN;SKIP']
      Object.assign(parts, dice.oneIn(3) ? { BYEASTER: list(() => dice.pick(0, -2, 49, -366, 366)) } : this.calendar())
    }
    return Object.entries(parts)
      .map((part) => part.join('='))
      .join(';')
  }
}
