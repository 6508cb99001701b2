import type { Project } from '../contract/project'
import { cameraNamed } from '../core/geometry/rig'
import { otherEyeOf } from '../core/input/input-layout'

/** An edited pair keeps both of its eyes, unless a new one is asked for. */
export function keepsFilmedEye({ cameras, view }: Project): boolean {
  const isPair = otherEyeOf(cameras, cameraNamed(cameras, view.from[0])) !== undefined
  return isPair && view.strength === null && view.convergence === null && !view.split
}
