import { writeFileSync } from 'node:fs'
import { manifest, PLATFORMS } from '../release/platforms.mjs'

export const BINARIES_MODULE = 'lib/native/binaries.js'

/**
 * Writes a `require` for each place where a platform's addon may be. They are spelled out, each in a `try`, because
 * that is what bundlers and file tracers can follow and will excuse when the file is absent.
 */
export function writeBinaries() {
  const entries = PLATFORMS.map(
    ({ name, binary, packageName }) => `
  '${name}': {
    beside(fail) {
      try { return require('./${binary}') } catch (error) { fail(error) }
    },
    packaged(fail) {
      try { return [require('${packageName}/package.json').version, require('${packageName}/${binary}')] } catch (error) { fail(error) }
    },
  },`,
  )
  writeFileSync(
    BINARIES_MODULE,
    `// Written by scripts/build/binaries.mjs.
export const version = '${manifest.version}'
export const platforms = {${entries.join('')}
}
`,
  )
}
