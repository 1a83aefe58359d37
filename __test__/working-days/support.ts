import { Schedule, WorkingDays } from 'ostinato'

export const dates = (occurrences) => [...occurrences].map(({ startDate }) => startDate)
export const walls = (occurrences) => [...occurrences].map((one) => one.toJSON().startsAt.slice(5, 16))
export const stored = (schedule) => Schedule.fromJSON(JSON.stringify(schedule))

/** From Monday 1 March 2027. */
export const march = (options?) => new Schedule({ startsAt: '2027-03-01T09:00', timeZone: 'Europe/Rome', ...options })
export const closedOn = (...holidays) => new WorkingDays({ holidays })
export const everyDay = () => new Schedule({ startsAt: '0001-01-01' }).repeatDaily({ allDay: true })
