import type { FloatPlane } from '../../base/picture/plane'
import { upperMedian } from '../../base/solver/median'

/** How many matches of a row speak for the strip beside them, and how many rows each way, as a share of the height. */
const [SPEAKERS, ROW_REACH] = [24, 0.03]

/** Fills the unknown strips at the picture's sides, which the other eye does not see. One row alone would leave streaks. */
export function fillBorders({ width, height, data }: FloatPlane): void {
  const reach = Math.ceil(ROW_REACH * height)
  for (const [edge, step] of [
    [0, 1],
    [width - 1, -1],
  ]) {
    const beside = Array.from({ length: height }, (_: unknown, y: number): number | undefined => {
      const known: number[] = []
      for (let x = edge; x >= 0 && x < width && known.length < SPEAKERS; x += step) {
        if (data[y * width + x] !== -Infinity) known.push(data[y * width + x])
      }
      // The lower quartile, so that a thin object at the strip's edge is not drawn across it.
      return Float32Array.from(known).sort()[known.length >> 2]
    })
    for (let y = 0; y < height; y++) {
      if (beside[y] === undefined) continue
      const within = Math.min(reach, y + 2, height + 1 - y)
      const rows = beside.slice(Math.max(y - within, 0), y + within + 1)
      const value = upperMedian(rows.filter((each: number | undefined): each is number => each !== undefined))
      for (let at = y * width + edge; data[at] === -Infinity; at += step) data[at] = value
    }
  }
}
