import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { loadTimeZones, Schedule } from 'ostinato'
import { onTestFinished } from 'vitest'

export const daily = (startsAt, timeZone = 'UTC') => new Schedule({ startsAt, timeZone }).repeatDaily()

export const once = (at, options?) => new Schedule({ startsAt: at }).addOccurrence(at, options)

/** Due every second by its rule, and never in fact. */
export const cancelled = (startsAt) => new Schedule({ startsAt }).repeatSecondly().addExceptionRule('FREQ=SECONDLY')

export const show = ({ id, occurrence }) => `${id} ${occurrence.toJSON().startsAt}`

/** Until the test ends, Rome keeps Tehran's time, which is +03:30 all year. */
export function moveRomeEast() {
  const directory = mkdtempSync(join(tmpdir(), 'ostinato-agenda-'))
  onTestFinished(() => {
    loadTimeZones('bundled')
    rmSync(directory, { recursive: true })
  })
  mkdirSync(join(directory, 'Europe'))
  copyFileSync('data/zones/updates/Asia/Tehran', join(directory, 'Europe/Rome'))
  loadTimeZones(directory)
}
