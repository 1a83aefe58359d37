import { existsSync, readdirSync } from 'node:fs'
import { basename } from 'node:path'

/** @type {import('esbuild').BuildOptions} */
const COMMON = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  packages: 'external',
  external: ['*.node', '*.cjs'],
  logLevel: 'warning',
}

/**
 * The other entry points load the main one, so that there is one set of classes and one of zone data.
 * @type {import('esbuild').Plugin}
 */
const shareMainEntry = {
  name: 'share-main-entry',
  setup(build) {
    build.onResolve({ filter: /^ostinato$|\/schedule-error$/ }, () => ({ path: './index.js', external: true }))
    build.onLoad({ filter: /[\\/]lib[\\/]native[\\/]/ }, () => ({
      errors: [{ text: `only the main entry point may reach the addon: import from 'ostinato'` }],
    }))
  },
}

/** The names of the files in `lib/entries`. */
export function secondaryEntries() {
  return existsSync('lib/entries') ? readdirSync('lib/entries').map((file) => basename(file, '.ts')) : []
}

/** Bundles each entry point into one CommonJS file, which `import` loads too, so that both give the same classes. */
export async function buildBundles() {
  const { build } = await import('esbuild')
  await build({ ...COMMON, entryPoints: ['index.ts'] })
  const entryPoints = secondaryEntries().map((name) => `lib/entries/${name}.ts`)
  await build({ ...COMMON, entryPoints, plugins: [shareMainEntry] })
}
