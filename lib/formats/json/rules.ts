import { readText } from '../../base/arguments'
import { ScheduleError } from '../../base/errors'
import { checkAllDayRule } from '../../model/read-options'
import type { RuleParts } from '../../rule/parts'
import { parseRuleText } from '../../rule/text'

export function readStoredRule(value: unknown, path: string, allDay = false): RuleParts {
  const text = readText(value, path)
  try {
    const rule = parseRuleText(text)
    if (allDay) checkAllDayRule(rule)
    return rule
  } catch (error) {
    throw error instanceof ScheduleError ? new ScheduleError(error.code, `${path}: ${error.message}`) : error
  }
}
