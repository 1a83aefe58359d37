// Small damage to text, bytes and data that were well formed.

const MANY = 100
const NUMBERS = ['0', '1', '-1', '00', '24', '60', '366', '0001', '9999', '10000', '2147483648', '9007199254740993']
const TOKENS = [
  ...';:,=-+"\\/.[]{}&*!TZP \t\r\n\0\ufeff\ud800İß٣😀',
  ...['\r\n ', '1e400', '__proto__', 'constructor', '9'.repeat(400), ' '.repeat(5000), '(a'.repeat(3000)],
]

/** A value of some type that was probably not expected. */
export function oddValue(dice) {
  const cycle = {}
  cycle.self = cycle
  return dice.pick(
    ...[
      undefined,
      null,
      true,
      false,
      0,
      -0,
      -1,
      1.5,
      2 ** 31,
      2 ** 53,
      8.64e15,
      -8.64e15,
      1e308,
      5e-324,
      NaN,
      Infinity,
    ],
    ...[10n, Symbol('odd'), '', ' ', '0', '__proto__', 'constructor', 'toString', '\ud800', 'x'.repeat(20_000)],
    ...[[], [[]], [null], [undefined], new Array(3), [Symbol('odd')], [1n], [cycle], ['a', 1], [['a', 'b']]],
    ...[{}, cycle, Object.create(null), { toString: 1, valueOf: 1 }, JSON.parse('{"__proto__":{"a":1}}'), () => {}],
    ...[new Date(NaN), new Date(8.64e15), new Map([[1, 2]]), new Set([1]), /a/, new Error('odd'), Promise.resolve()],
    ...[new Uint8Array(3), new Float64Array(2), new ArrayBuffer(1), Object('text'), Object(1), { length: 2 ** 32 }],
    ...[{ epochMilliseconds: NaN }, { epochMilliseconds: 1n }, { toMillis: () => 'x' }, { toDate: () => null }],
    ...[{ calendarId: 'iso8601', year: 1e9, month: 0, day: NaN }, { calendarId: Symbol('odd') }, { toJSON: 1 }],
    ...[
      { startMs: 1n, endMs: NaN },
      { startMs: -8.64e15, endMs: 8.64e15 },
      { schedule: null },
      { sign: 1, nanoseconds: NaN },
    ],
  )
}

export function mutateText(dice, text) {
  const at = dice.below(text.length + 1)
  const end = at + dice.below(10)
  const lines = text.split('\n')
  const changeLines = (...replacement) => lines.toSpliced(dice.below(lines.length), ...replacement).join('\n')
  const someLines = () => lines.slice(dice.below(lines.length)).slice(0, dice.pick(1, 1, 8))
  const changeNumber = () => text.slice(0, at) + text.slice(at).replace(/\d{1,4}/, dice.pick(...NUMBERS))
  const mutated = dice.either(
    () => text.slice(0, at) + text.slice(end),
    () => text.slice(0, at) + dice.pick(...TOKENS) + text.slice(dice.pick(at, end)),
    () => text.slice(0, end) + text.slice(at),
    () => text.slice(0, at),
    () => changeLines(1),
    () => changeLines(0, dice.pick(...lines)),
    () =>
      changeLines(
        0,
        ...Array(dice.pick(2, 2, 2, MANY))
          .fill(someLines())
          .flat(),
      ),
    changeNumber,
    changeNumber,
  )
  return dice.oneIn(3) ? mutateText(dice, mutated) : mutated
}

export function mutateBytes(dice, bytes) {
  const mutated = Buffer.from(bytes)
  dice.some(3, () => mutated.fill(dice.pick(0, 0x7f, 0x80, 0xff, dice.below(256)), ...within(dice, mutated.length)))
  return dice.oneIn(8) ? mutated.subarray(0, dice.below(mutated.length)) : mutated
}

function within(dice, length) {
  const at = dice.below(length)
  return [at, Math.min(length, at + dice.pick(1, 1, 2, 4))]
}

/** A copy with one value changed or left out, at any depth. */
export function mutateData(dice, data) {
  if (typeof data === 'string' && dice.oneIn(2)) return mutateText(dice, data)
  const keys = Array.isArray(data) || data?.constructor === Object ? Object.keys(data) : []
  if (keys.length === 0 || dice.oneIn(8)) return oddValue(dice)
  if (Array.isArray(data) && dice.oneIn(10)) return Array(MANY).fill(data).flat()
  const copy = Array.isArray(data) ? [...data] : { ...data }
  const key = dice.pick(...keys)
  if (dice.oneIn(8)) delete copy[key]
  else copy[key] = mutateData(dice, data[key])
  return copy
}
