import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { loadTimeZones } from 'ostinato'
import { onTestFinished } from 'vitest'

/** Loads zone data in which Reykjavik, in truth always on UTC, moves its clocks by `hours` on 10 June 2021. */
export function changeTheLaw(hours) {
  onTestFinished(() => loadTimeZones('bundled'))
  const int32 = (value) => Buffer.from(Int32Array.of(value).buffer).reverse()
  const header = [Buffer.from('TZif'), Buffer.alloc(16), ...[0, 0, 0, 1, 2, 8].map(int32)]
  const transition = [int32(Date.parse('2021-06-10T00:00Z') / 1000), Buffer.of(1)]
  const types = [int32(0), Buffer.of(0, 0), int32(hours * 3600), Buffer.of(0, 4), Buffer.from('GMT\0NEW\0')]
  const folder = mkdtempSync(join(tmpdir(), 'ostinato-zones-'))
  try {
    mkdirSync(join(folder, 'Atlantic'))
    writeFileSync(join(folder, 'Atlantic/Reykjavik'), Buffer.concat([...header, ...transition, ...types]))
    loadTimeZones(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
