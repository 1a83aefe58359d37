import { invalid, ScheduleError } from '../../../base/errors'
import { DAY, roundDown } from '../../../civil/wall'
import { withMoves } from '../../../editing/adopt-moves'
import type { Move } from '../../../editing/moves'
import { Compiled } from '../../../model/compiled'
import { type Definition, type Details, emptyDefinition, type OneOff, withOnly } from '../../../model/definition'
import { checkAllDayRule } from '../../../model/read-options'
import type { RuleParts } from '../../../rule/parts'
import { parseRuleText } from '../../../rule/text'
import { type Length, NO_LENGTH, nominalMs, ONE_DAY, readWholeSeconds, sameLength } from '../../../time/duration'
import { type DateOrTime, dateAt } from '../../../time/local-date'
import { instantOfLocal, type LocalClock, type LocalTime, midnightOf } from '../../../time/local-time'
import type { Zone } from '../../../zones/zone'
import type { ContentLine } from '../content-line'
import { instantOfWritten, itemsOf, onClock, readWrittenTime, type WrittenTime, type ZoneResolver } from './times'

// Turns the lines that say when something happens into a definition, for bare rule text and for a VEVENT alike.

export interface TimingContext {
  /** The zone of dates and floating times. */
  readonly defaultZone: () => Zone
  readonly zoneOf: ZoneResolver
}

/** Where and when a set of lines begins. */
export interface Start {
  readonly zone: Zone
  readonly time: LocalTime
  readonly allDay: boolean
}

/** A line without a value says nothing: templates leave them so. */
export function findLine(lines: readonly ContentLine[], name: string): ContentLine | undefined {
  let found: ContentLine | undefined
  for (const line of lines) {
    if (line.name !== name || line.value.trim() === '') continue
    if (found !== undefined && (found.value !== line.value || found.parameters.TZID !== line.parameters.TZID)) {
      throw new ScheduleError('INVALID_FORMAT', `${name} is given twice with different values: keep one`)
    }
    found = line
  }
  return found
}

export function readStartLine(line: ContentLine, context: TimingContext): Start {
  const { wall, isDate, zone } = readWrittenTime(line.value, line, context.zoneOf)
  return { zone: zone ?? context.defaultZone(), time: { wall }, allDay: isDate }
}

/** DTEND wins over DURATION. */
export function readLength(lines: readonly ContentLine[], start: Start, zoneOf: ZoneResolver): Length {
  const end = findLine(lines, 'DTEND')
  const duration = end === undefined ? findLine(lines, 'DURATION') : undefined
  let length = duration === undefined ? NO_LENGTH : readWrittenLength(duration.value, 'DURATION')
  if (end !== undefined) length = lengthUntil(readWrittenTime(end.value, end, zoneOf), start, end)
  if (!start.allDay || (duration !== undefined && length.ms % DAY !== 0)) return length
  // Many programs end a one-day event on the day that it starts.
  return nominalMs(length) === 0 ? ONE_DAY : { days: Math.ceil(nominalMs(length) / DAY), ms: 0 }
}

/** Some programs write the `T` with no time after it, as in `P1DT`. */
function readWrittenLength(text: string, field: string): Length {
  return readWholeSeconds(text.replace(/(?<=[DW])T\s*$/i, ''), field)
}

function lengthUntil(end: WrittenTime, { zone, time, allDay }: Start, line: ContentLine): Length {
  const clock: LocalClock = { zone, repeatedTime: 'first' }
  const ms = allDay ? end.wall - time.wall : instantOfWritten(end, clock) - instantOfLocal(time, clock)
  // A start that the clocks skip can move past an end that is after it on the wall.
  if (ms >= 0 || (end.wall >= time.wall && (end.zone ?? zone) === zone)) return { days: 0, ms: Math.max(ms, 0) }
  throw invalid('INVALID_RANGE', line.name, line.value, 'the end cannot be before the start')
}

