import type { Project } from '../contract/project'
import { movesEyes } from '../core/base/geometry/moves-eyes'
import { cameraNamed } from '../core/base/geometry/rig'
import { InputError } from '../core/base/input-error'
import { otherEyeOf } from '../core/depth/input/input-layout'

/** An edited pair keeps both of its eyes, unless a new one is asked for. */
function keepsFilmedEye({ cameras, view }: Project): boolean {
  const source = cameraNamed(cameras, view.from[0])
  const target = view.to.kind === 'camera' ? cameraNamed(cameras, view.to.name) : source
  // In a longer row, disparity says that any two cameras are a rectified pair.
  const isOfRow = source.depth?.encoding.kind === 'disparity' && !source.calibration && view.from.length === 1
  const isPair =
    otherEyeOf(cameras, source) !== undefined || (isOfRow && target !== source && target.picture !== undefined)
  return isPair && !movesEyes(view)
}

/**
 * Whether an edit asks for both filmed eyes. Refuses a right mask that has no eye, unless only keyframes move the view:
 * the clip then warns that the eye is synthesised.
 */
export function editsAsPair(project: Project, maskRight?: string, overFill = false): boolean {
  if (!maskRight) return !overFill && keepsFilmedEye(project)
  if (!overFill && keepsFilmedEye({ ...project, view: { ...project.view, keys: [] } })) return true
  throw new InputError('--mask-right needs a right eye that is kept as it was filmed. Give the mask with --mask.')
}
