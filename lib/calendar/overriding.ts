import type { Entry, Move } from '../model/definition'
import type { CalendarEvent } from './types'

/** The override behind a move or a shifted series, which a definition has no room for. */
export const overrideOf: WeakMap<Entry | Move, CalendarEvent> = new WeakMap()
