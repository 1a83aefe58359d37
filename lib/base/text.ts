/** Controls, line separators, and the marks that reorder a line: in a user's text they would reach beyond it. */
export const CONTROLS: string = String.raw`[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]`

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}
