import { peakOf, type Picture, type Size } from '../../base/picture/plane'

/** Visits each pixel of `size` where a grey track of any size is not black, with its level from 0 to 1. */
export function forEachPainted(track: Picture, size: Size, visit: (index: number, level: number) => void): void {
  const peak = peakOf(track)
  for (let y = 0, index = 0; y < size.height; y++) {
    const row = Math.floor(((y + 0.5) * track.height) / size.height) * track.width
    for (let x = 0; x < size.width; x++, index++) {
      const stored = track.data[4 * (row + Math.floor(((x + 0.5) * track.width) / size.width)) + 1]
      if (stored > 0) visit(index, stored / peak)
    }
  }
}
