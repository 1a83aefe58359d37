import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import rrule from 'rrule'
import { DateTime, RRuleSet } from 'rrule-rust'
import { RRuleTemporal } from 'rrule-temporal'

/**
 * A recurrence library. The three spell `all()` and `between(from, to, inclusive)` alike, so workloads call those
 * directly.
 * @typedef {object} Peer
 * @property {string} name
 * @property {(text: string) => any} parse Reads iCalendar lines, with the result cache off.
 * @property {(epochMs: number) => any} toBound The type that its queries take.
 * @property {(occurrence: any) => number} toEpochMs
 */

// rrule shifts its results by the host's offset, so they are true instants only in UTC.
process.env.TZ = 'UTC'

/** @type {Peer[]} */
export const peers = [
  {
    name: 'rrule-rust',
    parse(text) {
      const set = RRuleSet.fromString(text)
      set.cache.disable()
      return set
    },
    toBound: (epochMs) => DateTime.fromTimestamp(epochMs),
    toEpochMs: (dateTime) => dateTime.toTimestamp(),
  },
  {
    name: 'rrule-temporal',
    parse: (text) => new RRuleTemporal({ rruleString: text, cache: false }),
    toBound: (epochMs) => new Date(epochMs),
    toEpochMs: (zoned) => zoned.epochMilliseconds,
  },
  {
    name: 'rrule',
    parse(text) {
      const rule = rrule.rrulestr(text, { cache: false })
      // Its cache hands out copies, which the agreement check would take for fresh results.
      assert.equal(rule._cache, null, 'rrule has its cache on')
      return rule
    },
    toBound: (epochMs) => new Date(epochMs),
    toEpochMs: (date) => date.getTime(),
  },
]

/**
 * @param {Peer} peer
 * @param {(call: number) => unknown[]} run
 * @returns {import('./workload.mjs').Contender}
 */
export function peerListing(peer, run) {
  return { name: peer.name, run, instantsOf: (occurrences) => occurrences.map(peer.toEpochMs) }
}

/**
 * Each peer lists the whole of a finite rule, parsed beforehand. `all()` spares them the bounds of `between()`.
 * @param {string} text
 */
export function peersListingAll(text) {
  return peers.map((peer) => {
    const rule = peer.parse(text)
    return peerListing(peer, () => rule.all())
  })
}

/** @returns {Record<string, string>} The installed version of every package that is compared. */
export function peerVersions() {
  const require = createRequire(import.meta.url)
  const names = Object.keys(require('./package.json').dependencies)
  // By path, since a package need not export its manifest.
  return Object.fromEntries(names.map((name) => [name, require(`./node_modules/${name}/package.json`).version]))
}
