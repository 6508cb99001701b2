// Copied patches have the right texture and only roughly the right colour, which shows as blocks and as flicker.
import { address, clonePlane, isDeep, type Picture } from '../../../base/picture/plane'
import type { FilledView } from '../../../base/picture/view'
import { kernels } from '../../../base/runtime/memory'

const RADIUS = 4

/**
 * Keeps the fill's detail and takes its local mean `amount` of the way to that of `guess`. A hole narrower than a
 * patch has no room for detail of its own, and keeps less.
 */
export function blendCopies(view: FilledView, guess: Picture, amount: number): FilledView {
  const picture = clonePlane(view.picture)
  // prettier-ignore
  kernels().blendTowardsGuess(address(view.picture), address(guess), isDeep(picture), address(view.state), picture.width,
    picture.height, RADIUS, amount, address(picture))
  return { ...view, picture }
}
