import { execFileSync, execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** Builds print to standard error, which leaves standard output to what runs after them. */
const TO_STDERR = ['ignore', 2, 2]

/**
 * Runs `work` unless its outputs exist and its inputs are as they were when it last ran.
 * @param {string} name
 * @param {{ inputs: string[], outputs: string[] }} files
 * @param {() => unknown} work
 */
export async function step(name, { inputs, outputs }, work) {
  const stamp = join('.build', `${name}.stamp`)
  const digest = digestOf(inputs)
  if (outputs.every((path) => existsSync(path)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return
  console.error(`ostinato: ${name}`)
  mkdirSync('.build', { recursive: true })
  writeFileSync(stamp, '')
  await work()
  writeFileSync(stamp, digest)
}

/** @param {string[]} paths files and folders */
function digestOf(paths) {
  const hash = createHash('sha256').update(`${process.platform} ${process.arch}`)
  const inside = (/** @type {string} */ path) =>
    statSync(path).isDirectory()
      ? readdirSync(path)
          .sort()
          .flatMap((name) => inside(join(path, name)))
      : [path]
  for (const file of paths.flatMap(inside)) hash.update(file).update(readFileSync(file))
  return hash.digest('hex')
}

/**
 * Runs a dependency's command with this Node, which needs no shell on any platform.
 * @param {string} dependency
 * @param {string} command
 * @param {string[]} args
 */
export function runTool(dependency, command, args) {
  const manifest = join('node_modules', dependency, 'package.json')
  const script = join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin[command])
  execFileSync(process.execPath, [script, ...args], { stdio: TO_STDERR })
}

/**
 * @param {string} args
 * @param {string} [cwd]
 */
export function runNpm(args, cwd = '.') {
  // An outer `npm pack --dry-run` or `npm install --global` hands its settings down, so they are turned off here.
  const settings = '--include=dev --include=optional --ignore-scripts --no-dry-run --no-global'
  execSync(`npm ${args} ${settings} --no-audit --no-fund --loglevel=error`, {
    cwd,
    stdio: TO_STDERR,
  })
}
