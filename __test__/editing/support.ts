import { Schedule } from 'ostinato'

// 1 March 2027 is a Monday, and Rome's clocks go forward on the 28th.
export const march = (options?) => new Schedule({ startsAt: '2027-03-01', timeZone: 'Europe/Rome', ...options })

/** Mondays and Thursdays at 09:30, from 1 to 18 March. */
export const pilates = (options?) =>
  march().repeatWeekly(['mon', 'thu'], { timeOfDay: '09:30', duration: 'PT1H', count: 6, label: 'Pilates', ...options })

export const stored = (schedule) => Schedule.fromJSON(JSON.stringify(schedule))

/** Such as `03-01T09:30`, joined by spaces. */
export const walls = (occurrences) => occurrences.map((one) => one.toJSON().startsAt.slice(5, 16)).join(' ')

export const ids = (schedule) => schedule.occurrences().map(({ id }) => id)
