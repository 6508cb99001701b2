import { DEFAULT_STRENGTH } from '../../core/base/geometry/depth-unit'
import { encodingOf } from '../../core/base/geometry/nearness'
import { rigOf, sourceCamera } from '../../core/base/geometry/rig'
import { DEFAULT_CONVERGENCE, type ViewSetup } from '../../core/base/geometry/solve-view'
import { hasOwnScale, placementOf } from '../../core/base/geometry/target'

/** What the geometry took for granted, one sentence each. */
export function viewAssumptions({ cameras, view, depth }: ViewSetup): string[] {
  const source = sourceCamera(cameras, view)
  const encoding = encodingOf(source)
  const assumptions: string[] = []
  if (source.depth?.encoding.kind === 'distance') {
    const { scale } = source.depth.encoding
    const stored = scale === 1 ? 'as stored' : `the stored value / ${scale}`
    assumptions.push(`Depth is the distance along the camera's axis, ${stored}; 0 means unknown.`)
  } else if (encoding.kind === 'disparity') {
    const stored = encoding.scale === 1 ? 'as stored' : `the stored value / ${encoding.scale}`
    const unknown = depth.sampleType === 'float32' ? 'infinity and NaN mean' : '0 means'
    assumptions.push(`Disparity is ${stored}, in pixels of a frame ${depth.width} wide; ${unknown} unknown.`)
  } else if (encoding.kind === 'relative') {
    assumptions.push(`Depth is relative, and ${encoding.invert ? 'black' : 'white'} is near.`)
  } else if (rigOf(cameras).worldSign < 0) {
    assumptions.push("The depths lie behind the cameras, so the world's axes are taken to point the other way.")
  }
  if (!hasOwnScale(source, placementOf(cameras, view))) {
    if (view.strength === null)
      assumptions.push(`Strength is ${DEFAULT_STRENGTH}% of the width. Change it with --strength.`)
    if (view.convergence === null) {
      assumptions.push(
        `Convergence is ${DEFAULT_CONVERGENCE}: the middle depth lies on the screen. Change it with --convergence.`,
      )
    }
  }
  return assumptions
}