/** In an event the start is always an occurrence. In bare lines it is one only if there is no rule. */
export function readTiming(
  lines: readonly ContentLine[],
  start: Start,
  zoneOf: ZoneResolver,
  { isEvent, label }: { isEvent: boolean; label: string | undefined },
): Definition {
  const { time: startsAt, allDay } = start
  const length = readLength(lines, start, zoneOf)
  const definition = emptyDefinition(start.zone, startsAt, length)
  const details: Details = { length, label, allDay }
  const oneOffs: OneOff[] = []
  for (const line of lines) {
    if (line.name === 'RDATE') {
      for (const item of itemsOf(line)) oneOffs.push(readExtraDate(item, line, definition, details, zoneOf))
    } else if (line.name === 'EXDATE') {
      for (const item of itemsOf(line)) {
        definition.exceptions.push(exceptionNamed(readWrittenTime(item, line, zoneOf), definition, allDay))
      }
    } else if (line.name === 'RRULE' && !(isEvent && line.value.trim() === '')) {
      definition.entries.push({
        rule: readRuleLine(isEvent ? withoutUnsetCount(line) : line, allDay),
        startsAt,
        includesStart: isEvent,
        length,
        label,
        allDay,
      })
    } else if (line.name === 'EXRULE' && line.value.trim() !== '') {
      definition.exceptionRules.push({ rule: readRuleLine(line, allDay), startsAt, allDay })
    }
  }
  if (definition.entries.length === 0) definition.entries.push({ at: startsAt, length, label, allDay })
  return withExtraDates(definition, oneOffs)
}

/** A period that starts with an instance gives that one its length, and is no second one (RFC 5545 §3.8.5.3). */
function withExtraDates(definition: Definition, oneOffs: readonly OneOff[]): Definition {
  if (oneOffs.length === 0) return definition
  const isUnusual = ({ length }: OneOff): boolean => !sameLength(length, definition.length)
  const usual = oneOffs.some(isUnusual) ? new Compiled(withOnly(definition, [...definition.entries])) : undefined
  const resized = new Map<number, Move>()
  for (const oneOff of oneOffs) {
    const { at, ...details } = oneOff
    const ms = usual !== undefined && isUnusual(oneOff) ? instantOfLocal(at, definition) : undefined
    if (ms !== undefined && usual?.any(ms, ms + 1))
      resized.set(ms, { from: at, to: at, ...details, despiteExceptions: false })
    else definition.entries.push(oneOff)
  }
  return withMoves(definition, [...resized.values()])
}

const UNSET_COUNT = /;COUNT=(?:-1|0)(?=;|$)/i

/** Some programs write both ends of a rule, with -1 or 0 for the one that is not in use. */
function withoutUnsetCount(line: ContentLine): ContentLine {
  if (!UNSET_COUNT.test(line.value) || !/UNTIL=/i.test(line.value)) return line
  return { ...line, value: line.value.replace(UNSET_COUNT, '') }
}

function readRuleLine(line: ContentLine, allDay: boolean): RuleParts {
  const rule = parseRuleText(line.value)
  if (allDay) checkAllDayRule(rule)
  return rule
}

function readExtraDate(
  item: string,
  line: ContentLine,
  definition: Definition,
  details: Details,
  zoneOf: ZoneResolver,
): OneOff {
  const [startText = '', endText] = item.split('/')
  const written = readWrittenTime(startText, line, zoneOf)
  if (endText === undefined && details.allDay) return { at: midnightOf(written), ...details }
  // A bare date in a timed series takes the series' time of day.
  const { wall } = definition.startsAt
  const at = written.isDate
    ? { wall: written.wall + wall - roundDown(wall, DAY) }
    : onClock(written, definition, 'RDATE')
  if (endText === undefined) return { at, ...details }
  const length = /^\s*[+-]?P/i.test(endText)
    ? readWrittenLength(endText, 'the period in RDATE')
    : lengthUntil(readWrittenTime(endText, line, zoneOf), { zone: definition.zone, time: at, allDay: false }, line)
  return { at, length, label: details.label, allDay: false }
}

function exceptionNamed(written: WrittenTime, clock: LocalClock, allDay: boolean): DateOrTime {
  if (written.isDate) return dateAt(written.wall)
  if (!allDay) return onClock(written, clock, 'EXDATE')
  // An all-day instance is named by its local midnight in UTC, or else by some time on its date.
  const local = written.zone?.name === 'UTC' ? onClock(written, clock, 'EXDATE') : written
  return dateAt((local.wall % DAY === 0 ? local : written).wall)
}
