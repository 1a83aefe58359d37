import { readdirSync, rmSync } from 'node:fs'
import { basename } from 'node:path'
import { deferParts } from './defer.mjs'

/** @type {import('rolldown').InputOptions} */
const INPUT = {
  platform: 'node',
  transform: { target: 'node20' },
  external: [/\.node$/, /^ostinato-/, 'yaml', 'bullmq'],
  makeAbsoluteExternalsRelative: false,
  // Its comments would hold the paths of the machine that built the package.
  experimental: { attachDebugInfo: 'none' },
}

/** @type {import('rolldown').OutputOptions} */
const OUTPUT = {
  dir: 'dist',
  format: 'cjs',
  strict: true,
  comments: false,
  generatedCode: { symbols: false },
  dynamicImportInCjs: false,
  minifyInternalExports: false,
  chunkFileNames: 'parts/[name].js',
}

/**
 * The other entry points load the main one, so that there is one set of classes and one of zone data.
 * @type {import('rolldown').Plugin}
 */
const shareMainEntry = {
  name: 'share-main-entry',
  resolveId: (source) =>
    /^ostinato$|\/schedule-error$/.test(source) ? { id: './index.js', external: true } : undefined,
  load(id) {
    if (/[\\/]lib[\\/]native[\\/]/.test(id))
      this.error(`only the main entry point may reach the addon: import from 'ostinato'`)
  },
}

/**
 * One character beyond Latin-1 makes V8 hold and scan the whole source at two bytes each.
 * @type {import('rolldown').Plugin}
 */
const asciiOnly = {
  name: 'ascii-only',
  generateBundle(_, files) {
    const escaped = (/** @type {string} */ unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
    for (const file of Object.values(files)) file.code = file.code.replace(/[\x80-\uffff]/g, escaped)
  },
}

/** The names of the files in `lib/entries`. */
export function secondaryEntries() {
  return readdirSync('lib/entries').map((file) => basename(file, '.ts'))
}

/** Bundles each entry point as CommonJS, which `import` loads too, so that both give the same classes. */
export async function buildBundles() {
  const { build } = await import('rolldown')
  rmSync('dist/parts', { recursive: true, force: true })
  const main = { input: 'index.ts', plugins: [deferParts(), asciiOnly], preserveEntrySignatures: 'allow-extension' }
  const others = secondaryEntries().map((name) => ({ input: `lib/entries/${name}.ts`, plugins: [shareMainEntry] }))
  for (const entry of [main, ...others]) await build({ ...INPUT, ...entry, output: OUTPUT })
}
