import type { BytePlane } from './plane'

/** The pixels left, right, above and below that are in the picture. */
export function neighboursOf(index: number, { width, data }: BytePlane): number[] {
  const x = index % width
  return [x > 0 ? index - 1 : -1, x + 1 < width ? index + 1 : -1, index - width, index + width].filter(
    (at: number): boolean => at >= 0 && at < data.length,
  )
}
