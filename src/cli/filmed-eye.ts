import type { Project } from '../contract/project'
import { cameraNamed } from '../core/base/geometry/rig'
import { otherEyeOf } from '../core/depth/input/input-layout'

/** An edited pair keeps both of its eyes, unless a new one is asked for. */
export function keepsFilmedEye({ cameras, view }: Project): boolean {
  const source = cameraNamed(cameras, view.from[0])
  const target = view.to.kind === 'camera' ? cameraNamed(cameras, view.to.name) : source
  // In a longer row, disparity says that any two cameras are a rectified pair.
  const isOfRow = source.depth?.encoding.kind === 'disparity' && !source.calibration && view.from.length === 1
  const isPair =
    otherEyeOf(cameras, source) !== undefined || (isOfRow && target !== source && target.picture !== undefined)
  return isPair && view.strength === null && view.convergence === null && !view.split
}
