import type { Definition } from '../../../model/definition'
import { formatRuleText } from '../../../rule/text'
import { utcZone } from '../../../zones/lookup'
import { planLines } from '../plan/lines'
import { CALENDAR_ZONE } from '../properties'
import { TimingLines } from './timing-lines'

export function writeRuleLines(definition: Definition): string {
  const { timing, exceptionRules } = planLines(definition)
  return [
    ...new TimingLines(timing, ({ name }) => name).all('bare'),
    ...exceptionRules.map((rule) => `EXRULE:${formatRuleText(rule)}`),
    ...(timing.isDate && timing.zone !== utcZone() ? [`${CALENDAR_ZONE}:${timing.zone.name}`] : []),
  ].join('\n')
}
