import { spawnSync } from 'node:child_process'
import { closeSync, copyFileSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ARTIFACTS } from './addon.mjs'
import { asJson } from './manifests.mjs'
import { manifest } from './platforms.mjs'
import { stageRelease } from './stage.mjs'

const PASSED = 'smoke test passed'
const TIME_LIMIT_MS = 300_000

/**
 * Runs the smoke test on the release layout of one platform, outside the checkout, and returns its last line.
 * @param {import('./platforms.mjs').Platform} platform
 * @param {string[]} runtime the command that runs a script, as in `['deno', 'run', '--allow-all']`
 */
export function runSmokeTest(platform, [command, ...args]) {
  const cwd = mkdtempSync(join(tmpdir(), 'ostinato-smoke-'))
  try {
    stageRelease([platform], { artifacts: ARTIFACTS, into: join(cwd, 'node_modules') })
    // Deno imports only what a project declares.
    writeFileSync(join(cwd, 'package.json'), asJson({ dependencies: { [manifest.name]: manifest.version } }))
    copyFileSync('__test__/install/smoke.cjs', join(cwd, 'smoke.cjs'))
    // A file, because Node under Wine cannot write to a pipe.
    const log = openSync(join(cwd, 'log'), 'w')
    const { status, signal, error } = spawnSync(command, [...args, 'smoke.cjs'], {
      cwd,
      stdio: ['ignore', log, log],
      timeout: TIME_LIMIT_MS,
    })
    closeSync(log)
    const output = readFileSync(join(cwd, 'log'), 'utf8')
    const verdict = output.split(/\r?\n/).find((line) => line.startsWith(PASSED))
    if (status === 0 && verdict) return verdict
    throw new Error(`the smoke test failed on ${platform.name} (${error?.message ?? signal ?? status})\n${output}`)
  } finally {
    rmSync(cwd, { recursive: true, force: true })
  }
}
