import { describe, expect, it } from 'vitest'
import { newProject, runNode } from '../support/projects'

// Each test has a process of its own, so that a crash fails it and the addon starts out unloaded.
const PRELUDE = `
  const { once } = require('node:events')
  const { Worker } = require('node:worker_threads')
  const start = (workerData) => new Worker('./worker.cjs', { workerData })
  const firstMessage = async (worker) => (await once(worker, 'message'))[0]
  const nineOClock = (timeZone) => new (require('ostinato').Schedule)({ startsAt: '2027-07-01T09:00', timeZone }).repeatDaily()`

const WORKER = `
  const { parentPort, workerData: { timeZone, then } } = require('node:worker_threads')
  const { Schedule } = require('ostinato')
  const daily = () => new Schedule({ startsAt: '2027-07-01T09:00', timeZone }).repeatDaily()
  const answers = new Set(Array.from({ length: 500 }, () => daily().first(400).at(-1).toJSON().startsAt))
  parentPort.postMessage([...answers].join())
  if (then === 'throw') daily().occurrences()
  if (then === 'exit') process.exit(7)
  while (then === 'spin') daily().repeatMinutely().timestampsBetween('2027-07-01', '2027-09-01')`

const project = newProject({ 'worker.cjs': WORKER })

const inProcess = async (body) =>
  JSON.parse(
    await runNode(project, '-e', `${PRELUDE};(async () => {${body}})().then((x) => console.log(JSON.stringify(x)))`),
  )

describe('worker threads', () => {
  it('load the addon at once, and keep their schedules apart', async () => {
    const answers = await inProcess(`
      const zones = ['Europe/Rome', 'Asia/Kathmandu', 'America/Chicago', 'UTC']
      return Promise.all(zones.map((timeZone) => firstMessage(start({ timeZone }))))`)
    expect(answers).toEqual(['+02:00', '+05:45', '-05:00', '+00:00'].map((offset) => `2028-08-03T09:00:00${offset}`))
  })

  it('can be terminated at work, and leave the main thread its schedules', async () => {
    const answer = await inProcess(`
      const kept = nineOClock('Asia/Tokyo')
      kept.first()
      for (let round = 0; round < 3; round++) {
        const workers = [1, 2, 3].map(() => start({ timeZone: 'Europe/Rome', then: 'spin' }))
        await Promise.all(workers.map(firstMessage))
        await Promise.all(workers.map((worker) => worker.terminate()))
      }
      return kept.first(2)[1].toJSON().startsAt`)
    expect(answer).toBe('2027-07-02T09:00:00+09:00')
  })

  it('can be terminated while they load', async () => {
    const answer = await inProcess(`
      for (let wait = 0; wait < 16; wait++) {
        const worker = start({ timeZone: 'Europe/Rome', then: 'spin' })
        await once(worker, 'online')
        await new Promise((resolve) => setTimeout(resolve, wait))
        await worker.terminate()
      }
      return nineOClock('Asia/Tokyo').first().toJSON().startsAt`)
    expect(answer).toBe('2027-07-01T09:00:00+09:00')
  })

  it('can load it again after the only thread that held it has died', async () => {
    const answers = await inProcess(`
      const [error] = await once(start({ timeZone: 'UTC', then: 'throw' }), 'error')
      const [status] = await once(start({ timeZone: 'UTC', then: 'exit' }), 'exit')
      return [error.code, status, await firstMessage(start({ timeZone: 'Asia/Tokyo' }))]`)
    expect(answers).toEqual(['UNBOUNDED', 7, '2028-08-03T09:00:00+09:00'])
  })

  it('do not stop the process from exiting cleanly while they work', async () => {
    const answer = await inProcess(`
      const worker = start({ timeZone: 'UTC', then: 'spin' })
      const message = await firstMessage(worker)
      worker.unref()
      return message`)
    expect(answer).toBe('2028-08-03T09:00:00+00:00')
  })
})
