import type { Picture } from '../../src/core/base/picture/plane'
import { PixelState, type WarpedView } from '../../src/core/base/picture/view'
import { colourAt } from './painted'

/** Over the filled pixels of all the views, in dB. */
export function holePsnr(views: readonly WarpedView[], truths: readonly Picture[]) {
  let [sum, count] = [0, 0]
  for (const [frame, { picture, state }] of views.entries())
    for (const [at, value] of state.data.entries()) {
      if (value === PixelState.Warped) continue
      const truth = colourAt(truths[frame], at)
      colourAt(picture, at).forEach((level, channel) => (sum += (level - truth[channel]) ** 2))
      count += 3
    }
  return 10 * Math.log10((255 ** 2 * count) / sum)
}
