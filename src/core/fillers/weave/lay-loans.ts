// Paints what was borrowed into the canvas, with its origin.
import { Origin, PixelState, type FilledView } from '../../pipeline/view'
import { setOrigin } from '../canvas'
import { NO_DONOR, type Loan, type PlacedDonor } from './borrow'

/** Tracking errs a little with each frame. */
function seenConfidence(frameOffset: number): number {
  return Math.max(255 - 2 * Math.abs(frameOffset), 176)
}

/** Over holes, and over farther fills. */
export function laySeen(canvas: FilledView, places: Uint16Array, loan: Loan, donors: readonly PlacedDonor[]): void {
  const { width, data } = canvas.picture
  for (let hole = 0; hole < loan.donors.length; hole++) {
    if (loan.donors[hole] === NO_DONOR) continue
    const index = places[2 * hole + 1] * width + places[2 * hole]
    if (loan.depths[hole] <= canvas.disparity.data[index]) continue
    const { frameOffset } = donors[loan.donors[hole]]
    for (let channel = 0; channel < 3; channel++) data[index * 4 + channel] = loan.colours[hole * 4 + channel]
    canvas.disparity.data[index] = loan.depths[hole]
    canvas.state.data[index] = PixelState.Seen
    setOrigin(
      canvas,
      index,
      loan.origins[2 * hole],
      loan.origins[2 * hole + 1],
      frameOffset,
      seenConfidence(frameOffset),
    )
  }
}

/** What one anchor's fill has for this frame. */
export interface Carried {
  readonly anchor: PlacedDonor<FilledView>
  readonly loan: Loan
}

/** Real background outweighs an invention by this much, so that it gives way only close to the other anchor. */
const SEEN_WEIGHT = 6

/** Dissolves from the earlier anchor's fill to the later one's, so that each anchor is met without a jump. */
export function layCarried(
  canvas: FilledView,
  places: Uint16Array,
  [earlier, later = earlier]: readonly Carried[],
): void {
  const { width, data } = canvas.picture
  const originOf = ({ loan }: Carried, hole: number): number =>
    loan.origins[2 * hole + 1] * width + loan.origins[2 * hole]
  const weightOf = (side: Carried, other: Carried, hole: number): number => {
    if (side.loan.donors[hole] === NO_DONOR) return 0
    const isReal = side.anchor.view.state.data[originOf(side, hole)] === PixelState.Seen
    return Math.abs(other.anchor.frameOffset) * (isReal ? SEEN_WEIGHT : 1)
  }
  for (let hole = 0; hole < places.length / 2; hole++) {
    const first = weightOf(earlier, later, hole)
    const second = weightOf(later, earlier, hole)
    if (first + second === 0) continue
    const index = places[2 * hole + 1] * width + places[2 * hole]
    for (let channel = 0; channel < 3; channel++) {
      const sum = first * earlier.loan.colours[hole * 4 + channel] + second * later.loan.colours[hole * 4 + channel]
      data[index * 4 + channel] = sum / (first + second) + 0.5
    }
    const main = first >= second ? earlier : later
    const { view, frameOffset } = main.anchor
    const from = originOf(main, hole)
    canvas.disparity.data[index] = main.loan.depths[hole]
    if (view.state.data[from] === PixelState.Warped) {
      canvas.state.data[index] = PixelState.Invented
      setOrigin(
        canvas,
        index,
        main.loan.origins[2 * hole],
        main.loan.origins[2 * hole + 1],
        frameOffset,
        seenConfidence(Infinity),
      )
      continue
    }
    const origins = view.origins.data
    const at = from * Origin.Channels
    canvas.state.data[index] = view.state.data[from]
    setOrigin(
      canvas,
      index,
      origins[at + Origin.X],
      origins[at + Origin.Y],
      origins[at + Origin.FrameOffset] + frameOffset,
      origins[at + Origin.Confidence],
    )
  }
}
