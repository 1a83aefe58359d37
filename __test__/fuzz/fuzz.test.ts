import { expect, it } from 'vitest'
import { runCase, TARGETS } from './targets.mjs'

const CASES = 40
const FIRST_CASE = Number(process.env.SEED ?? 1) * 1e9

it.each(Object.keys(TARGETS))('gives only answers and ScheduleErrors: %s', (target) => {
  const outcomes = Array.from({ length: CASES }, (_, index) => ({
    replay: `npm run fuzz -- --target ${target} --case ${FIRST_CASE + index}`,
    ...runCase(target, FIRST_CASE + index),
  }))
  expect(outcomes.filter(({ findings }) => findings.length > 0)).toEqual([])
  expect(outcomes.filter(({ accepted }) => accepted).length).toBeGreaterThan(CASES / 10)
})
