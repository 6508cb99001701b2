import { invert, transformPoint, type Matrix4 } from '../base/geometry/matrix4'
import type { Bars } from '../base/picture/bars'
import { PixelState, type WarpedView } from '../base/picture/view'

/** What slides out from under a side bar was never filmed, so it becomes a hole like one at the frame's edge. */
export function openBehindBars(
  { picture, disparity, state }: WarpedView,
  bars: Bars,
  virtualFromSource: Matrix4,
): void {
  const { width, height } = picture
  const sourceFromVirtual = invert(virtualFromSource)
  const openFrom = (x: number, y: number, inward: number): void => {
    for (; x >= bars.left && x < width - bars.right; x += inward) {
      const index = y * width + x
      if (state.data[index] === PixelState.Hole) continue
      const [from] = transformPoint(sourceFromVirtual, x, y, disparity.data[index])
      if (from > bars.left - 0.5 && from < width - bars.right - 0.5) return
      state.data[index] = PixelState.Hole
      disparity.data[index] = -Infinity
      picture.data.fill(0, 4 * index, 4 * index + 3)
    }
  }
  for (let y = bars.top; y < height - bars.bottom && bars.left > 0; y++) {
    openFrom(bars.left, y, 1)
    openFrom(width - bars.right - 1, y, -1)
  }
}
