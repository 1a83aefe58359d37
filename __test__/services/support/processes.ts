import { fork } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { onTestFinished, vi } from 'vitest'

/** Only a failure takes this long. Nothing here depends on how fast the machine is. */
export const PATIENCE = 180_000

/** Tries `check` until it stops throwing. */
export const eventually = (check) => vi.waitFor(check, { timeout: PATIENCE / 2, interval: 50 })

/** Runs a Node program, which is killed when the test ends. */
export function startProcess(program: URL, args: string[], env = {}) {
  const child = fork(fileURLToPath(program), args, {
    env: { ...process.env, ...env },
    execArgv: ['--import', new URL('exit-with-parent.mjs', import.meta.url).href],
    silent: true,
  })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text
    })
  }
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }))
  const kill = (signal: NodeJS.Signals = 'SIGKILL') => {
    child.kill(signal)
    return ended
  }
  onTestFinished(async () => void (await kill()))
  const printed = () =>
    output.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
  return { output, ended, kill, printed }
}
