import { type Fields, isRecord, readChoice, readFlag, readLabel, readOptions } from '../base/arguments'
import { readData } from '../base/data'
import { ScheduleError } from '../base/errors'
import { isSeries } from '../model/definition'
import { readId } from '../model/read-options'
import type { ScheduleState } from '../model/state'
import { readRule } from '../rule/rule'
import { readTypedLength } from '../time/duration'
import { type LocalClock, readStart } from '../time/local-time'
import { editAt, type Target } from './lookup'
import { mergedWith } from './merged'
import { cancelAll, cancelFollowing, editAll, editFollowing, type SeriesChanges } from './series-edits'
import { cancelOne, editOne, restoreAll } from './single-edits'
import { findTarget, occurrenceAt, unknownTarget, unlessExcepted } from './targets'

// Reads the arguments of `edit`, `cancel` and `restore`, and hands each scope to its own module.

const SCOPES = ['this', 'following', 'all'] as const
const EDIT_KEYS = ['scope', 'startsAt', 'duration', 'label', 'data', 'allDay', 'rule', 'id'] as const

type Scope = (typeof SCOPES)[number]

export function edit(state: ScheduleState, value: unknown, options: unknown): void {
  const fields = readOptions(options, EDIT_KEYS)
  const asked = readChoice(fields.scope, SCOPES, 'scope')
  // Only here does `null` say something: it clears.
  const { label, data } = isRecord(options) ? options : fields
  const changes = readChanges({ ...fields, label, data }, state.definition)
  // A closure is a common reason for a move, so an occurrence that an exclusion hides can still be given a new start.
  const isMove = asked === 'this' && changes.start !== undefined
  const target = readTarget(state, value, isMove ? unlessExcepted : occurrenceAt)
  const scope = scopeFor(state, target, asked)
  const refuse = (field: 'rule' | 'id', scopes: string): ScheduleError =>
    new ScheduleError(
      'INVALID_ARGUMENT',
      isSeries(state.entry(target.index))
        ? `${field} cannot be changed with the scope '${scope}': use the scope ${scopes}`
        : `${field} cannot be changed on a one-off: cancel it, and add what takes its place`,
    )
  if (changes.rule !== undefined && scope === 'this') throw refuse('rule', `'following' or 'all'`)
  if (changes.id !== undefined && scope !== 'following') throw refuse('id', `'following'`)

  if (scope === 'this') editOne(state, target, changes)
  else if (scope === 'following') editFollowing(state, target, changes)
  else editAll(state, target, changes)
}

export function cancel(state: ScheduleState, value: unknown, options: unknown): void {
  const asked = readChoice(readOptions(options, ['scope']).scope, SCOPES, 'scope')
  const target = readTarget(state, value, occurrenceAt)
  const scope = scopeFor(state, target, asked)
  if (scope === 'this') cancelOne(state, mergedWith(state, target))
  else if (scope === 'following') cancelFollowing(state, target)
  else cancelAll(state, target.index)
}

export function restore(state: ScheduleState, value: unknown): void {
  const target = readTarget(state, value, (_, found) => editAt(state, found) ?? occurrenceAt(state, found))
  restoreAll(state, mergedWith(state, target))
}

function readTarget(
  state: ScheduleState,
  value: unknown,
  find: (state: ScheduleState, target: Target) => object | undefined,
): Target {
  const target = findTarget(state, value)
  if (target !== undefined && find(state, target) !== undefined) return target
  throw unknownTarget(value)
}

function scopeFor(state: ScheduleState, { index }: Target, asked: Scope): Scope {
  return isSeries(state.entry(index)) ? asked : 'this'
}

function readChanges(fields: Fields<(typeof EDIT_KEYS)[number]>, clock: LocalClock): SeriesChanges {
  const { startsAt, duration, label, data, allDay, rule, id } = fields
  return {
    start: startsAt === undefined ? undefined : readStart(startsAt, clock, 'startsAt'),
    length: duration === undefined ? undefined : readTypedLength(duration, 'duration'),
    label: label === null ? null : readLabel(label),
    data: data === null ? null : readData(data, 'data'),
    allDay: allDay === undefined ? undefined : readFlag(allDay, 'allDay'),
    rule: rule === undefined ? undefined : readRule(rule, 'rule'),
    id: id === undefined ? undefined : readId(id),
  }
}
