import { lumaOf } from '../../base/picture/luma'
import type { BytePlane, Picture, Size } from '../../base/picture/plane'
import { scoped } from '../../base/runtime/heap'
import { halved, type Pyramid } from '../motion/pyramid'

/** All that optical flow reads of a frame. */
export interface LumaPyramid {
  /** The whole picture in pixels of the first level. */
  readonly extent: Size
  readonly levels: Pyramid
}

/** Of the coarsest level: room for a few patches each way. */
const SMALLEST_SIDE = 16

const shorterSide = ({ width, height }: Size): number => Math.min(width, height)

/** It starts at the first halving of the picture that is at most `workingWidth` wide. */
export function lumaPyramidOf(picture: Picture, workingWidth: number): LumaPyramid {
  return scoped((): LumaPyramid => {
    let [level, reduction] = [lumaOf(picture), 1]
    for (; level.width > workingWidth && shorterSide(level) > 1; reduction *= 2) level = halved(level)
    const levels: BytePlane[] = [level]
    while (shorterSide(level) >= 2 * SMALLEST_SIDE) levels.push((level = halved(level)))
    return { extent: { width: picture.width / reduction, height: picture.height / reduction }, levels }
  })
}
