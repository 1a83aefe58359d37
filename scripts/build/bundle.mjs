/** Bundles each entry point into one CommonJS file, which `import` loads too, so that both give the same classes. */
export async function buildBundles() {
  const { build } = await import('esbuild')
  await build({
    entryPoints: { index: 'index.ts' },
    outdir: 'dist',
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    packages: 'external',
    external: ['*.node', '*.cjs'],
    logLevel: 'warning',
  })
}
