import { createRequire } from 'node:module'
import { floorTime, listTimeZones, resolveTimeZone, Schedule, toInstant, toZoned, transitionsBetween } from 'ostinato'
import { describe, expect, it } from 'vitest'
import { expectRefusal, utc } from '../support'
import { inNewProcess } from '../support/zoneinfo'

const require = createRequire(import.meta.url)
const history = (zone) => [toZoned(0, zone), transitionsBetween(zone, '1970-01-01', '2040-01-01')]

describe('resolveTimeZone', () => {
  it.each([
    ['europe/ROME', 'Europe/Rome'],
    [' Europe/Rome ', 'Europe/Rome'],
    ['asia/calcutta', 'Asia/Calcutta'],
    ['us/eastern', 'US/Eastern'],
    ['utc', 'UTC'],
    ['Z', 'UTC'],
    ['EST', 'EST'],
    ['Rome', 'Europe/Rome'],
    ['eastern time (us & canada)', 'America/New_York'],
    ['Kyev', 'Europe/Kyiv'],
    ['Asuncion', 'America/Asuncion'],
    ['Pacific Time (Canada)', 'America/Vancouver'],
    ['Alberta', 'America/Edmonton'],
    ['Manitoba', 'America/Winnipeg'],
    ['W. Europe Standard Time', 'Europe/Berlin'],
    ['India Standard Time', 'Asia/Kolkata'],
    ['British Columbia Standard Time', 'America/Vancouver'],
    ['Alberta Standard Time', 'America/Edmonton'],
    ['Manitoba Standard Time', 'America/Winnipeg'],
    ['+05:30', '+05:30'],
    ['-0330', '-03:30'],
    ['UTC+2', '+02:00'],
    ['-00:00', '+00:00'],
  ])('reads %j as %s', (given, name) => expect(resolveTimeZone(given)).toBe(name))

  it("knows all of Rails' names", () => {
    const rails = require('rails-timezone')
    expect(rails.list().length).toBeGreaterThan(150)
    for (const name of rails.list()) expect(history(name), name).toEqual(history(rails.from(name)))
  })

  it("knows all of Windows' names", () => {
    const { mapTimezones } = require('cldr-core/supplemental/windowsZones.json').supplemental.windowsZones
    const zones = mapTimezones.map(({ mapZone }) => mapZone).filter((zone) => zone._territory === '001')
    expect(zones.length).toBeGreaterThan(130)
    for (const { _other, _type } of zones) expect(history(_other), _other).toEqual(history(_type))
  })

  it.each([
    ['CST', /America\/Chicago.*Asia\/Shanghai/],
    ['ist', /Asia\/Kolkata.*Europe\/Dublin/],
    ['JST', /Asia\/Tokyo/],
    ['Europe/Rmoe', /Europe\/Rome/],
    ['America/New York', /America\/New_York/],
    ['Asia/Berlin', /Europe\/Berlin/],
    ['Pacific Standart Time', /Pacific Standard Time/],
  ])('offers candidates for %s', (name, candidates) => {
    expectRefusal('INVALID_TIME_ZONE', () => resolveTimeZone(name), candidates)
  })

  it.each(['', 'Europe', '+24:00', '+05:60', 'constructor', '__proto__', 'localtime', 5, null, undefined])(
    'refuses %j',
    (name) => expectRefusal('INVALID_TIME_ZONE', () => resolveTimeZone(name)),
  )
})

it.each(['asia/kathmandu', 'Kathmandu', 'Nepal Standard Time', '+05:45'])(
  '%s is taken wherever a zone is',
  (timeZone) => {
    const midnight = '2027-01-03T18:15:00Z'
    expect(utc(toInstant('2027-01-04', timeZone))).toBe(midnight)
    expect(utc(floorTime('2027-01-04T12:00', 'P1D', { timeZone }))).toBe(midnight)
    expect(utc(new Schedule({ startsAt: '2027-01-04', timeZone }).repeatDaily().first().startMs)).toBe(midnight)
    expect(utc(Schedule.fromICal(`DTSTART;TZID="${timeZone}":20270104T000000`).first().startMs)).toBe(midnight)
  },
)

describe('listTimeZones', () => {
  it('gives each current zone once, by offset', () => {
    const zones = listTimeZones({ at: '2027-07-01' })
    const ids = zones.map(({ id }) => id)
    const offsets = zones.map(({ offsetSeconds }) => offsetSeconds)
    expect(new Set(ids).size).toBe(ids.length)
    expect(ids).toEqual(expect.arrayContaining(['UTC', 'Asia/Kolkata', 'Europe/Oslo', 'America/Coyhaique']))
    expect(ids).not.toContain('Asia/Calcutta')
    expect(offsets).toEqual(offsets.toSorted((a, b) => a - b))
    expect(zones.find(({ id }) => id === 'America/St_Johns')).toEqual({
      id: 'America/St_Johns',
      name: 'America/St_Johns',
      offsetSeconds: -9000,
      offset: '-02:30',
      abbreviation: 'NDT',
      isDst: true,
      label: '(UTC-02:30) America/St Johns',
    })
  })

  it("gives Rails' list", () => {
    const zones = listTimeZones({ at: '2027-01-01', names: 'rails' })
    expect(zones[0]).toMatchObject({ name: 'International Date Line West', offset: '-12:00' })
    expect(zones).toContainEqual(expect.objectContaining({ id: 'Europe/Rome', label: '(UTC+01:00) Rome' }))
  })

  it('refuses bad options', () => {
    expectRefusal('INVALID_ARGUMENT', () => listTimeZones({ names: 'windows' }), /names/)
    expectRefusal('INVALID_ARGUMENT', () => listTimeZones({ time: 0 }), /time/)
    expectRefusal('INVALID_TIME', () => listTimeZones({ at: 'now' }), /at/)
  })
})

it.each([
  ['Asia/Kolkata', 'Asia/Kolkata'],
  [':Europe/Rome', 'Europe/Rome'],
  ['Nowhere/Land', 'UTC'],
])('systemTimeZone under TZ=%s is %s', (TZ, name) => {
  expect(inNewProcess(`require('ostinato').systemTimeZone()`, { TZ })).toBe(name)
})
