/** @import { Row } from './measure.mjs' */

/**
 * @typedef {object} Environment
 * @property {string} node
 * @property {string} platform
 * @property {string} cpu
 * @property {number} cores
 * @property {Record<string, string>} peers Versions by package name.
 */

/**
 * @param {{ environment: Environment, rows: Row[] }} results
 * @returns {string} Markdown.
 */
export function formatReport({ environment, rows }) {
  const libraries = [...new Set(rows.flatMap(({ timings }) => timings.map(({ name }) => name)))]
  const table = formatTable(
    ['Workload', ...libraries, 'Ratio', 'Target', 'Met'],
    rows.map((row) => formatCells(row, libraries)),
  )
  const legend = "Median time of one call. Ratio: the fastest peer's time over Ostinato's."
  const notes = rows.flatMap((row) => row.notes.map((note) => `- ${row.name}: ${note}`)).join('\n')
  return [formatEnvironment(environment), table, legend, notes].filter(Boolean).join('\n\n')
}

/** @param {Environment} environment */
function formatEnvironment({ node, platform, cpu, cores, peers }) {
  const versions = Object.entries(peers).map(([name, version]) => `${name} ${version}`)
  return `Node ${node} on ${platform}, ${cpu} (${cores} cores); ${versions.join(', ')}`
}

/**
 * @param {Row} row
 * @param {string[]} libraries
 */
function formatCells(row, libraries) {
  const times = libraries.map((library) => {
    const timing = row.timings.find(({ name }) => name === library)
    return timing ? formatTime(timing.medianNs) : ''
  })
  // Rounded down, so that a near miss never reads as the target.
  const ratio = (Math.floor(row.ratio * 10) / 10).toFixed(1)
  return [row.name, ...times, `${ratio}×`, `${row.targetRatio}×`, row.met ? 'yes' : 'no']
}

/** @param {number} nanoseconds */
function formatTime(nanoseconds) {
  const units = ['ns', 'µs', 'ms', 's']
  const rounded = Number(nanoseconds.toPrecision(3))
  const scale = units.findLastIndex((_, power) => power === 0 || rounded >= 1000 ** power)
  return `${(rounded / 1000 ** scale).toPrecision(3)} ${units[scale]}`
}

/**
 * Padded, so that it reads in a terminal too.
 * @param {string[]} header
 * @param {string[][]} body
 */
function formatTable(header, body) {
  const widths = header.map((title, column) => Math.max(title.length, ...body.map((cells) => cells[column].length)))
  const rule = widths.map((width, column) => (column === 0 ? '-'.repeat(width) : ':'.padStart(width, '-')))
  /** @type {(cell: string, column: number) => string} */
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]))
  return [header, rule, ...body].map((cells) => `| ${cells.map(pad).join(' | ')} |`).join('\n')
}
