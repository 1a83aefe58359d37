import { toZoned } from 'ostinato'

// An appointment book that looks at every minute of a few days. Times are minutes from the first of them.

export const MINUTE = 60_000
const DAY = 1440
const REASONS = ['too-soon', 'too-far', 'closed', 'full', 'limit', 'off-grid']

const range = (from, to) => Array.from({ length: Math.max(to - from, 0) }, (_, index) => from + index)

export class MinuteModel {
  rows = []
  world
  #walls = new Map()

  /** `world` has `originMs`, `size`, `zone`, `types`, and `hosts` with `zone`, `capacity` and arrays `open`, `busy`, `booked`. */
  constructor(world) {
    this.world = world
  }

  /** Minutes since 1970 on a zone's clock. */
  wall(zone, minute) {
    if (!this.#walls.has(zone)) {
      const { originMs, size } = this.world
      const offsets = range(0, size / 15).map(
        (quarter) => toZoned(originMs + quarter * 15 * MINUTE, zone).offsetSeconds / 60,
      )
      this.#walls.set(
        zone,
        range(0, size).map((at) => originMs / MINUTE + at + offsets[Math.floor(at / 15)]),
      )
    }
    return this.#walls.get(zone)[minute]
  }

  day(zone, minute) {
    return Math.floor(this.wall(zone, minute) / DAY)
  }

  /** Each is `{ type, start, hosts, seats, sessions }`. */
  groups() {
    const groups = new Map()
    for (const { type, start, hosts, seats } of this.rows) {
      const key = JSON.stringify([type, start, hosts.toSorted()])
      groups.set(key, { type, start, hosts, seats: seats + (groups.get(key)?.seats ?? 0) })
    }
    return [...groups.values()].map((group) => ({
      ...group,
      sessions: Math.ceil(group.seats / this.world.types[group.type].seats),
    }))
  }

  /** Answers for one type, as the rows now stand. */
  judge(name) {
    const { types, hosts, size, zone: ownZone } = this.world
    const type = types[name]
    const groups = this.groups()
    const taken = (of, start) => range(start - of.before, start + of.duration + of.after)
    const full = Object.fromEntries(
      Object.entries(hosts).map(([host, { booked, capacity }]) => {
        const load = booked.slice()
        for (const group of groups.filter((one) => one.hosts.includes(host))) {
          for (const minute of taken(types[group.type], group.start)) load[minute] += group.sessions
        }
        return [host, load.map((count) => count >= capacity)]
      }),
    )
    const isBlocked = (host, minute) => hosts[host].busy[minute] || full[host][minute]
    const gridOf = (team, zone) => {
      if (type.align === 'midnight')
        return new Set(range(0, size).filter((at) => (this.wall(ownZone, at) % DAY) % type.step === 0))
      const holds = (at) =>
        team.every((host) => hosts[host].open[at] && (type.align === 'open' || !isBlocked(host, at)))
      const starts = new Set()
      for (let opens = 0; opens < size; opens++) {
        if (!holds(opens)) continue
        let [closes, first] = [opens, opens]
        while (holds(closes)) closes++
        while (
          type.align === 'free' &&
          range(first - type.before, first).some((at) => team.some((host) => isBlocked(host, at))) &&
          first < closes
        )
          first++
        for (let [at, anchor] = [first, first]; at < closes; at++) {
          if (closes - opens >= DAY && at > first && this.day(zone, at) > this.day(zone, at - 1)) anchor = at
          if ((at - anchor) % type.step === 0) starts.add(at)
        }
        opens = closes
      }
      return starts
    }
    const sessionsIn = (host, start, periodOf) => {
      const period = (minute) => periodOf(this.day(hosts[host].zone, minute))
      const own = groups.filter(
        (one) => one.type === name && one.hosts.includes(host) && period(one.start) === period(start),
      )
      return own.reduce((sum, { sessions }) => sum + sessions, 0)
    }
    const periods = {
      perDay: (day) => day,
      perWeek: (day) => Math.floor((day + 3) / 7),
      perMonth: (day) => new Date(day * DAY * MINUTE).getUTCMonth(),
    }
    const teams = (type.require === 'all' ? [type.hosts] : type.hosts.map((host) => [host])).map((team) => ({
      team,
      grid: gridOf(team, type.require === 'all' ? ownZone : hosts[team[0]].zone),
    }))

    return (start, { now, seats, host: only }) =>
      teams
        .filter(({ team }) => only === undefined || team.includes(only))
        .map(({ team, grid }) => {
          const group = groups.find(
            (one) => one.type === name && one.start === start && `${one.hosts.toSorted()}` === `${team.toSorted()}`,
          )
          const room = group ? group.sessions * type.seats - group.seats : 0
          const anyone = (test) => team.some(test)
          const tests = [
            () => start < now + type.notice,
            () => start >= now + type.horizon,
            () =>
              anyone(
                (host) =>
                  range(start, start + type.duration).some((at) => !hosts[host].open[at]) ||
                  taken(type, start).some((at) => hosts[host].busy[at]),
              ),
            () => seats > type.seats || anyone((host) => taken(type, start).some((at) => full[host][at])),
            () =>
              anyone((host) =>
                Object.entries(type.limits).some(([key, most]) => sessionsIn(host, start, periods[key]) >= most),
              ),
            () => !grid.has(start),
          ]
          const failed = tests.findIndex((test) => test())
          const joins = room >= seats && (failed === -1 || failed > 2)
          const thisWeek = sessionsIn(team[0], start, periods.perWeek)
          return { team, failed: joins ? -1 : failed, joins, thisWeek, seatsLeft: failed === -1 ? type.seats : room }
        })
  }
}

/** From the answers for each team. */
export function outcomeOf(answers, preferred?) {
  const able = answers.filter(({ failed }) => failed === -1)
  if (able.length === 0) return { reason: REASONS[Math.max(...answers.map(({ failed }) => failed))] }
  const chosen =
    able.find(({ team }) => team.includes(preferred)) ??
    able.find(({ joins }) => joins) ??
    able.toSorted((a, b) => a.thisWeek - b.thisWeek)[0]
  return {
    hosts: chosen.team,
    offered: able.flatMap(({ team }) => team),
    seatsLeft: Math.max(...able.map(({ seatsLeft }) => seatsLeft)),
  }
}
