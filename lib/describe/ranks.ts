/** Positions as they are said: the first, the third, the last, and then further back from the end. */
export function inSpokenOrder(positions: readonly number[]): number[] {
  return positions.toSorted((a, b) => Math.sign(b) - Math.sign(a) || Math.abs(a) - Math.abs(b))
}

/** A language's words for the first few positions from each end, the closest first. */
export interface RankWords {
  readonly first: readonly string[]
  readonly last: readonly string[]
}

export function rankWord(position: number, { first, last }: RankWords): string | undefined {
  return position > 0 ? first[position - 1] : last[-position - 1]
}

/**
 * For a language that says "the 5th day from the end": the positions that need no such words after the noun, and
 * the distances from the end of those that do.
 */
export function nearAndFar(positions: readonly number[], { last }: RankWords): [number[], number[]] {
  const spoken = inSpokenOrder(positions)
  const isFar = (position: number): boolean => -position > last.length
  return [spoken.filter((position) => !isFar(position)), spoken.filter(isFar).map(Math.abs)]
}
