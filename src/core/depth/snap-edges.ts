// A depth edge that misses the object's outline leaves a strip of the object on the background, or the reverse.
import { address, isDeep, type FloatPlane, type Picture } from '../base/picture/plane'
import { allocate } from '../base/runtime/heap'
import { kernels } from '../base/runtime/memory'
import type { DepthEdges } from './sharpen-ramps'

/** Pixels, at a scale of 1, that an edge may move each way. */
const REACH = 4

/**
 * Moves each edge, in place, to the strongest change of colour near it. Texture has changes too, so evidence is summed
 * along the outline. `edges` are used up; `scale` is how many pixels an outline is blurred over.
 */
export function snapEdges(disparity: FloatPlane, picture: Picture, edges: DepthEdges, scale: number): void {
  const { width } = disparity
  const { keepSnappable, snapToOutlines } = kernels()
  const reach = REACH * scale
  const lists = [edges.places.byteOffset, edges.jumps.byteOffset, edges.softs.byteOffset] as const
  const count = keepSnappable(width, reach + 2 * scale, edges.count, ...lists)
  const evidence = allocate(Float32Array, 3 * count * (2 * reach + 1)).byteOffset
  snapToOutlines(address(disparity), address(picture), isDeep(picture), width, reach, scale, count, ...lists, evidence)
}
