import { OSTINATO } from '../ostinato.mjs'
import { peerListing, peers } from '../peers.mjs'
import { DUE_EACH_MINUTE, FLEET, fleetTexts, loadAgenda, MINUTE_MS, minuteStart } from './fleet.mjs'

/**
 * What is due in the next minute across 100,000 schedules. Each call is a minute later than the last.
 * @type {import('../workload.mjs').Workload}
 */
export const agenda = {
  name: 'Agenda',
  targetRatio: 20,
  expectedCount: DUE_EACH_MINUTE,
  rounds: 3,
  prepare() {
    const texts = fleetTexts(FLEET)
    const all = loadAgenda(texts)
    // One peer, the fastest in the row Next, as each needs seconds to load and to answer.
    const peer = peers.find(({ name }) => name === 'rrule-temporal')
    const rules = texts.map(peer.parse)
    return [
      {
        name: OSTINATO,
        run: (call) => all.occurrencesBetween(minuteStart(call), minuteStart(call) + MINUTE_MS),
        instantsOf: (due) => due.map(({ occurrence }) => occurrence.startMs),
      },
      peerListing(peer, (call) => {
        const [from, to] = [minuteStart(call), minuteStart(call) + MINUTE_MS - 1].map(peer.toBound)
        return rules
          .flatMap((rule) => rule.between(from, to, true))
          .sort((a, b) => peer.toEpochMs(a) - peer.toEpochMs(b))
      }),
    ]
  },
}
