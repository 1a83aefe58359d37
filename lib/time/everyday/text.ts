import type { ScheduleError } from '../../base/errors'

/** Makes the error for the value that is being read. */
export type Refuse = (advice: string) => ScheduleError

/** It also bounds the work of every pattern in this folder. */
const LONGEST_TEXT = 200

/** Without what `Intl` and word processors put in: unusual spaces and dashes, and marks of direction. */
export function tidied(text: string, refuse: Refuse): string {
  if (text.length > LONGEST_TEXT) throw refuse(`write it in at most ${LONGEST_TEXT} characters`)
  return text
    .replace(/[\u200b\u200e\u200f]/g, '')
    .replace(/[\u2010\u2011\u2212]/g, '-')
    .replace(/\s+/g, ' ')
    .trim()
}

export function twoDigits(value: number): string {
  return String(value).padStart(2, '0')
}
