import { spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, it, onTestFinished } from 'vitest'

const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

/** A user's project, which holds the built package and nothing else but `dependencies`. */
function newProject(...dependencies) {
  const folder = mkdtempSync(join(tmpdir(), 'ostinato-bullmq-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  for (const path of ['package.json', 'index.d.ts', 'dist']) {
    cpSync(inCheckout(path), join(folder, 'node_modules/ostinato', path), { recursive: true })
  }
  for (const name of dependencies) {
    symlinkSync(inCheckout(`node_modules/${name}`), join(folder, 'node_modules', name), 'junction')
  }
  function node(source, ...args) {
    writeFileSync(join(folder, args.at(-1)), source)
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, NODE_PATH: '' },
    })
    return { status, output: stdout + stderr }
  }
  const tsc = [inCheckout('node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--exactOptionalPropertyTypes']
  return { node, typeCheck: (source, ...flags) => node(source, ...tsc, '--module', 'node16', ...flags, 'user.mts') }
}

const IMPORTS = `
  import { Schedule } from 'ostinato'
  import { dueOccurrences, repeatOptions, repeatStrategy } from 'ostinato/bullmq'
  const schedule = new Schedule({ startsAt: '2027-01-04' }).repeatDaily()`

it('runs a schedule without BullMQ, and says that cron needs it', () => {
  const source = `${IMPORTS}
    console.log(new Date(repeatStrategy(0, repeatOptions(schedule))).toISOString())
    try { repeatStrategy(0, { pattern: '@daily' }) } catch (error) { console.log(error.code, error.message) }`
  expect(newProject().node(source, 'user.mjs')).toEqual({
    status: 0,
    output: expect.stringMatching(/^2027-01-04T00:00:00.000Z\nUNSUPPORTED .*needs the bullmq package/),
  })
})

it('type-checks without BullMQ', () => {
  const source = `${IMPORTS}
    export const next: number | undefined = repeatStrategy(0, repeatOptions(schedule))
    // @ts-expect-error
    repeatOptions('FREQ=DAILY')`
  expect(newProject().typeCheck(source)).toEqual({ status: 0, output: '' })
})

it("fits BullMQ's own types", () => {
  const source = `${IMPORTS}
    import { type Job, Queue, Worker } from 'bullmq'
    declare const connection: { host: string }
    const queue = new Queue('pings', { connection, settings: { repeatStrategy } })
    new Worker('pings', async (job: Job) => [...dueOccurrences(job)], { connection, settings: { repeatStrategy } })
    await queue.upsertJobScheduler('standup', repeatOptions(schedule))
    await queue.upsertJobScheduler('standup', { ...repeatOptions(schedule), limit: 3, endDate: new Date() })`
  expect(newProject('bullmq').typeCheck(source, '--skipLibCheck')).toEqual({ status: 0, output: '' })
})
