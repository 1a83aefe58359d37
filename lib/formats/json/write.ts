import { formatDate, formatOffset, formatTimeOfDay, formatWall } from '../../civil/wall'
import { type Definition, type Details, type Entry, isSeries, type Move, type Recurrence } from '../../model/definition'
import { ObservedZone } from '../../model/observed-zone'
import { formatRuleText } from '../../rule/text'
import { defaultLength, formatDuration, nominalMs, sameLength } from '../../time/duration'
import { compareLocal, type LocalTime, sameLocal } from '../../time/local-time'
import type { Zone } from '../../zones/zone'
import type { DetailsJSON, MoveJSON, OneOffJSON, RecurrenceJSON, ScheduleJSON, SeriesJSON, ZoneJSON } from './types'

/** Equal definitions give equal text: what has no order of its own is sorted, and repeats are dropped. */
export function writeScheduleJSON(definition: Definition): ScheduleJSON {
  const exceptions = definition.exceptions.map((time) => (time.wholeDay ? formatDate(time.wall) : formatLocal(time)))
  const exceptionRules = definition.exceptionRules.map((rule) => JSON.stringify(writeRecurrence(rule, definition)))
  const exclusions = definition.exclusions
    .toSorted((a, b) => compareLocal(a.startsAt, b.startsAt) || compareLocal(a.endsAt, b.endsAt))
    .filter(
      ({ startsAt, endsAt }, index, all) =>
        !sameLocal(startsAt, all[index - 1]?.startsAt) || !sameLocal(endsAt, all[index - 1]?.endsAt),
    )
  return compact<ScheduleJSON>({
    version: 1,
    timeZone: writeZone(definition.zone),
    startsAt: formatLocal(definition.startsAt),
    endsAt: definition.endsAt && formatLocal(definition.endsAt),
    duration: nominalMs(definition.length) > 0 && formatDuration(definition.length),
    nonexistentTime: definition.nonexistentTime === 'skip' && 'skip',
    repeatedTime: definition.repeatedTime === 'last' && 'last',
    series: definition.entries.map((entry) => writeEntry(entry, definition)),
    moves: definition.moves.map((move) => writeMove(move, definition)),
    exceptions: [...new Set(exceptions)].sort(),
    exceptionRules: [...new Set(exceptionRules)].sort().map((text) => JSON.parse(text)),
    exclusions: exclusions.map(({ startsAt, endsAt }) => ({
      startsAt: formatLocal(startsAt),
      endsAt: formatLocal(endsAt),
    })),
  })
}

export function formatLocal({ wall, repeated }: LocalTime): string {
  return repeated === undefined ? formatWall(wall) : `${formatWall(wall)} ${repeated}`
}

/** Leaves out the fields that are false, undefined or an empty list. */
export function compact<Shape>(fields: { [Key in keyof Shape]: Shape[Key] | false | undefined }): Shape {
  const isKept = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : value !== false && value !== undefined
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => isKept(value))) as Shape
}

function writeEntry(entry: Entry, definition: Definition): SeriesJSON | OneOffJSON {
  const timing = isSeries(entry) ? writeRecurrence(entry, definition) : { at: formatLocal(entry.at) }
  return { ...timing, ...writeDetails(entry, definition) }
}

function writeMove(move: Move, definition: Definition): MoveJSON {
  const { from, to, despiteExceptions } = move
  return compact<MoveJSON>({
    from: formatLocal(from),
    to: formatLocal(to),
    ...writeDetails(move, definition),
    despiteExceptions,
  })
}

function writeDetails({ length, label, allDay }: Details, definition: Definition): DetailsJSON {
  const duration = !sameLength(length, defaultLength(definition, allDay)) && formatDuration(length)
  return compact<DetailsJSON>({ duration, label, allDay })
}

function writeRecurrence(recurrence: Recurrence, definition: Definition): RecurrenceJSON {
  const { startsAt, endsAt, resumesAt, timeOfDay } = recurrence
  return compact<RecurrenceJSON>({
    rule: formatRuleText(recurrence.rule),
    startsAt: !sameLocal(startsAt, definition.startsAt) && formatLocal(startsAt),
    endsAt: endsAt && !sameLocal(endsAt, definition.endsAt) && formatLocal(endsAt),
    resumesAt: resumesAt && formatLocal(resumesAt),
    timeOfDay: timeOfDay !== undefined && formatTimeOfDay(timeOfDay),
    allDay: recurrence.allDay,
    clock: recurrence.elapsed && 'elapsed',
    phase: recurrence.phaseFromFirstMatch && 'firstMatch',
    includesStart: recurrence.includesStart,
    shiftSeconds: recurrence.shift || undefined,
  })
}

function writeZone(zone: Zone): string | ZoneJSON {
  if (!(zone instanceof ObservedZone)) return zone.name
  const observances = zone.observances.map((observance) =>
    compact<ZoneJSON['observances'][number]>({
      startsAt: formatWall(observance.start),
      offsetFrom: formatOffset(observance.offsetFrom),
      offsetTo: formatOffset(observance.offsetTo),
      isDst: observance.isDst,
      abbreviation: observance.abbreviation,
      rules: observance.rules.map(formatRuleText),
      dates: observance.dates.map(formatWall),
    }),
  )
  return { name: zone.name, observances }
}
