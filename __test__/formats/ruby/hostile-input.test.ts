import { execFileSync } from 'node:child_process'
import { ScheduleError } from 'ostinato'
import { fromCyclical, fromIceCube, toIceCube } from 'ostinato/ruby'
import { describe, expect, it } from 'vitest'
import { expectRefusal, fc, localDays } from '../../support'

const START = ':start_time: 2027-01-04 09:00:00 Z\n'
const levels = (count, line) => Array.from({ length: count }, (_, level) => line(level)).join('\n')

describe('YAML', () => {
  it('is loaded only when there is some to read', () => {
    const script = `
      const isLoaded = () => Object.keys(require.cache).some((file) => /node_modules.yaml/.test(file))
      require('ostinato')
      const { fromIceCube } = require('ostinato/ruby')
      fromIceCube('{"start_time":"2027-01-04"}')
      const before = isLoaded()
      fromIceCube('start_time: 2027-01-04')
      console.log(JSON.stringify([before, isLoaded()]))`
    expect(execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' }).trim()).toBe('[false,true]')
  })

  it('never runs a tag or changes a prototype', () => {
    const schedule = fromIceCube(`${START}:a: !!js/function "globalThis.ran = true"
:b: !ruby/object:Gem::Installer {i: x}
__proto__: {rrules: 7, polluted: true}`)
    expect(localDays(schedule.occurrences())).toEqual(['2027-01-04'])
    expect(globalThis).not.toHaveProperty('ran')
    expect({}).not.toHaveProperty('polluted')
  })

  it.each([
    [
      'an alias bomb',
      `a0: &a0 x\n${levels(20, (n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`)}`,
      /aliases/,
    ],
    ['depth through aliases', `a0: &a0 x\n${levels(40, (n) => `a${n + 1}: &a${n + 1} [*a${n}]`)}`, /32 deep/],
    ['deep brackets', `a: ${'['.repeat(500_000)}`, /32 deep/],
    ['deep dashes', `a:\n${'- '.repeat(500_000)}x`, /32 deep/],
    ['deep indentation', levels(40, (n) => `${' '.repeat(n)}a:`), /32 deep/],
    ['great length', `a: ${'x'.repeat(3_000_000)}`, /2 MiB/],
  ])('refuses %s', (_, text, message) => {
    expectRefusal('LIMIT_EXCEEDED', () => fromIceCube(START + text), message)
  })

  it.each([
    ['an alias inside its own anchor', ':rrules: &a [*a]', /alias "a"/],
    ['a merge key', '<<: {a: 1}', /a key is "<<"/],
  ])('refuses %s', (_, text, message) => {
    expectRefusal('INVALID_FORMAT', () => fromIceCube(START + text), message)
  })
})

it('refuses deep JSON', () => {
  expectRefusal('LIMIT_EXCEEDED', () => fromCyclical('['.repeat(1_000_000)), /32 deep/)
})

describe('nothing but a ScheduleError comes out', () => {
  function survives(use) {
    try {
      use()
    } catch (error) {
      expect(error).toBeInstanceOf(ScheduleError)
    }
  }
  const mostly = (usual) =>
    fc.oneof({ arbitrary: usual, weight: 24 }, fc.anything({ maxDepth: 2, withDate: true, withBigInt: true }))
  const oneOf = (...values) => mostly(fc.constantFrom(...values))
  const some = (fields, ...requiredKeys) => fc.record(fields, { requiredKeys })
  const numbers = (...values) => mostly(fc.subarray(values))
  const plainTime = oneOf(
    '2027-01-31T09:00:00Z',
    '2028-02-29',
    '2027-10-31 02:30:00 +0100',
    '0001-01-01',
    '9999-12-31T23:59:59Z',
  )
  const time = fc.oneof(plainTime, fc.record({ time: plainTime, zone: oneOf('Rome', 'Pacific/Apia', 'Hawaii') }))
  const amount = oneOf(1, 2, 7, '3', 2 ** 31, 2 ** 53 - 1)
  const nths = some({ 0: numbers(-5, 1, 5), tu: numbers(-1, 2) })

  it('of damaged YAML', () => {
    const text = `${START}:rrules:\n- &r\n  :rule_type: IceCube::MonthlyRule\n  :validations:\n    :day_of_week: {2: [1, -1]}\n- *r\n`
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.nat(3),
      fc.constantFrom(...'&*!|>[]{}:,?-#%"\'\t\n\0 9', '', '---\n', '!!set '),
    )
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
        const damaged = edits.reduce((rest, [at, cut, added]) => rest.slice(0, at) + added + rest.slice(at + cut), text)
        survives(() => fromIceCube(damaged).first(3))
      }),
    )
  })

  it("of ice_cube's hashes with odd values, there and back", () => {
    const types = ['Secondly', 'Minutely', 'Hourly', 'Daily', 'Weekly', 'Monthly', 'Yearly']
    const validations = some({
      day: numbers(0, 3),
      day_of_week: nths,
      day_of_month: numbers(-30, 1, 31),
      day_of_year: numbers(-366, 60),
      month_of_year: numbers(2, 12),
      hour_of_day: numbers(-1, 2),
    })
    const rule_type = oneOf(...types.map((type) => `IceCube::${type}Rule`))
    const rules = fc.array(
      some({ rule_type, interval: amount, count: amount, until: time, validations }, 'rule_type'),
      { maxLength: 2 },
    )
    const times = fc.array(time, { maxLength: 2 })
    const hash = some(
      { start_time: time, duration: amount, rrules: rules, rtimes: times, extimes: times },
      'start_time',
      'rrules',
    )
    fc.assert(fc.property(hash, (stored) => survives(() => toIceCube(fromIceCube(stored)))))
  })

  it("of Cyclical's hashes with odd values", () => {
    const fields = {
      start: time,
      freq: oneOf('daily', 'weekly', 'monthly', 'yearly'),
      interval: amount,
      count: amount,
      stop: time,
      weekdays: fc.tuple(oneOf(0, 6), nths),
      monthdays: numbers(-31, 30),
      yeardays: numbers(-1, 366),
      months: numbers(2, 11),
    }
    fc.assert(fc.property(some(fields, 'start', 'freq'), (stored) => survives(() => fromCyclical(stored).first(3))))
  })
})
