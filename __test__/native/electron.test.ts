import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { CHECKOUT, newProject, runNode } from '../support/projects'

/** Stands in for Electron: one process, with the structured clone that IPC makes in each direction. */
const ELECTRON = `
  const { statSync } = require('node:fs')
  const handlers = new Map()
  exports.ipcMain = { handle: (channel, handler) => handlers.set(channel, handler) }
  exports.ipcRenderer = { invoke: async (channel, request) => structuredClone(handlers.get(channel)({}, structuredClone(request))) }
  exports.contextBridge = { exposeInMainWorld: (name, api) => { globalThis[name] = api } }
  exports.app = { whenReady: async () => {}, on() {} }
  exports.BrowserWindow = class {
    constructor({ webPreferences }) { require(webPreferences.preload) }
    loadFile(page) { statSync(page) }
  }`

const app = newProject({ 'node_modules/electron/index.js': ELECTRON })
cpSync(join(CHECKOUT, 'examples/electron'), app, { recursive: true, filter: (path) => !path.endsWith('node_modules') })

async function askFromWindow(request) {
  const ask = `schedules.listOccurrences(${JSON.stringify(request)}).then((x) => console.log(JSON.stringify(x)))`
  return JSON.parse(await runNode(app, '-e', `require('.'); setImmediate(() => ${ask})`))
}

describe('the Electron example', () => {
  it('sends occurrences to the window as plain fields', async () => {
    const lines = 'DTSTART;TZID=Europe/Rome:20270322T093000\nDURATION:PT1H\nRRULE:FREQ=WEEKLY;COUNT=3'
    const anHourFrom = (startMs) => ({ startMs, endMs: startMs + 3_600_000, allDay: false })
    expect(await askFromWindow({ lines, after: '2027-03-01' })).toEqual({
      timeZone: 'Europe/Rome',
      occurrences: ['2027-03-22T08:30Z', '2027-03-29T07:30Z', '2027-04-05T07:30Z'].map(Date.parse).map(anHourFrom),
    })
  })

  it('sends one page of an endless schedule', async () => {
    const { occurrences } = await askFromWindow({ lines: 'DTSTART:20200101T000000Z\nRRULE:FREQ=SECONDLY' })
    expect(occurrences).toHaveLength(20)
  })

  it.each([
    [{ lines: 'DTSTART:20270101T000000Z\nRRULE:FREQ=OFTEN' }, 'INVALID_RULE'],
    [{ lines: 'DTSTART:20270101T000000Z\nRRULE:FREQ=DAILY', after: 'soon' }, 'INVALID_TIME'],
    [null, 'INVALID_ARGUMENT'],
  ])('sends a refusal with its code: %j', async (request, code) => {
    expect(await askFromWindow(request)).toEqual({ error: { code, message: expect.stringMatching(/./) } })
  })
})
