/** Positions as they are said: the first, the third, the last, and then further back from the end. */
export function inSpokenOrder(positions: readonly number[]): number[] {
  return positions.toSorted((a, b) => Math.sign(b) - Math.sign(a) || Math.abs(a) - Math.abs(b))
}

/** Whether some count from each end. "The second and last" could then be taken for one. */
export function isTwoSided(positions: readonly number[]): boolean {
  return positions.some((position) => position > 0) && positions.some((position) => position < 0)
}

/** A language's words for the first few positions from each end, the closest first. */
interface RankWords {
  readonly first: readonly string[]
  readonly last: readonly string[]
}

/** Where one of `all` needs figures, so do the rest that count from the start: the 1st and 100th. */
export function rankWord(position: number, all: readonly number[], { first, last }: RankWords): string | undefined {
  if (position < 0) return last[-position - 1]
  return all.every((other) => other <= first.length) ? first[position - 1] : undefined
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
