import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { expect, it } from 'vitest'

const declarations = readFileSync('index.d.ts', 'utf8')
const declared = [
  ...new Set([...declarations.matchAll(/^export declare (?:class|function) (\w+)/gm)].map(([, name]) => name)),
].sort()

it('exports what it declares, and none of what its parts share', () => {
  expect(Object.keys(createRequire(import.meta.url)('../../dist/index.js')).sort()).toEqual(declared)
})

it('has every function, class and method in the API reference', () => {
  const reference = readFileSync('docs/api.md', 'utf8')
  const classes = declarations.match(/^(?:export )?declare (?:abstract )?class [\s\S]*?^}/gm)
  const members = classes.flatMap((text) =>
    [...text.matchAll(/^ {4}(?:static |get |readonly )*([a-z]\w*)[(<:]/gm)].map(([, name]) => name),
  )
  expect(members.length).toBeGreaterThan(80)
  expect(
    [...declared, ...members].filter((name) => name !== 'constructor' && !new RegExp(`\\b${name}\\b`).test(reference)),
  ).toEqual([])
})
