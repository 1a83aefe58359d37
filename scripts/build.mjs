// Installs and builds whatever is out of date. With --benchmark it also installs the benchmark's peers.
import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { buildBundles } from './build/bundle.mjs'
import { buildDeclarations } from './build/declarations.mjs'
import { runNpm, runTool, step } from './build/step.mjs'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

const binaries = (/** @type {string} */ folder) =>
  existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.node')) : []

await step('install', { inputs: ['package-lock.json'], outputs: ['node_modules/.package-lock.json'] }, () =>
  runNpm('ci'),
)

const addonFiles = {
  inputs: ['Cargo.toml', 'Cargo.lock', 'build.rs', 'src', 'data/zones'],
  outputs: ['lib/native/binding.js', 'lib/native/binding.d.ts', `dist/${binaries('dist')[0]}`],
}
await step('addon', addonFiles, () => {
  const output = '.build/addon'
  rmSync(output, { recursive: true, force: true })
  const files = ['--output-dir', output, '--js', 'binding.js', '--dts', 'binding.d.ts']
  runTool('@napi-rs/cli', 'napi', ['build', '--platform', '--release', ...files])
  for (const name of ['binding.js', 'binding.d.ts']) copyFileSync(`${output}/${name}`, `lib/native/${name}`)
  mkdirSync('dist', { recursive: true })
  // Renamed, not copied: writing over a library crashes the processes that have it loaded.
  for (const name of binaries(output)) renameSync(`${output}/${name}`, `dist/${name}`)
})

const sources = ['index.ts', 'lib', 'data/zones/names.json', 'tsconfig.json', 'package-lock.json', 'scripts/build']
await step('bundle', { inputs: sources, outputs: ['dist/index.js'] }, buildBundles)
await step('declarations', { inputs: sources, outputs: ['index.d.ts'] }, buildDeclarations)

if (process.argv.includes('--benchmark')) {
  const files = { inputs: ['benchmark/package-lock.json'], outputs: ['benchmark/node_modules/.package-lock.json'] }
  // Not `ci`, which refuses a lockfile that lacks a peer's binaries for other platforms.
  await step('benchmark-install', files, () => runNpm('install', 'benchmark'))
}
