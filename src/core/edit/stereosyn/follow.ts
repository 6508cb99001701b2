// Carries a change of the first eye into the second.
import { emptyMask, grown, MARKED } from '../../base/picture/mask'
import { withBitDepth } from '../../base/picture/bit-depth'
import { bitDepthOf, clonePlane, copyColour, type BytePlane } from '../../base/picture/plane'
import { PixelState, type SourceView } from '../../base/picture/view'
import type { Side, TargetEye } from './optimiser/problem'
import { warpAcross, withHolesFree, type ShiftedView } from './shift-warp'

export interface ChangedEye extends TargetEye {
  /** Marks the pixels that have new colours, or will have. */
  readonly changed: BytePlane
}

/** Where the marked pixels of the first eye are in its warp. */
function carried(mask: BytePlane, { state, columns }: ShiftedView): BytePlane {
  const { width } = mask
  const marks = emptyMask(mask)
  for (let index = 0; index < marks.data.length; index++) {
    if (state.data[index] === PixelState.Hole) continue
    const column = Math.min(Math.max(Math.round(columns.data[index]), 0), width - 1)
    marks.data[index] = mask.data[index - (index % width) + column]
  }
  return marks
}

/** The pixels of the second eye that show free ones of the first. */
export function freeAcross(first: TargetEye, side: Side): BytePlane {
  return carried(first.free, warpAcross(first, side))
}

/** The second eye keeps its own pixels wherever the first shows it the same as before. */
export function followInSecond([first, second]: readonly SourceView[], edited: ChangedEye, side: Side): TargetEye {
  const [before, after] = [warpAcross(first, side), warpAcross(edited, side)]
  const [changed, free] = [carried(edited.changed, after), carried(edited.free, after)]
  const guess = withHolesFree(after)
  const picture = clonePlane(withBitDepth(second.picture, bitDepthOf(first.picture)))
  const disparity = clonePlane(second.disparity)
  for (let index = 0; index < free.data.length; index++) {
    if (!changed.data[index] && after.disparity.data[index] === before.disparity.data[index]) continue
    copyColour(picture, index, guess.picture, index)
    disparity.data[index] = guess.disparity.data[index]
    if (after.state.data[index] === PixelState.Hole) free.data[index] = MARKED
  }
  return { picture, disparity, free: grown(free, 1) }
}
