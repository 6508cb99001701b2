import { boxAround, type Box, emptyMask, MARKED } from '../../../base/picture/mask'
import type { LabPicture } from '../../../base/picture/lab'
import { createPlane, type BytePlane, type FloatPlane, type Size } from '../../../base/picture/plane'
import { forEachRun } from '../../../base/picture/runs'
import { halveHoled } from '../holed-pyramid'

/** One eye at one scale. Its holes hold the guess so far. */
export interface LevelEye {
  readonly pixels: LabPicture
  readonly disparity: FloatPlane
  readonly holes: BytePlane
  /** What no source patch may touch; the holes are among it. */
  readonly barred: BytePlane
}

export function halveEye({ pixels, disparity, holes, barred }: LevelEye): LevelEye {
  const half = halveHoled({ pixels, state: emptyMask(pixels) }).pixels
  const halfDisparity = createPlane(Float32Array, half)
  for (let y = 0, index = 0; y < half.height; y++)
    for (let x = 0; x < half.width; x++) halfDisparity.data[index++] = disparity.data[2 * (y * pixels.width + x)] / 2
  return { pixels: half, disparity: halfDisparity, holes: halveMask(holes, half), barred: halveMask(barred, half) }
}

/** Marked where any part is. */
function halveMask(mask: BytePlane, size: Size): BytePlane {
  const half = emptyMask(size)
  forEachRun(mask, MARKED, (start: number, end: number, y: number): void => {
    const [row, halfRow] = [y * mask.width, (y >> 1) * size.width]
    half.data.fill(MARKED, halfRow + ((start - row) >> 1), halfRow + ((end - row + 1) >> 1))
  })
  return half
}

/** The surroundings of the holes whose slope they affect. */
export function slopeBox({ holes }: LevelEye): Box {
  return boxAround(holes, 2)
}
