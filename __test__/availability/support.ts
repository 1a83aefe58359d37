import { Availability, Schedule, toZoned } from 'ostinato'

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday']

/** 09:00 to 17:00 on weekdays, from Monday 4 January 2027. */
export const office = (timeZone = 'Europe/Rome') =>
  new Schedule({ startsAt: '2027-01-04T09:00', timeZone, duration: 'PT8H' }).repeatWeekly(WEEKDAYS)

export const always = (timeZone = 'UTC') =>
  new Schedule({ startsAt: '2000-01-01', timeZone, duration: 'P1D' }).repeatDaily()

export const officeRoom = (options = {}) => new Availability({ open: office(), ...options })

/** A schedule in Rome. */
export const from = (startsAt, duration, options = {}) =>
  new Schedule({ startsAt, duration, timeZone: 'Europe/Rome', ...options })

export const span = (startsAt, endsAt) => ({ startsAt, endsAt })

export const MONDAY = ['2027-01-04', '2027-01-05'] as const

export const onMonday = (start, end) => span(`2027-01-04T${start}`, `2027-01-04T${end}`)

/** `01-04T09:00` */
export const local = (ms, zone = 'Europe/Rome') => toZoned(ms, zone).iso.slice(5, 16)

export const localSpans = (spans, zone?) =>
  spans.map(({ startMs, endMs }) => `${local(startMs, zone)} ${local(endMs, zone)}`)

/** `09:00+01:00` */
export const clockTimes = (spans, zone = 'Europe/Rome') =>
  spans.map(({ startMs }) => toZoned(startMs, zone).iso.replace(/^.*T(\d\d:\d\d):\d\d/, '$1'))
