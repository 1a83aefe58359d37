// What can be booked, and with whom: an online language school. Change this file to make the service your own.
import { openingHours } from 'ostinato'

/** @import { AppointmentType, Schedule } from 'ostinato' */
/**
 * @typedef {{ minutes: number }} Minutes
 * @typedef {{ title: string, hours: Schedule }} Host
 * @typedef {{ hosts: string[], duration: Minutes, bufferBefore?: Minutes, bufferAfter?: Minutes }} Reach
 * @typedef {{ title: string, description: string, rules: AppointmentType & Reach }} Offer
 * @typedef {{ title: string, hosts: Record<string, Host>, types: Record<string, Offer> }} Business
 */

/** @type {Business} */
export const school = {
  title: 'Language school',
  hosts: {
    rome: {
      title: 'Rome tutor',
      hours: openingHours({ 'mon-fri': '09:30-12:30, 14:00-18:00' }, { timeZone: 'Europe/Rome' }),
    },
    newYork: {
      title: 'New York tutor',
      hours: openingHours({ 'mon-fri': '09:00-15:00', sat: '10:00-13:00' }, { timeZone: 'America/New_York' }),
    },
    classroom: {
      title: 'London classroom',
      hours: openingHours({ 'mon-sat': '12:00-13:00, 18:00-19:00' }, { timeZone: 'Europe/London' }),
    },
  },
  types: {
    lesson: {
      title: 'Private lesson',
      description: '45 minutes with one tutor, who gives at most four a day.',
      rules: {
        hosts: ['rome', 'newYork'],
        duration: { minutes: 45 },
        bufferAfter: { minutes: 15 },
        step: 'PT1H',
        notice: 'PT2H',
        horizon: 'P60D',
        limits: { perDay: 4 },
      },
    },
    class: {
      title: 'Conversation class',
      description: 'An hour in a group of up to six.',
      rules: { hosts: ['classroom'], duration: { minutes: 60 }, seats: 6, horizon: 'P60D' },
    },
    exam: {
      title: 'Oral exam',
      description: '30 minutes with both tutors. Book a day ahead; there are ten a month.',
      rules: {
        hosts: ['rome', 'newYork'],
        require: 'all',
        duration: { minutes: 30 },
        bufferBefore: { minutes: 15 },
        bufferAfter: { minutes: 15 },
        notice: 'P1D',
        horizon: 'P60D',
        limits: { perMonth: 10 },
      },
    },
  },
}
