// A depth edge that misses the object's outline leaves a strip of the object on the background, or the reverse.
import { address, isDeep, type FloatPlane, type Picture } from '../picture/plane'
import { allocate } from '../runtime/heap'
import { kernels } from '../runtime/memory'
import type { DepthEdge } from './sharpen-ramps'

/** Pixels, at a scale of 1, that an edge may move each way. */
const REACH = 4
/** Smaller jumps open holes too narrow to matter. */
const SMALLEST_JUMP = 3
/** How much of its evidence an edge hands to the next one along the outline. */
const MEMORY = 0.9
/** The share of the evidence for a move that is discounted. Shrinking an object risks a ghost; a sharp edge is usually right. */
const DOUBT = { soft: { grow: 0, shrink: 0.15 }, sharp: { grow: 0.35, shrink: 1 } }
const FAR_DOUBT = 0.1
/** What a move must gain besides, which keeps short outlines, with little evidence, in place. */
const LEAST_GAIN = 6
/** Where no place stands out from the mean by this factor, the outline is not within reach. */
const DECISIVE = 1.3

/**
 * Moves each edge, in place, to the strongest change of colour near it. Texture has changes too, so evidence is summed
 * along the outline. `edges` are in scan order; `scale` is how many pixels an outline is blurred over.
 */
export function snapEdges(disparity: FloatPlane, picture: Picture, all: readonly DepthEdge[], scale: number): void {
  const { width, data } = disparity
  const reach = REACH * scale
  const choices = 2 * reach + 1
  const margin = reach + 2 * scale
  const edges = all.filter(
    ({ index, jump }: DepthEdge): boolean =>
      Math.abs(jump) >= SMALLEST_JUMP && index % width >= margin && index % width < width - margin - 1,
  )
  const own = allocate(Float32Array, edges.length * choices)
  const { colourSteps } = kernels()
  edges.forEach(({ index }: DepthEdge, edge: number): void =>
    colourSteps(address(picture), isDeep(picture), index - reach, choices, scale, own.byteOffset + 4 * edge * choices),
  )
  const fromAbove = sumAlongOutlines(edges, own, width, 1)
  const fromBelow = sumAlongOutlines(edges, own, width, -1)

  edges.forEach(({ index, jump, wasSoft }: DepthEdge, edge: number): void => {
    const outward = -Math.sign(jump)
    let [shift, strongest, mean] = [0, -Infinity, 0]
    for (let choice = -reach; choice <= reach; choice++) {
      const at = edge * choices + reach + choice
      const evidence = fromAbove[at] + fromBelow[at] - own[at]
      mean += evidence / choices
      const grows = choice * outward > 0
      const doubt = choice === 0 ? 0 : DOUBT[wasSoft ? 'soft' : 'sharp'][grows ? 'grow' : 'shrink']
      const score = evidence * (1 - doubt - FAR_DOUBT * (choice / reach) ** 2) - (choice === 0 ? 0 : LEAST_GAIN)
      if (score > strongest) [shift, strongest] = [choice, score]
    }
    if (strongest < DECISIVE * mean) return
    // The side that grows takes over pixels only as far as the other side's surface goes.
    const [from, step] = shift > 0 ? [index, 1] : [index + 1, -1]
    const losing = data[from + step]
    for (let at = from + step; at !== from + shift + step; at += step) {
      if (Math.abs(data[at + step] - losing) > Math.abs(jump) / 2) break
      data[at] = data[from]
    }
  })
}

/** Each edge's evidence plus a fading share of that of the edges before it on its outline, going down or up. */
function sumAlongOutlines(
  edges: readonly DepthEdge[],
  own: Float32Array,
  width: number,
  direction: 1 | -1,
): Float32Array {
  const sums = own.slice()
  const choices = own.length / edges.length
  let behind = direction > 0 ? 0 : edges.length - 1
  for (let edge = behind; edge >= 0 && edge < edges.length; edge += direction) {
    const { index, jump } = edges[edge]
    const wanted = index - direction * width
    while ((wanted - edges[behind].index) * direction > REACH) behind += direction
    for (let other = behind; other !== edge && Math.abs(edges[other].index - wanted) <= REACH; other += direction) {
      if (edges[other].jump * jump < 0) continue
      for (let choice = 0; choice < choices; choice++)
        sums[edge * choices + choice] += MEMORY * sums[other * choices + choice]
      break
    }
  }
  return sums
}
