import { readOptions, readText } from '../../../base/arguments'
import { invalid, ScheduleError } from '../../../base/errors'
import type { Definition } from '../../../model/definition'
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
const UNTIDY = /[^\n!-~]/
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

  const definition = readTiming(lines, start, { zoneOf: readTzid }, BARE)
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
  const lines: ContentLine[] = []
  for (const written of unfoldedLines(text)) {
    if (written === '') continue
    const parsed = parseContentLine(written)
    const isNamed = parsed?.name === 'DTSTART' || parsed?.name === 'RRULE'
    const line = !isNamed && STARTS_AS_RULE.test(written) ? ruleLine(written) : parsed
    if (line !== undefined && (isNamed || TIMING_NAMES.has(line.name))) takeApart(line, lines)
    else if (line?.name === CALENDAR_ZONE) lines.push(line)
    else if (!line?.name.startsWith('X-')) {
      const advice =
        line?.name === 'BEGIN' ? 'read a whole calendar with parseCalendar' : `use ${[...TIMING_NAMES].join(', ')}`
      throw invalid('INVALID_FORMAT', 'a line', written, advice)
    }
  }
  if (lines.length === 0) throw invalid('INVALID_FORMAT', 'the text', text, 'give lines such as DTSTART:… and RRULE:…')
  return lines
}

function unfoldedLines(text: string): string[] {
  if (UNTIDY.test(text)) {
    const unfolded = text.replace(SPACE_BEFORE_PROPERTY, '\n').replace(FOLD, '')
    return unfolded.split(LINE_END).map((line) => line.trim())
  }
  // Stored text is mostly tidy, and `split` would take longer than all the rest of this function.
  const lines: string[] = []
  for (let from = 0, end = 0; end >= 0; from = end + 1) {
    end = text.indexOf('\n', from)
    lines.push(end < 0 ? text.slice(from) : text.slice(from, end))
  }
  return lines
}

function ruleLine(value: string): ContentLine {
  return { name: 'RRULE', parameters: NO_PARAMETERS, value }
}

/** Older rrule.js wrote `DTSTART=…;TZID=…` inside the rule, and people join a start and a rule with a semicolon. */
function takeApart(line: ContentLine, into: ContentLine[]): void {
  if (line.name === 'DTSTART' && line.value.includes(';')) {
    const [value = '', ...rest] = line.value.split(';')
    into.push({ ...line, value })
    if (rest.join('').trim() !== '') into.push(ruleLine(rest.join(';')))
  } else if (line.name === 'RRULE' && /DTSTART/i.test(line.value)) into.push(...startAndRule(line))
  else into.push(line)
}

function startAndRule(line: ContentLine): ContentLine[] {
  const start = START_IN_RULE.exec(line.value)
  if (start === null) return [line]
  const rule = line.value.replace(START_IN_RULE, '')
  const TZID = ZONE_IN_RULE.exec(rule)?.[1]
  const written = parseContentLine(start[0].replace(/^;/, ''))
  const startLine = written ?? { name: 'DTSTART', parameters: TZID ? { TZID } : NO_PARAMETERS, value: start[1] ?? '' }
  return [startLine, ruleLine(rule.replace(ZONE_IN_RULE, ''))]
}
