import { CONTROLS } from '../base/text'

const ACTS_ON_TERMINAL = new RegExp(CONTROLS, 'gu')

/** Users' text on one line, with nothing left that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]+/g, ' ').replace(ACTS_ON_TERMINAL, '\ufffd')
}

/** JSON escapes only the controls of ASCII. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    ACTS_ON_TERMINAL,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
