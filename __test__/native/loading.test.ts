import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { version } from '../../package.json'
import { BINARY, CHECKOUT, newProject, PLATFORM, runNode, writeFiles } from '../support/projects'

const REPORT = `
  try {
    const { Schedule } = require('ostinato')
    console.log(JSON.stringify({ startMs: new Schedule({ startsAt: 1000 }).repeatDaily().first().startMs }))
  } catch ({ name, code, message, cause }) {
    console.log(JSON.stringify({ name, code, message, cause: cause?.code }))
  }`

const load = async (project, before = '') => JSON.parse(await runNode(project, '-e', `${before};${REPORT}`))

const withoutBinary = () => newProject({}, { withBinary: false })

const pretend = (platform, arch) =>
  `Object.defineProperties(process, { platform: { value: '${platform}' }, arch: { value: '${arch}' } })`

function addPlatformPackage(project, platform, packageVersion = version) {
  const folder = join(project, 'node_modules', `ostinato-${platform}`)
  writeFiles(folder, { 'package.json': { version: packageVersion } })
  copyFileSync(join(CHECKOUT, 'dist', BINARY), join(folder, `ostinato.${platform}.node`))
  return project
}

describe('finding the addon', () => {
  it('takes it from the platform package', async () => {
    expect(await load(addPlatformPackage(withoutBinary(), PLATFORM))).toEqual({ startMs: 1000 })
  })

  it('prefers the one that came with the package', async () => {
    expect(await load(addPlatformPackage(newProject(), PLATFORM, '0.0.0'))).toEqual({ startMs: 1000 })
  })

  it('goes on to the platform package when the first one is damaged', async () => {
    const project = addPlatformPackage(withoutBinary(), PLATFORM)
    writeFiles(project, { [`node_modules/ostinato/dist/${BINARY}`]: 'not a library' })
    expect(await load(project)).toEqual({ startMs: 1000 })
  })

  it('loads nothing else, and asks Node for no report', async () => {
    const script = `process.report.getReport = () => process.exit(3)
      require('ostinato')
      console.log(Object.keys(require.cache).map((file) => require('node:path').basename(file)).join())`
    expect(await runNode(newProject(), '-e', script)).toBe(`index.js,${BINARY}`)
  })
})

describe('without a usable addon', () => {
  it('names the platform and each cure', async () => {
    const error = await load(withoutBinary())
    expect(error).toMatchObject({ name: 'ScheduleError', code: 'UNSUPPORTED' })
    expect(error.message).toContain(`found no native addon for ${PLATFORM}`)
    expect(error.message).toContain(`without --omit=optional, so that ostinato-${PLATFORM}@${version} is installed`)
    expect(error.message).toContain('with Rust on PATH')
    expect(error.message).toContain(`ship ${BINARY} beside the bundle`)
  })

  it.each([
    ['darwin', 'arm64', 'darwin-arm64'],
    ['win32', 'x64', 'win32-x64-msvc'],
  ])('names the package for %s on %s', async (platform, arch, name) => {
    expect((await load(withoutBinary(), pretend(platform, arch))).message).toContain(`ostinato-${name}@`)
  })

  it('names the musl package on a system without glibc', async () => {
    const alpine = `${pretend('linux', 'arm64')}
      require('node:fs').existsSync = (path) => path === '/lib/ld-musl-aarch64.so.1'
      process.report.getReport = () => ({ header: {} })`
    expect((await load(withoutBinary(), alpine)).message).toContain('ostinato-linux-arm64-musl@')
  })

  it('lists the supported platforms on any other', async () => {
    const { message } = await load(newProject(), pretend('freebsd', 'x64'))
    expect(message).toMatch(/does not support freebsd-x64\. It runs on linux-x64-gnu, .*win32-arm64-msvc/)
  })

  it('keeps the reason why a damaged one did not load', async () => {
    const project = withoutBinary()
    writeFiles(project, { [`node_modules/ostinato/dist/${BINARY}`]: 'not a library' })
    expect(await load(project)).toMatchObject({
      code: 'UNSUPPORTED',
      message: expect.stringContaining(`could not load its native addon for ${PLATFORM}`),
      cause: 'ERR_DLOPEN_FAILED',
    })
  })

  it('refuses the platform package of another version', async () => {
    const { message } = await load(addPlatformPackage(withoutBinary(), PLATFORM, '0.0.0'))
    expect(message).toContain(`ostinato-${PLATFORM} is version 0.0.0, and ostinato is ${version}`)
  })
})
