import { Schedule } from 'ostinato'

export const allDayFrom = (startsAt, rule) => new Schedule({ startsAt }).repeat(rule, { allDay: true })

export const datesOf = (occurrences) => [...occurrences].map(({ startDate }) => startDate).join(' ')

export const firstDates = (startsAt, rule, count) => datesOf(allDayFrom(startsAt, rule).first(count))
