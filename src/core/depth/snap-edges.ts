// A depth edge that misses the object's outline leaves a strip of the object on the background, or the reverse.
import type { FloatPlane, Picture } from '../base/picture/plane'
import { allocate } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'
import type { DepthEdges } from './sharpen-ramps'

/** Pixels, at a scale of 1, that an edge may move each way. */
const REACH = 4

/**
 * Moves each edge, in place, to the strongest change of colour near it. Texture has changes too, so evidence is summed
 * along the outline. `edges` are used up; `scale` is how many pixels an outline is blurred over.
 */
export function snapEdges(disparity: FloatPlane, picture: Picture, edges: DepthEdges, scale: number): void {
  const { width } = disparity
  const reach = REACH * scale
  const { places, jumps, softs } = edges
  const count = kernels.keepSnappable({ width, margin: reach + 2 * scale, count: edges.count, places, jumps, softs })
  const evidence = allocate(Float32Array, 3 * count * (2 * reach + 1))
  kernels.snapToOutlines({ disparity, picture, reach, spread: scale, count, places, jumps, softs, evidence })
}
