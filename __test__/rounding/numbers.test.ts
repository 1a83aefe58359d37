import { ceilTo, floorTo, roundTo } from 'ostinato'
import { expect, it } from 'vitest'
import { expectRefusal, fc } from '../support'

const allThree = (...values) => [floorTo(...values), roundTo(...values), ceilTo(...values)]

it.each([
  [
    [17, 5],
    [15, 15, 20],
  ],
  [
    [-17, 5],
    [-20, -15, -15],
  ],
  [
    [0.3, 0.1],
    [0.3, 0.3, 0.3],
  ],
  [
    [1.005, 0.01],
    [1, 1.01, 1.01],
  ],
  [
    [-2.5, 1],
    [-3, -3, -2],
  ],
  [
    [2.5, 1, 10],
    [2, 2, 3],
  ],
  [
    [7, 5, 1],
    [6, 6, 11],
  ],
  [
    [-0.2, 1],
    [-1, 0, 0],
  ],
  [
    [1.5e-7, 1e-7],
    [1e-7, 2e-7, 2e-7],
  ],
  [
    [1e21, 5e-324],
    [1e21, 1e21, 1e21],
  ],
  [
    [10n ** 30n + 5n, 10n],
    [10n ** 30n, 10n ** 30n + 10n, 10n ** 30n + 10n],
  ],
  [
    [-15n, 10n],
    [-20n, -20n, -10n],
  ],
])('floors, rounds and ceils %o to %o', (values, expected) => expect(allThree(...values)).toEqual(expected))

it('treats hundredths as it does whole numbers', () => {
  const amount = fc.integer({ min: -1e6, max: 1e6 })
  fc.assert(
    fc.property(amount, fc.integer({ min: 1, max: 20 }), amount, (value, step, offset) => {
      const steps = (value - offset) / step
      const counts = [Math.floor(steps), Math.sign(steps) * Math.round(Math.abs(steps)), Math.ceil(steps)]
      const expected = counts.map((count) => offset + count * step)
      expect(allThree(value / 100, step / 100, offset / 100)).toEqual(expected.map((whole) => whole / 100))
      expect(allThree(BigInt(value), BigInt(step), BigInt(offset))).toEqual(expected.map(BigInt))
    }),
  )
})

it('keeps any number between its floor and its ceiling', () => {
  const double = (min) => fc.double({ min, max: 1e300, noNaN: true })
  fc.assert(
    fc.property(
      double(-1e300),
      double(5e-324),
      (value, step) => floorTo(value, step) <= value && value <= ceilTo(value, step),
    ),
  )
})

it.each([
  [[1, 0], /step/],
  [[1, -1], /step/],
  [[1n, 0n], /step/],
  [[1n, 0.5], /whole/],
  [[1], /step/],
  [[NaN, 1], /value/],
  [['1', 1], /value/],
  [[1, 1, Infinity], /offset/],
  [[1.7e308, 1e308], /too large/],
])('refuses %o', (values, message) => expectRefusal('INVALID_ARGUMENT', () => roundTo(...values), message))
