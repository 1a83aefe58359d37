import { toInstant } from 'ostinato'

// A schedule as a plain list of every occurrence, with no rules in it. Wall times are milliseconds.

export const DAY = 86_400_000
export const textOf = (wall) => new Date(wall).toISOString().slice(0, 19)
const dateOf = (wall) => Math.floor(wall / DAY) * DAY
const weekdayOf = (wall) => new Date(wall).getUTCDay()

/** Where each kind of series puts the date `wall` when the occurrence on `from` goes to `to`. */
const DRAGS = {
  daily: (wall, from, to) => wall + to - from,
  weekly: (wall, from, to) => (weekdayOf(wall) === weekdayOf(from) ? wall + to - from : wall),
  monthly(wall, from, to) {
    if (from === to) return wall
    const [date, old, target] = [wall, from, to].map((time) => new Date(time))
    const months = (target.getUTCFullYear() - old.getUTCFullYear()) * 12 + target.getUTCMonth() - old.getUTCMonth()
    return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + months, target.getUTCDate())
  },
}

export class ListModel {
  items = []
  zone

  constructor(zone) {
    this.zone = zone
  }

  add(kind, walls, details) {
    const series = { kind, ...details }
    for (const wall of walls) this.items.push({ series, wall, own: {}, isCancelled: false, id: undefined })
  }

  msOf(wall) {
    return toInstant(textOf(wall), this.zone).getTime()
  }

  shown({ series, wall, own }) {
    const { start = wall, minutes, label, data } = { ...series, ...own }
    const startMs = this.msOf(start)
    const originalStartMs = this.msOf(wall)
    return {
      startMs,
      endMs: startMs + minutes * 60_000,
      label: label ?? undefined,
      data: data ?? undefined,
      originalStartMs,
    }
  }

  get live() {
    return this.items.filter(({ isCancelled }) => !isCancelled)
  }

  inScope(target, scope) {
    if (scope === 'this' || target.series.kind === 'once') return undefined
    return this.items.filter(({ series, wall }) => series === target.series && (scope === 'all' || wall >= target.wall))
  }

  edit(target, scope, fields) {
    const items = this.inScope(target, scope)
    if (items === undefined) return Object.assign(target.own, fields)
    const { start = target.wall, ...details } = fields
    const [series, from] = [{ ...target.series, ...details }, target.wall]
    for (const item of items) {
      const wall = DRAGS[series.kind](dateOf(item.wall), dateOf(from), dateOf(start)) + start - dateOf(start)
      Object.assign(item, { series, wall, id: wall === item.wall ? item.id : undefined })
    }
    for (const field of Object.keys(fields)) delete target.own[field]
  }

  cancel(target, scope) {
    const items = this.inScope(target, scope)
    if (items === undefined) Object.assign(target, { isCancelled: true, own: {} })
    else this.items = this.items.filter((item) => !items.includes(item))
  }

  restore(target) {
    Object.assign(target, { isCancelled: false, own: {} })
  }
}
