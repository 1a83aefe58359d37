import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { CHECKOUT, newFolder, run } from '../support/projects'

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'))

/** The folders of the packages that ours depends on. */
export const DEPENDENCIES = Object.entries(readJson(CHECKOUT, 'package-lock.json').packages)
  .filter(([path, { dev, devOptional, peer }]) => path && !dev && !devOptional && !peer)
  .map(([path]) => join(CHECKOUT, path))

/** A user's shell, without what `npm run` added. The builds share their compiled crates, to save minutes. */
export const WITH_RUST = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|^NODE_(ENV|PATH)$/.test(name)),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules/.bin'))
    .join(':'),
  CARGO_TARGET_DIR: join(CHECKOUT, 'target/install-tests'),
}

export const WITHOUT_RUST = { ...WITH_RUST, PATH: newFolder() }
for (const program of ['node', 'npm', 'sh']) {
  const path = execFileSync('sh', ['-c', `command -v ${program}`], { encoding: 'utf8' }).trim()
  symlinkSync(path, join(WITHOUT_RUST.PATH, program))
}

export const npm = (cwd, args, env = WITH_RUST) =>
  run('npm', [...args, '--no-audit', '--no-fund', '--no-update-notifier'], { cwd, env })

/** What a clone would hold if the working tree were committed. */
export async function freshClone() {
  const cwd = newFolder()
  const listed = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: CHECKOUT })
  for (const file of listed.split('\0').filter((path) => path && existsSync(join(CHECKOUT, path)))) {
    cpSync(join(CHECKOUT, file), join(cwd, file))
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '--message=Snapshot']]) {
    await run('git', args, { cwd })
  }
  return cwd
}

/** Installs into a new project, and returns its folder. */
export async function install(args, env) {
  const project = newFolder({ 'package.json': { name: 'app', private: true } })
  await npm(project, ['install', ...args], env)
  return project
}
