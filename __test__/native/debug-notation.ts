const camelCase = (name) => name.replace(/_(\w)/g, (_, letter) => letter.toUpperCase())
const timeText = (seconds) => new Date(seconds * 1000).toISOString().slice(0, 19)

const WORDS = { true: true, false: false, None: null }
const WRAPPERS = { Some: (value) => value, WallTime: timeText, Instant: (seconds) => `${timeText(seconds)}Z` }

/**
 * Rust's debug notation as plain data. A struct is an object without its name, a range or a tuple is a list, a time is text, and
 * a variant is its name or `{ Name: value }`.
 */
export function fromDebugNotation(text) {
  const tokens = text.match(/"[^"]*"|-?\w+|\.\.|[^\s,:]/g)
  let at = 0
  const takes = (token) => tokens[at] === token && ++at > 0

  function until(closer, read) {
    const items = []
    while (!takes(closer)) items.push(read())
    return items
  }

  function single() {
    const token = tokens[at++]
    if (token === '[') return until(']', value)
    if (token === '(') return until(')', value)
    if (/^[-\d"]/.test(token)) return JSON.parse(token)
    if (takes('{')) return Object.fromEntries(until('}', () => [camelCase(tokens[at++]), value()]))
    if (!takes('(')) return token in WORDS ? WORDS[token] : token
    const [inner] = until(')', value)
    return token in WRAPPERS ? WRAPPERS[token](inner) : { [token]: inner }
  }

  function value() {
    const first = single()
    return takes('..') ? [first, single()] : first
  }

  return value()
}
