import { readList, readText } from '../base/arguments'
import { readRule } from '../rule/rule'
import { formatRuleText } from '../rule/text'
import { asTime, isDate } from '../time/local-date'
import { instantOfLocal, type LocalTime, matcherOf, midnightOf, readLocalSpan, readStart } from '../time/local-time'
import {
  type Definition,
  type Entry,
  ignoresExceptions,
  isDetached,
  isReplacement,
  isSeries,
  type OneOff,
  withOnly,
} from './definition'
import { applyEdit } from './edited'
import { EngineSchedule } from './engine-schedule'
import { readException, readExceptionRule } from './read-options'
import type { ScheduleState } from './state'

// Adds to a schedule and takes from it. Each function checks all of its input before it changes anything.

export function addEntry(state: ScheduleState, entry: Entry): void {
  const claimed = entry.identity === undefined ? entry : { ...entry, identity: state.ids.claim(entry.identity.id) }
  state.setEntry(state.definition.entries.length, claimed)
}

export function addExclusion(state: ScheduleState, span: unknown): void {
  const exclusion = readLocalSpan(span, state.definition, 'span')
  state.openRemovals().exclusions.push(exclusion)
}

export function addExclusions(state: ScheduleState, spans: unknown): void {
  const added = readList(spans, 'spans').map((span, index) => readLocalSpan(span, state.definition, `spans[${index}]`))
  const { exclusions } = state.openRemovals()
  for (const exclusion of added) exclusions.push(exclusion)
}

export function addException(state: ScheduleState, time: unknown): void {
  const exception = readException(time, state.definition)
  applyToEdits(state, { exceptions: [exception] })
  state.openRemovals().exceptions.push(exception)
}

export function addExceptionRule(state: ScheduleState, rule: unknown, options: unknown): void {
  const added = readExceptionRule(rule, options, state.definition)
  applyToEdits(state, { exceptionRules: [added] })
  state.openRemovals().exceptionRules.push(added)
}

/** A new exception applies to occurrences that were put in spite of older ones. */
function applyToEdits(state: ScheduleState, added: Partial<Definition>): void {
  if (!state.mayIgnoreExceptions) return
  const { definition } = state
  const alone = new EngineSchedule({ ...withOnly(definition, []), ...added })
  for (const [index, entry] of definition.entries.entries()) {
    for (const [wall, edit] of entry.edits ?? []) {
      if (!ignoresExceptions(edit)) continue
      const { from, to } = applyEdit(entry, wall, edit, definition)
      const isSpared = (time: LocalTime): boolean => !alone.excepts(instantOfLocal(time, definition))
      const [despiteExceptions, outlivesOriginal] = [
        edit.despiteExceptions && isSpared(to),
        edit.outlivesOriginal && isSpared(from),
      ]
      state.setEdit(index, wall, { ...edit, despiteExceptions, outlivesOriginal })
    }
  }
}

export function removeException(state: ScheduleState, time: unknown): void {
  const { definition } = state
  const removed = readException(time, definition)
  const isThen = matcherOf(asTime(removed), definition)
  const exceptions = definition.exceptions.filter((kept) => isDate(kept) !== isDate(removed) || !isThen(asTime(kept)))
  state.replaceRemovals({ exceptions })
}

export function removeExceptionRule(state: ScheduleState, rule: unknown): void {
  const text = formatRuleText(readRule(rule, 'rule'))
  const exceptionRules = state.definition.exceptionRules.filter((kept) => formatRuleText(kept.rule) !== text)
  state.replaceRemovals({ exceptionRules })
}

export function removeExclusion(state: ScheduleState, span: unknown): void {
  const { definition } = state
  const { startsAt, endsAt } = readLocalSpan(span, definition, 'span')
  const [startsThen, endsThen] = [matcherOf(startsAt, definition), matcherOf(endsAt, definition)]
  const exclusions = definition.exclusions.filter((kept) => !(startsThen(kept.startsAt) && endsThen(kept.endsAt)))
  state.replaceRemovals({ exclusions })
}

export function removeOneOffs(state: ScheduleState, at: unknown): void {
  const { definition } = state
  const time = readStart(at, definition, 'the time')
  const [isThen, isThatDay] = [matcherOf(time, definition), matcherOf(midnightOf(time), definition)]
  const isAdded = (entry: Entry): entry is OneOff => !isSeries(entry) && !isDetached(entry) && !isReplacement(entry)
  const startsThen = (entry: Entry): boolean => isAdded(entry) && isThen(entry.at)
  // An all-day one-off may have been added by any time on its day.
  const fillsThatDay = (entry: Entry): boolean => isAdded(entry) && entry.allDay && isThatDay(entry.at)
  state.removeEntries(definition.entries.some(startsThen) ? startsThen : fillsThatDay)
}

export function removeSeries(state: ScheduleState, label: unknown): void {
  readText(label, 'label')
  state.removeEntries((entry) => (isSeries(entry) || isDetached(entry)) && entry.label === label)
}
