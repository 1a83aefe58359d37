import { floorTime, fromForm, describe as inWords, Rule, resolveTimeZone, roundTo, Schedule } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal } from '../support'

const startsAt = '2027-01-04T09:00'
const daily = (options?) => new Schedule({ startsAt }).repeatDaily(options)

describe('null', () => {
  it('is an absent option', () => {
    const schedule = new Schedule({ startsAt, endsAt: null, timeZone: null, duration: null, repeatedTime: null })
    schedule.repeatDaily({
      timeOfDay: null,
      label: null,
      count: null,
      interval: null,
      allDay: null,
      id: null,
      data: null,
    })
    expect(schedule.toJSON()).toEqual(daily().toJSON())
    expect(daily({ duration: { hours: 1, minutes: null }, timeOfDay: { hour: 5, minute: null } }).toJSON()).toEqual(
      daily({ duration: 'PT1H', timeOfDay: '05:00' }).toJSON(),
    )
  })

  it('is an absent argument', () => {
    const answers = (none) => {
      const schedule = new Schedule({ startsAt: '2001-01-01' })
        .repeatDaily({ count: 2 })
        .addOccurrence('2999-01-01', none)
      return JSON.stringify([
        ...[schedule.first(none), schedule.last(none), schedule.nextOccurrence(none, none)],
        ...[
          schedule.previousOccurrence(none, none),
          [...schedule.iterate(none)],
          schedule.conflictsWith(daily(), none),
        ],
        ...[schedule.countBetween('2001-01-01', '2002-01-01', none), inWords(Rule.daily(none), none)],
        ...[roundTo(7, 5, none), floorTime(startsAt, 'P1D', none), fromForm(none, none).toJSON().series],
      ])
    }
    expect(answers(null)).toBe(answers(undefined))
  })

  it('stays inside data, and leaves the options as they were', () => {
    const options = Object.freeze({ label: null, data: { room: null } })
    expect(daily(options).first()?.data).toEqual({ room: null })
  })

  it('clears only the label and the data of an edit', () => {
    const schedule = daily({ label: 'Yoga', data: 1, duration: 'PT1H' })
    const before = schedule.first(1)[0] as { id: string; startMs: number; endMs: number }
    schedule.edit(before, { scope: null, startsAt: null, duration: null, rule: null, label: null, data: null })
    expect(schedule.first()).toMatchObject({ startMs: before.startMs, endMs: before.endMs })
    expect([schedule.first()?.label, schedule.first()?.data]).toEqual([undefined, undefined])
  })

  it('does not hide a mistyped key', () => {
    expectRefusal('INVALID_ARGUMENT', () => daily({ lable: null }), /did you mean label/)
  })
})

describe('a near miss gets a suggestion', () => {
  it.each([
    ['durtion', 'duration'],
    ['startAt', 'startsAt'],
    ['until', 'endsAt'],
    ['title', 'label'],
    ['time', 'timeOfDay'],
  ])('the key %s', (key, meant) => {
    expectRefusal('INVALID_ARGUMENT', () => daily({ [key]: 1 }), new RegExp(`did you mean ${meant}\\?`))
  })

  it('a choice, a weekday and a month', () => {
    const match = 'overlap' as 'overlapping'
    expectRefusal('INVALID_ARGUMENT', () => daily().countBetween(0, 1, { match }), /^match .*mean 'overlapping'/)
    expectRefusal('INVALID_ARGUMENT', () => Rule.weekly().weekdays('wensday'), /mean 'wednesday'/)
    expectRefusal('INVALID_ARGUMENT', () => Rule.weekly().weekdays('thurs'), /mean 'thursday'/)
    expectRefusal('INVALID_ARGUMENT', () => Rule.yearly().months('Febuary'), /mean 'february'/)
  })

  it('but a far one gets the list', () => {
    expectRefusal('INVALID_ARGUMENT', () => daily({ colour: 1 }), /the keys are timeOfDay/)
  })

  it.each([
    ['Pacific Time', 'America/Los_Angeles'],
    ['US Eastern Time', 'America/New_York'],
    ['Central Daylight Time', 'America/Chicago'],
    ['mountain', 'America/Denver'],
    ['Central European Summer Time', 'Europe/Berlin'],
    ['British Summer Time', 'Europe/London'],
    ['India Time', 'Asia/(Kolkata|Calcutta)'],
    ['Japan Standard Time', '(Japan|Asia/Tokyo)'],
    ['New York time', 'America/New_York'],
  ])('the zone %s', (name, meant) => {
    expectRefusal('INVALID_TIME_ZONE', () => resolveTimeZone(name), new RegExp(`Did you mean ${meant}`))
  })
})
