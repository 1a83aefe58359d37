import { readOptions, readText } from '../../../arguments'
import { invalid, ScheduleError } from '../../../errors'
import type { Definition } from '../../../schedule/definition'
import { toStart } from '../../../time/local-time'
import { parseTime } from '../../../time/parse-time'
import { zoneFor } from '../../../time/read-time'
import { checkInputSize } from '../../limits'
import { type ContentLine, NO_PARAMETERS, parseContentLine } from '../content-line'
import { CALENDAR_ZONE, TIMING_NAMES } from '../properties'
import { findLine, readStartLine, readTiming, type Start } from './timing'
import { readTzid } from './tzid'

const OPTION_KEYS = ['timeZone', 'startsAt'] as const
const BARE = { isEvent: false, label: undefined }

/** A property begins a line even after spaces: in an indented string it is no fold. */
const SPACE_BEFORE_PROPERTY = /[ \t](?=(?:DTSTART|DTEND|DURATION|RRULE|RDATE|EXDATE|EXRULE)[;:])/gi
const FOLD = /(?:\r\n|\r|\n)[ \t](?![ \t]{0,99}FREQ=)|(?<=[:;])(?:\r\n|\r|\n)[ \t]/gi
const LINE_END = /[\r\n]/
const STARTS_AS_RULE = /^(?!DTSTART;)[\s;]*[\w-]+\s*=/i
const START_IN_RULE = /(?:^|;)\s*DTSTART\s*(?:=|(?:;[^:]*)?:)([^;]*)/i
const ZONE_IN_RULE = /(?:^|;)\s*TZID\s*=\s*"?([^;"]*)"?/i

export function readRuleLines(text: unknown, value: unknown): Definition {
  const options = readOptions(value, OPTION_KEYS)
  const lines = splitLines(readText(text, 'the text'))
  const givenStart = options.startsAt === undefined ? undefined : parseTime(options.startsAt, 'startsAt')
  const givenZone = options.timeZone === undefined ? undefined : zoneFor(options.timeZone, undefined)
  const defaultZone = (): Start['zone'] => givenZone ?? declaredZone(lines) ?? zoneFor(undefined, givenStart)

  const startLine = findLine(lines, 'DTSTART')
  let start: Start
  if (startLine !== undefined) start = readStartLine(startLine, { defaultZone, zoneOf: readTzid })
  else if (givenStart !== undefined) {
    const zone = defaultZone()
    start = {
      zone,
      time: toStart(givenStart, { zone, repeatedTime: 'first' }, 'startsAt', options.startsAt),
      allDay: false,
    }
  } else throw new ScheduleError('INVALID_FORMAT', 'the text has no DTSTART: add one, or pass the startsAt option')

  const definition = readTiming(lines, start, readTzid, BARE)
  // A start from the options only anchors rules.
  if (startLine === undefined && !lines.some(({ name }) => name === 'RRULE')) definition.entries.shift()
  return definition
}

function declaredZone(lines: readonly ContentLine[]): Start['zone'] | undefined {
  const line = findLine(lines, CALENDAR_ZONE)
  return line && readTzid(line.value)
}

function splitLines(text: string): ContentLine[] {
  checkInputSize(text, 'text')
  const unfolded = /[ \t]/.test(text) ? text.replace(SPACE_BEFORE_PROPERTY, '\n').replace(FOLD, '') : text
  const lines: ContentLine[] = []
  for (const written of unfolded.split(LINE_END)) {
    const trimmed = written.trim()
    if (trimmed === '') continue
    const line = STARTS_AS_RULE.test(trimmed) ? ruleLine(trimmed) : parseContentLine(trimmed)
    if (line?.name === CALENDAR_ZONE) lines.push(line)
    if (line?.name.startsWith('X-')) continue
    if (line === undefined || !TIMING_NAMES.has(line.name)) {
      const advice =
        line?.name === 'BEGIN' ? 'read a whole calendar with parseCalendar' : `use ${[...TIMING_NAMES].join(', ')}`
      throw invalid('INVALID_FORMAT', 'a line', trimmed, advice)
    }
    lines.push(...takeApart(line))
  }
  if (lines.length === 0) throw invalid('INVALID_FORMAT', 'the text', text, 'give lines such as DTSTART:… and RRULE:…')
  return lines
}

function ruleLine(value: string): ContentLine {
  return { name: 'RRULE', parameters: NO_PARAMETERS, value }
}

/** Older rrule.js wrote `DTSTART=…;TZID=…` inside the rule, and people join a start and a rule with a semicolon. */
function takeApart(line: ContentLine): ContentLine[] {
  if (line.name === 'DTSTART' && line.value.includes(';')) {
    const [value = '', ...rest] = line.value.split(';')
    const rule = rest.join(';')
    return rule.replaceAll(';', '').trim() === '' ? [{ ...line, value }] : [{ ...line, value }, ruleLine(rule)]
  }
  const start = line.name === 'RRULE' ? START_IN_RULE.exec(line.value) : null
  if (start === null) return [line]
  const rule = line.value.replace(START_IN_RULE, '')
  const TZID = ZONE_IN_RULE.exec(rule)?.[1]
  const written = parseContentLine(start[0].replace(/^;/, ''))
  const startLine = written ?? { name: 'DTSTART', parameters: TZID ? { TZID } : NO_PARAMETERS, value: start[1] ?? '' }
  return [startLine, ruleLine(rule.replace(ZONE_IN_RULE, ''))]
}
