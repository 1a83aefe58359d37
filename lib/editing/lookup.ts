import { type Definition, type Edit, type Entry, type Identity, isSeries, withOnly } from '../model/definition'
import { EngineSchedule } from '../model/engine-schedule'
import { shiftOf } from '../model/originals'
import { originalWallAt } from '../model/rule-walls'
import { hasEdits } from '../model/source'
import type { Originals, ScheduleState } from '../model/state'
import { ROW, STARTING } from '../model/window'
import { leftToMakeUp } from '../model/working/nominal'
import { instantOfLocal, type LocalTime } from '../time/local-time'

// Finds what a schedule's entries give at one time, without compiling all of it again after each edit.

/** An occurrence as its entry knows it, whatever has become of it. */
export interface Target {
  readonly index: number
  readonly originalWall: number
}

/** An entry that has an occurrence at some time, and when that ends before any edit. */
export interface Giver extends Target {
  readonly endMs: number | undefined
}

const KEPT_APART: Identity = { id: '', isNamed: true }

export function editAt(state: ScheduleState, { index, originalWall }: Target): Edit | undefined {
  return state.entry(index).edits?.get(originalWall)
}

/** False if the entry is made up, and has had all its occurrences before this original start. */
export function runsAsFarAs(state: ScheduleState, index: number, ms: number): boolean {
  const entry = state.entry(index)
  return !isSeries(entry) || !entry.makeUp || leftToMakeUp(entry, ms, state.definition) > 0
}

export function removalsOf({ parts, definition }: ScheduleState): EngineSchedule {
  if (!parts.removals?.isCurrent)
    parts.removals = new EngineSchedule({ ...definition, entries: [], replacedDays: undefined })
  return parts.removals
}

/** One entry with nothing edited or removed. */
export function entryAlone(state: ScheduleState, index: number): EngineSchedule {
  const { parts, definition } = state
  if (parts.alone?.index !== index || !parts.alone.compiled.isCurrent) {
    parts.alone = { index, compiled: new EngineSchedule(withOnly(definition, [state.entry(index)])) }
  }
  return parts.alone.compiled
}

/** Every entry with an occurrence whose original start is `ms`, be that edited, cancelled or removed. */
export function giversAt(state: ScheduleState, ms: number, among = originalsOf(state)): Giver[] {
  const { compiled, indexes, recurring } = among
  const { numbers, length } = compiled.rows(ms, ms + 1, STARTING, Infinity)
  const ends = new Map<number, number | undefined>()
  for (let at = 0; at < length; at += ROW) ends.set(indexes[numbers[at + 2] as number] as number, numbers[at + 1])
  const giver = (index: number): Giver => ({
    index,
    originalWall: originalWallAt(state.entry(index), ms, state.definition),
    endMs: ends.get(index),
  })
  // An occurrence that was moved across a split outlives the part of its series that gave it.
  const strays = recurring
    .filter((index) => !ends.has(index) && hasEdits(state.entry(index)))
    .map(giver)
    .filter((stray) => editAt(state, stray) !== undefined)
  return [...[...ends.keys()].map(giver), ...strays]
    .filter(({ index }) => runsAsFarAs(state, index, ms))
    .sort((a, b) => a.index - b.index)
}

/** The givers of what has `start` as its `originalStartMs`, which is not where a series that a calendar shifted puts it. */
export function giversOf(state: ScheduleState, start: LocalTime): { from: LocalTime; givers: Giver[] } {
  const at = (from: LocalTime): Giver[] => giversAt(state, instantOfLocal(from, state.definition))
  for (const index of originalsOf(state).recurring) {
    const shift = shiftOf(state.entry(index))
    const from = { wall: start.wall + shift }
    const givers = shift === 0 ? [] : at(from)
    if (givers.some((giver) => giver.index === index)) return { from, givers }
  }
  return { from: start, givers: at(start) }
}

export function originalsOf({ parts, definition }: ScheduleState): Originals {
  if (!parts.originals?.compiled.isCurrent) parts.originals = originalsAmong([...definition.entries.keys()], definition)
  return parts.originals
}

export function originalsAmong(indexes: readonly number[], definition: Definition): Originals {
  const entryAt = (index: number): Entry => definition.entries[index] as Entry
  const entries = indexes.map((index) => ({ ...entryAt(index), identity: KEPT_APART, edits: undefined }))
  const recurring = indexes.filter((index) => isSeries(entryAt(index)))
  return { compiled: new EngineSchedule(withOnly(definition, entries)), indexes, recurring }
}
