import { OSTINATO, ostinato } from '../ostinato.mjs'
import { peers } from '../peers.mjs'
import { oldRuleText } from './old-rule.mjs'

/** @import { Peer } from '../peers.mjs' */

const DAY_MS = 86_400_000
const YEAR_SECONDS = 365 * 86_400
const TIME_COUNT = 1024

// A stride of about 226 days scatters the times over 2025, so that one answer says nothing about the next.
const TIMES_MS = Array.from(
  { length: TIME_COUNT },
  (_, index) => Date.UTC(2025, 0, 1) + ((index * 19_490_323) % YEAR_SECONDS) * 1000,
)

/** @type {Record<string, (rule: any, afters: any[], peer: Peer) => (call: number) => unknown>} */
const NEXT_BY_PEER = {
  // It has no such call. Four days always hold an occurrence, and its iterator would hand over every one since 2014.
  'rrule-rust': (rule, afters, peer) => {
    const limits = TIMES_MS.map((ms) => peer.toBound(ms + 4 * DAY_MS))
    return (call) => rule.between(afters[call % TIME_COUNT], limits[call % TIME_COUNT], false)[0]
  },
  'rrule-temporal': (rule, afters) => (call) => rule.next(afters[call % TIME_COUNT]),
  rrule: (rule, afters) => (call) => rule.after(afters[call % TIME_COUNT]),
}

/**
 * The first occurrence after a time that changes with each call.
 * @type {import('../workload.mjs').Workload}
 */
export const next = {
  name: 'Next',
  targetRatio: 5,
  expectedCount: 1,
  prepare() {
    const schedule = ostinato.Schedule.fromICal(oldRuleText())
    return [
      {
        name: OSTINATO,
        run: (call) => schedule.nextOccurrence(TIMES_MS[call % TIME_COUNT]),
        instantsOf: (occurrence) => [occurrence.startMs],
      },
      ...peers.map((peer) => ({
        name: peer.name,
        run: NEXT_BY_PEER[peer.name](peer.parse(oldRuleText()), TIMES_MS.map(peer.toBound), peer),
        instantsOf: (occurrence) => [peer.toEpochMs(occurrence)],
      })),
    ]
  },
}
