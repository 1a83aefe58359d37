import { isRecord } from '../../base/arguments'
import { ScheduleError } from '../../base/errors'

// Version 2 has room for features that this release lacks. A schedule that uses one is refused, and never half read.

export function refusePlannedFields(json: Record<string, unknown>, prefix: string): void {
  const refuse = (path: string): never => {
    throw new ScheduleError('UNSUPPORTED', `${prefix}${path} needs a later release of Ostinato, so upgrade`)
  }
  const itemsOf = (list: string): [string, Record<string, unknown>][] =>
    Array.from(Array.isArray(json[list]) ? json[list] : [], (item, at) => [
      `${list}[${at}]`,
      isRecord(item) ? item : {},
    ])
  for (const [path, series] of [...itemsOf('series'), ...itemsOf('exceptionRules')]) {
    if (series.clock === 'real') refuse(`${path}.clock`)
  }
}
