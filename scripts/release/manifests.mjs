import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { manifest, PLATFORMS } from './platforms.mjs'

/** The main package as it is published: nothing to build, and one optional dependency for each platform. */
export function mainManifest() {
  const { scripts, devDependencies, napi, ...published } = manifest
  const optionalDependencies = Object.fromEntries(PLATFORMS.map(({ packageName }) => [packageName, manifest.version]))
  return { ...published, optionalDependencies }
}

/**
 * The text files of a platform's package, by name.
 * @param {import('./platforms.mjs').Platform} platform
 */
export function platformFiles({ name, target, os, cpu, libc, binary, packageName }) {
  const { version, license, engines, repository } = manifest
  return {
    'package.json': asJson({
      name: packageName,
      version,
      description: `The native addon of ${manifest.name} for ${name}`,
      license,
      repository,
      type: 'commonjs',
      main: binary,
      files: [binary, 'NOTICE.md'],
      os: [os],
      cpu: [cpu],
      libc: libc && [libc],
      engines,
    }),
    'README.md': `# ${packageName}\n\nThe native addon of \`${manifest.name}\` for \`${target}\`. Install \`${manifest.name}\`, which picks the right one.\n`,
  }
}

/** Writes npm/ afresh. */
export function writePlatformPackages() {
  rmSync('npm', { recursive: true, force: true })
  for (const platform of PLATFORMS) {
    const folder = join('npm', platform.name)
    mkdirSync(folder, { recursive: true })
    for (const [file, text] of Object.entries(platformFiles(platform))) writeFileSync(join(folder, file), text)
  }
}

/** @param {object} value */
export const asJson = (value) => `${JSON.stringify(value, null, 2)}\n`
