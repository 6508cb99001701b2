// Copied patches have the right texture and only roughly the right colour, which shows as blocks and as flicker.
import { clonePlane, type Picture } from '../../../base/picture/plane'
import type { FilledView } from '../../../base/picture/view'
import { kernels } from '../../../base/runtime/kernels'

const RADIUS = 4

/**
 * Keeps the fill's detail and takes its local mean `amount` of the way to that of `guess`. A hole narrower than a
 * patch is too small for detail of its own, and keeps less.
 */
export function blendCopies(view: FilledView, guess: Picture, amount: number): FilledView {
  const picture = clonePlane(view.picture)
  kernels.blendTowardsGuess({
    copied: view.picture,
    guess,
    state: view.state,
    radius: RADIUS,
    amount,
    blended: picture,
  })
  return { ...view, picture }
}
