import { ScheduleError, show } from '../../../base/errors'
import { parseRuleText } from '../../../rule/text'

// A calendar file is somebody else's, so one bad part should cost only that part. Bare rule lines are the caller's own,
// and are read with no `Repairs`, so that a fault is thrown.

/** Is told what was wrong, and what was made of it, as in "is read with no length". */
export type Repairs = (fault: ScheduleError, outcome: string) => void

/** Gives `undefined` for a part that cannot be read, once that has been told. */
export function unlessBad<Result>(
  repairs: Repairs | undefined,
  outcome: string,
  read: () => Result,
): Result | undefined {
  if (repairs === undefined) return read()
  try {
    return read()
  } catch (error) {
    if (!isRepairable(error)) throw error
    repairs(error, outcome)
    return undefined
  }
}

/** `P1H`, `PT1D` or `1H30M`, with its `P` and `T` in their places. A lone `M` may be a month, and is left as it is. */
export function mendedDuration(text: string): string {
  const [, weeks = '', days = '', time = ''] =
    /^\+?P?T?(\d+W)?(\d+D)?T?((?:\d+H)?(?:\d+M)?(?:\d+S)?)$/.exec(text.replace(/\s/g, '').toUpperCase()) ?? []
  const mayBeMonths = /^\d+M$/.test(time) && !/[TD]/i.test(text)
  return weeks + days + time !== '' && !mayBeMonths ? `P${weeks}${days}${time && `T${time}`}` : text
}

const LISTS = /^BY(?:SECOND|MINUTE|HOUR|DAY|MONTHDAY|YEARDAY|WEEKNO|MONTH|SETPOS|EASTER)$/
const KNOWN = /^(?:FREQ|INTERVAL|COUNT|UNTIL|WKST|RSCALE|SKIP|BY.*)$/
const MOST_MENDED = 2000

/**
 * The rule without what says nothing: unknown and empty parts, a COUNT or an INTERVAL of zero, and bad values in lists
 * that have good ones too. A part that would change the dates by its absence stays, and so spoils the rule.
 */
export function mendedRule(text: string): string {
  if (text.length > MOST_MENDED) return text
  const parts = text.replaceAll('\\', '').replace(/\s/g, '').toUpperCase().split(';')
  // The calendar decides which values are good.
  const scale = parts.find((part) => part.startsWith('RSCALE=') && isPart(part)) ?? ''
  const mended = [...new Set(parts)].flatMap((part) => {
    const [name = '', value = ''] = part.split('=')
    if (!KNOWN.test(name) || value === '' || /^(?:COUNT|INTERVAL)=(?:0+|-\d+)$/.test(part)) return []
    if (name === 'WKST') return isPart(part) ? [part] : []
    if (name === 'UNTIL') return [part.replace(/(T\d{4})(Z?)$/, (_, time: string, utc: string) => `${time}00${utc}`)]
    if (!LISTS.test(name)) return [part]
    const good = value
      .split(',')
      .map((item) =>
        name === 'BYDAY'
          ? item.replace(/^([+-]?\d*(?:MO|TU|WE|TH|FR|SA|SU))(?:N|E|D|U|I|T|ES|DNES|RS|URS|TUR)(?:DAY)?$/, '$1')
          : item,
      )
      .filter((item) => isPart(`${scale};${name}=${item}`))
    return [good.length === 0 ? part : `${name}=${good.join(',')}`]
  })
  return mended.join(';')
}

function isPart(part: string): boolean {
  return unlessBad(ignore, '', () => parseRuleText(`FREQ=YEARLY;${part}`)) !== undefined
}

/** Reads `text`, or failing that what `mend` makes of it. `outcome` is for when neither can be read. */
export function readMended<Result>(
  text: string,
  mend: (text: string) => string,
  read: (text: string) => Result,
  repairs: Repairs | undefined,
  outcome: string,
): Result | undefined {
  try {
    return read(text)
  } catch (error) {
    if (repairs === undefined || !isRepairable(error)) throw error
    const other = mend(text)
    const mended = unlessBad(ignore, '', () => read(other))
    repairs(error, mended === undefined ? outcome : `is read with ${show(other)}`)
    return mended
  }
}

function isRepairable(error: unknown): error is ScheduleError {
  return error instanceof ScheduleError && error.code !== 'LIMIT_EXCEEDED'
}

export function ignore(): void {}
