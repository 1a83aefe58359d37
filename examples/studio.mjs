// A studio's timetable across Easter, when it closes and Italy's clocks go forward.
import { Rule, Schedule } from 'ostinato'

const studio = new Schedule({ startsAt: '2027-01-04', timeZone: 'Europe/Rome' })
  .repeatWeekly(['monday', 'thursday'], { timeOfDay: '09:30', duration: { minutes: 45 }, label: 'Yoga' })
  .repeatWeekly('saturday', { interval: 2, timeOfDay: '11:00', duration: 'PT90M', label: 'Tango' })
  .repeat(Rule.monthly().nthWeekday('friday', -1), { timeOfDay: '18:00', duration: 'PT2H', label: 'Social' })
  .addExclusion({ startsAt: '2027-03-26', endsAt: '2027-03-30' })

console.table(studio.occurrencesBetween('2027-03-15', '2027-05-01').map((occurrence) => occurrence.toJSON()))
