import { Rule } from 'ostinato'
import { expect, it } from 'vitest'
import { expectRefusal } from '../support'
import { allDayFrom, firstDates } from './support'

// The earliest and latest dates that it can have, and two years in which the full moon is brought forward.
it.each(['1818-03-22', '2038-04-25', '1954-04-18', '1981-04-19', '2027-03-28'])('finds Easter on %s', (date) => {
  const schedule = allDayFrom('1600-01-01', Rule.yearly().easter())
  expect(schedule.nextOccurrence(`${date.slice(0, 4)}-01-01`).startDate).toBe(date)
  expect(schedule.previousOccurrence(`${date.slice(0, 4)}-12-31`).startDate).toBe(date)
})

it.each([
  ['FREQ=YEARLY;BYEASTER=49,-2', '2027-03-26 2027-05-16 2028-04-14'],
  ['FREQ=WEEKLY;BYEASTER=1', '2027-03-29 2028-04-17 2029-04-02'],
  ['FREQ=YEARLY;INTERVAL=2;BYEASTER=0', '2027-03-28 2029-04-01 2031-04-13'],
  ['FREQ=YEARLY;BYEASTER=0;BYMONTH=3', '2027-03-28 2032-03-28 2035-03-25'],
  ['FREQ=YEARLY;BYEASTER=-2,0,1;BYSETPOS=-1', '2027-03-29 2028-04-17 2029-04-02'],
  ['FREQ=YEARLY;BYEASTER=-100', '2028-01-07 2028-12-22 2030-01-11'],
  ['FREQ=YEARLY;BYEASTER=300', '2027-01-30 2028-01-22 2029-02-10'],
])('expands %s', (rule, expected) => {
  expect(firstDates('2027-01-01', rule, 3)).toBe(expected)
})

it('adds offsets up, in order', () => {
  const rule = Rule.yearly().easter(1, -2).easter(0, 1)
  expect([rule.toString(), rule.parts.easterOffsets]).toEqual(['FREQ=YEARLY;BYEASTER=-2,0,1', [-2, 0, 1]])
  expect(Rule.parse('FREQ=YEARLY;BYEASTER=+1,0,-2,0').parts).toEqual(rule.parts)
})

it.each([367, -367, 0.5, 'MO', ''])('refuses the offset %j', (offset) => {
  expectRefusal('INVALID_RULE', () => Rule.yearly().easter(offset), /-366 to 366/)
  expectRefusal('INVALID_RULE', () => Rule.parse(`FREQ=YEARLY;BYEASTER=${offset}`), /-366 to 366/)
})
