import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

/**
 * A TZif file (RFC 8536). `clocks` are `[offset in hours, abbreviation, isDst]`, the first of them in force from the
 * beginning; `changes` are `[time, index of a clock]`; `rule` is the POSIX TZ string that follows them.
 */
export function tzif({ clocks, changes = [], rule = '', version = '3', leapSeconds = [] }) {
  const int32 = (value) => Buffer.from(Int32Array.of(value).buffer).reverse()
  const int64 = (value) => Buffer.from(BigInt64Array.of(BigInt(value)).buffer).reverse()
  const names = clocks.map(([, abbreviation]) => `${abbreviation}\0`)
  const block = (time) => [
    Buffer.from(`TZif${version}`.padEnd(20, '\0')),
    ...[0, 0, leapSeconds.length, changes.length, clocks.length, names.join('').length].map(int32),
    ...changes.map(([at]) => time(Date.parse(at) / 1000)),
    Buffer.from(changes.map(([, clock]) => clock)),
    ...clocks.flatMap(([hours, , isDst], index) => [
      int32(hours * 3600),
      Buffer.of(isDst ? 1 : 0, names.slice(0, index).join('').length),
    ]),
    Buffer.from(names.join('')),
    ...leapSeconds.flatMap((at, index) => [time(Date.parse(at) / 1000), int32(index + 1)]),
  ]
  return Buffer.concat(version === '' ? block(int32) : [...block(int32), ...block(int64), Buffer.from(`\n${rule}\n`)])
}

export const fixedAt = (hours) => tzif({ clocks: [[hours, 'FIX']], rule: `FIX${-hours}` })

/** A directory of these files that lasts until the test ends. */
export function zoneinfo(files, version?) {
  const directory = mkdtempSync(join(tmpdir(), 'ostinato-zoneinfo-'))
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }))
  const all = version === undefined ? files : { ...files, 'tzdata.zi': `# version ${version}\n` }
  for (const [name, content] of Object.entries(all)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true })
    writeFileSync(join(directory, name), content)
  }
  return directory
}

/** Evaluates an expression in a new process, where `require('ostinato')` is this package. */
export function inNewProcess(expression, env = {}) {
  const script = `Promise.resolve(${expression}).then((result) => console.log(JSON.stringify(result)))`
  const cwd = fileURLToPath(new URL('../..', import.meta.url))
  const options = { cwd, env: { ...process.env, ...env }, encoding: 'utf8', stdio: 'pipe' } as const
  return JSON.parse(execFileSync(process.execPath, ['-e', script], options))
}
