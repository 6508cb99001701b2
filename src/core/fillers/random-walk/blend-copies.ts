// Copied patches have the right texture and only roughly the right colour, which shows as blocks and as flicker.
import { clonePlane, peakOf, type Picture } from '../../picture/plane'
import { indicesOf } from '../../picture/runs'
import { PixelState, type FilledView } from '../../pipeline/view'

const RADIUS = 4

/**
 * Keeps the fill's detail and takes its local mean `amount` of the way to that of `guess`. A hole narrower than a
 * patch has no room for detail of its own, and keeps less.
 */
export function blendCopies(view: FilledView, guess: Picture, amount: number): FilledView {
  if (amount === 0) return view
  const { width, height, data: copied } = view.picture
  const picture = clonePlane(view.picture)
  const peak = peakOf(picture)
  const sums = [0, 0, 0]
  for (const index of indicesOf(view.state, PixelState.Invented)) {
    const [x, y] = [index % width, Math.floor(index / width)]
    let [holes, pixels] = [0, 0]
    sums.fill(0)
    for (let row = Math.max(y - RADIUS, 0); row <= Math.min(y + RADIUS, height - 1); row++) {
      const end = row * width + Math.min(x + RADIUS, width - 1)
      for (let at = row * width + Math.max(x - RADIUS, 0); at <= end; at++, pixels++) {
        if (view.state.data[at] !== PixelState.Invented) continue
        holes++
        for (let channel = 0; channel < 3; channel++)
          sums[channel] += copied[at * 4 + channel] - guess.data[at * 4 + channel]
      }
    }
    for (let channel = 0, at = index * 4; channel < 3; channel++, at++) {
      const detail = copied[at] - guess.data[at] - sums[channel] / holes
      const blended = guess.data[at] + detail * (holes / pixels) ** 2
      picture.data[at] = Math.min(Math.max(copied[at] + amount * (blended - copied[at]) + 0.5, 0), peak)
    }
  }
  return { ...view, picture }
}
