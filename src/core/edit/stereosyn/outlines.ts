import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import { clonePlane, type BytePlane } from '../../base/picture/plane'
import type { SourceView } from '../../base/picture/view'

/** Surfaces that were moved apart meet on whole pixels, which looks jagged. This mixes the two sides, in place. */
export function softenSteps<View extends SourceView>(view: View, within?: BytePlane): View {
  const { width, height, data: depths } = view.disparity
  const step = 2 * surfaceTolerance(width)
  const [before, after] = [clonePlane(view.picture).data, view.picture.data]
  for (let y = 1; y < height - 1; y++) {
    for (let index = y * width + 1; index < (y + 1) * width - 1; index++) {
      const own = depths[index]
      const across = Math.max(Math.abs(depths[index - 1] - own), Math.abs(depths[index + 1] - own))
      const down = Math.max(Math.abs(depths[index - width] - own), Math.abs(depths[index + width] - own))
      if (Math.max(across, down) <= step || within?.data[index] === 0) continue
      for (let at = 4 * index; at < 4 * index + 3; at++) {
        const round = before[at - 4] + before[at + 4] + before[at - 4 * width] + before[at + 4 * width]
        after[at] = (2 * before[at] + round + 3) / 6
      }
    }
  }
  return view
}
