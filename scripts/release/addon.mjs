import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'

/** Where the addons of a release are gathered. */
export const ARTIFACTS = '.build/artifacts'

const OLDEST_GLIBC = '2.17'
const OLDEST_MACOS = '11.0'
const TARGET_FOLDER = 'target/platforms'

/** @type {Record<string, string>} */
const LIBRARY_NAMES = { linux: 'libostinato.so', darwin: 'libostinato.dylib', win32: 'ostinato.dll' }

/**
 * Builds one platform's addon as it is released, and returns its path.
 * @param {import('./platforms.mjs').Platform} platform
 */
export function buildAddon({ target, os, libc, binary }) {
  // Zig carries the symbol versions of every glibc, and musl's and macOS's system libraries.
  const command = os === 'linux' || (os === 'darwin' && process.platform !== 'darwin') ? 'zigbuild' : 'build'
  const versioned = libc === 'glibc' ? `${target}.${OLDEST_GLIBC}` : target
  // A musl library must share Node's libc. A Windows one must not need the Visual C++ redistributable.
  const runtime =
    libc === 'musl' ? '-Ctarget-feature=-crt-static' : os === 'win32' ? '-Ctarget-feature=+crt-static' : ''
  const flags = `CARGO_TARGET_${target.toUpperCase().replaceAll('-', '_')}_RUSTFLAGS`
  execFileSync('cargo', [command, '--release', '--locked', '--target', versioned, '--target-dir', TARGET_FOLDER], {
    stdio: ['ignore', 2, 2],
    env: { ...process.env, [flags]: `${runtime} ${process.env[flags] ?? ''}`, MACOSX_DEPLOYMENT_TARGET: OLDEST_MACOS },
  })
  const [built, artifact] = [join(TARGET_FOLDER, target, 'release', LIBRARY_NAMES[os]), join(ARTIFACTS, binary)]
  if (libc === 'glibc') checkGlibc(built)
  mkdirSync(ARTIFACTS, { recursive: true })
  rmSync(artifact, { force: true })
  copyFileSync(built, artifact)
  return artifact
}

/**
 * Throws if a library needs anything that the oldest glibc lacks.
 * @param {string} library
 */
export function checkGlibc(library) {
  const headers = execFileSync('objdump', ['--private-headers', library], { encoding: 'utf8' })
  const needed = [...headers.matchAll(/\bGLIBC_(\S+)/g)].map(([, version]) => version)
  if (needed.length === 0) throw new Error(`${library} is not linked against glibc`)
  // A name such as ABI_DT_RELR sorts after every number, so it is refused too.
  const tooNew = needed.filter((version) => version.localeCompare(OLDEST_GLIBC, 'en', { numeric: true }) > 0)
  if (tooNew.length > 0) throw new Error(`${library} needs glibc ${tooNew.join(', ')}: the floor is ${OLDEST_GLIBC}`)
}
