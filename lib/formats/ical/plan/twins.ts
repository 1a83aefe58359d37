import { ScheduleError } from '../../../base/errors'
import { groupBy } from '../../../base/groups'
import { Compiled } from '../../../model/compiled'
import { canMerge, type Series, withOnly } from '../../../model/definition'
import { editsInOrder } from '../../../model/edited'
import { EARLIEST_MS } from '../../../model/window'
import { nominalMs, sameLength } from '../../../time/duration'
import { joined, rulesUnder } from './join'
import { restate } from './restate'
import type { Setting } from './setting'
import type { Statement } from './timing'
import { sampleEnd, settledAt } from './windows'

// A schedule gives an occurrence once where two series agree on its start, end and label. Two events give it twice.

export function restateAll(all: readonly Series[], setting: Setting): Statement[] {
  const groups = groupBy(withoutCopies(all.filter(canMerge)), ({ label, length }) =>
    JSON.stringify([label, nominalMs(length)]),
  )
  const apart = all.filter((series) => !canMerge(series)).map((series) => [series])
  return [...groups.values(), ...apart].flatMap((group) => restateGroup(group, setting))
}

/** A copy adds no occurrence, and every later series would be compared with it. */
function withoutCopies(all: readonly Series[]): readonly Series[] {
  if (all.length < 2) return all
  const seen = new Set<string>()
  return all.filter((series) => seen.size < seen.add(JSON.stringify([series, editsInOrder(series)])).size)
}

function restateGroup(group: Series[], setting: Setting): Statement[] {
  const apart = (): Statement[] => group.map((series) => restate(series, [], setting))
  if (group.length === 1 || !sharesOccurrences(group, setting)) return apart()
  // The rules of one VEVENT stay together. Others do only if they must, as RFC 5545 advises one RRULE an event.
  const asRead = group.every(({ includesStart }) => includesStart) ? asOneEvent(apart(), group, setting) : undefined
  if (asRead !== undefined) return [asRead]
  try {
    return group.map((series, index) => restate(series, group.slice(0, index), setting))
  } catch (error) {
    const together = error instanceof ScheduleError ? asOneEvent(apart(), group, setting) : undefined
    if (together === undefined) throw error
    return [together]
  }
}

export function sharesOccurrences(group: Series[], { definition }: Setting): boolean {
  const together = new Compiled(
    withOnly(
      definition,
      group.map((series) => ({ ...series, identity: undefined, data: undefined })),
    ),
  )
  const endMs = sampleEnd(together, settledAt(definition, group, []))
  const counts = group.map((series) => new Compiled(withOnly(definition, [series])).count(EARLIEST_MS, endMs))
  return together.count(EARLIEST_MS, endMs) < counts.reduce((a, b) => a + b)
}

function asOneEvent(statements: Statement[], group: Series[], { definition }: Setting): Statement | undefined {
  const timings = statements.flatMap((statement) => statement.timings)
  const [host] = timings.toSorted((a, b) => a.start - b.start)
  if (host === undefined || statements.some(({ singles }) => singles.length > 0)) return undefined
  if (!timings.every(({ length }) => sameLength(length, host.length))) return undefined
  const rules = rulesUnder(host, timings, 'event')
  const wanted = new Compiled({ ...definition, entries: group })
  return rules && { timings: [joined(host, rules, timings, (ms) => wanted.any(ms, ms + 1))], singles: [] }
}
