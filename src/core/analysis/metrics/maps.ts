// Pixel-by-pixel comparisons of two pictures of one size, in 8-bit levels whatever their depths.
import type { FloatPlane, Picture, Size } from '../../base/picture/plane'
import { allocate, allocateFilled, allocateFrom, scoped } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'

/** How far the SSIM window reaches from its centre. */
export const SSIM_RADIUS = 5
const SSIM_SIGMA = 1.5
/** The kernels work four values at a time. */
const SLACK = 3

function createMap({ width, height }: Size): FloatPlane {
  return { width, height, data: allocate(Float32Array, width * height + SLACK) }
}

function distances(a: Picture, b: Picture, squared: boolean): FloatPlane {
  const map = createMap(a)
  kernels.colourDistances({ a, b, count: a.width * a.height, squared, distances: map })
  return map
}

/** Summed over red, green and blue. */
export function squaredErrorMap(a: Picture, b: Picture): FloatPlane {
  return distances(a, b, true)
}

/** The norm of Eq. 17 in Choi, Ham and Sohn (2013), taken as the Euclidean distance in RGB. */
export function changeMap(before: Picture, after: Picture): FloatPlane {
  return distances(before, after, false)
}

/** Wang, Bovik, Sheikh and Simoncelli (2004) on Rec. 601 luma, with their Gaussian window, mirrored at the edges. */
export function ssimMap(a: Picture, b: Picture): FloatPlane {
  return scoped((): FloatPlane => {
    const { width, height } = a
    const [lumaA, lumaB] = [a, b].map((picture) => {
      const luma = createMap(picture)
      kernels.centredLuma({ picture, count: width * height, luma })
      return luma
    })
    const bell = Array.from({ length: 2 * SSIM_RADIUS + 1 }, (_: unknown, tap: number): number =>
      Math.exp(-0.5 * ((tap - SSIM_RADIUS) / SSIM_SIGMA) ** 2),
    )
    const total = bell.reduce((sum: number, weight: number): number => sum + weight)
    const weights = allocateFrom(
      Float32Array,
      bell.map((weight: number): number => weight / total),
    )
    const scratch = allocateFilled(Float32Array, 4 * (width + 16))
    const map = createMap(a)
    kernels.similarityMap({ a: lumaA, b: lumaB, window: weights, scratch, map })
    return map
  })
}
