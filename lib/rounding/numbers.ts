import { invalid } from '../base/errors'

type Mode = 'round' | 'floor' | 'ceil'

/** `digits` × 10^`exponent`. */
interface Decimal {
  readonly digits: bigint
  readonly exponent: number
}

/** The nearest `offset + n × step`, exact in decimal. A half goes away from the offset. */
export function roundTo(value: number, step: number, offset?: number | null): number
/** The nearest `offset + n × step`. A half goes away from the offset. */
export function roundTo(value: bigint, step: bigint, offset?: bigint | null): bigint
export function roundTo(value: unknown, step: unknown, offset?: unknown): number | bigint {
  return toMultiple('round', value, step, offset ?? 0)
}

/** The greatest `offset + n × step` that is not above `value`, exact in decimal: `floorTo(0.3, 0.1)` is `0.3`. */
export function floorTo(value: number, step: number, offset?: number | null): number
/** The greatest `offset + n × step` that is not above `value`. */
export function floorTo(value: bigint, step: bigint, offset?: bigint | null): bigint
export function floorTo(value: unknown, step: unknown, offset?: unknown): number | bigint {
  return toMultiple('floor', value, step, offset ?? 0)
}

/** The least `offset + n × step` that is not below `value`, exact in decimal. */
export function ceilTo(value: number, step: number, offset?: number | null): number
/** The least `offset + n × step` that is not below `value`. */
export function ceilTo(value: bigint, step: bigint, offset?: bigint | null): bigint
export function ceilTo(value: unknown, step: unknown, offset?: unknown): number | bigint {
  return toMultiple('ceil', value, step, offset ?? 0)
}

function toMultiple(mode: Mode, value: unknown, step: unknown, offset: unknown): number | bigint {
  const isBig = typeof value === 'bigint'
  const decimals = Object.entries({ value, step, offset }).map(([field, given]) => readDecimal(given, field, isBig))
  const exponent = Math.min(0, ...decimals.map((decimal) => decimal.exponent))
  const scaled = decimals.map((decimal) => decimal.digits * 10n ** BigInt(decimal.exponent - exponent))
  const [amount, unit, origin] = scaled as [bigint, bigint, bigint]
  if (unit <= 0n) throw invalid('INVALID_ARGUMENT', 'step', step, 'it must be more than zero')

  const past = (((amount - origin) % unit) + unit) % unit
  const isNearerAbove = 2n * past > unit || (2n * past === unit && amount > origin)
  const goesUp = past > 0n && (mode === 'ceil' || (mode === 'round' && isNearerAbove))
  const result = amount - past + (goesUp ? unit : 0n)
  if (isBig) return result
  const number = Number(`${result}e${exponent}`) + 0
  if (Number.isFinite(number)) return number
  throw invalid('INVALID_ARGUMENT', 'value', value, 'the result is too large for a number, so use bigints')
}

/** A number is taken as the decimal that it prints as, which is what its author wrote. */
function readDecimal(value: unknown, field: string, mustBeWhole: boolean): Decimal {
  if (typeof value === 'bigint') return { digits: value, exponent: 0 }
  if (typeof value !== 'number' || !Number.isFinite(value) || (mustBeWhole && !Number.isInteger(value))) {
    throw invalid(
      'INVALID_ARGUMENT',
      field,
      value,
      mustBeWhole ? 'a bigint takes whole numbers' : 'give a finite number',
    )
  }
  const [mantissa = '', exponent = '0'] = String(value).split('e')
  const [whole = '', fraction = ''] = mantissa.split('.')
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length }
}
