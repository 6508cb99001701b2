// Aggregated costs favour whole pixels, which would terrace a slope. The pictures themselves give the fraction.
import { lumaOf } from '../../base/picture/luma'
import { address, clonePlane, createPlane, type FloatPlane, type Picture } from '../../base/picture/plane'
import { scoped } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/memory'

const ROUNDS = 3
/** The squared slope of detail, in 8-bit levels a pixel, that is half believed. */
const NOISE = 2
/** Votes are pooled over this many pixels each way, among disparities that differ by at most `SURFACE`. */
const [REACH, SURFACE] = [3, 1.25]

/** The other eye's pixel lies at x + sign * disparity. `stiffness` widens the pooling. */
export function refineFractions(
  coarse: FloatPlane,
  own: Picture,
  other: Picture,
  sign: number,
  stiffness: number,
): FloatPlane {
  return scoped((): FloatPlane => {
    const {
      width,
      height,
      data: { length },
    } = coarse
    const { rowDetail, voteForFractions, poolOverSurface, divideFloats } = kernels()
    const [ownDetail, otherDetail, weights, votes, rowWeights, rowVotes] = Array.from({ length: 6 }, (): number =>
      address(createPlane(Float32Array, coarse)),
    )
    rowDetail(address(lumaOf(own)), length, ownDetail)
    rowDetail(address(lumaOf(other)), length, otherDetail)
    const reach = Math.round(REACH * stiffness)
    const refined = clonePlane(coarse)
    const disparity = address(refined)
    for (let round = 0; round < ROUNDS; round++) {
      voteForFractions(disparity, ownDetail, otherDetail, width, height, sign, NOISE, weights, votes)
      poolOverSurface(disparity, weights, votes, length, 1, reach, SURFACE, rowWeights, rowVotes)
      poolOverSurface(disparity, rowWeights, rowVotes, length, width, reach, SURFACE, weights, votes)
      divideFloats(votes, weights, length, disparity)
    }
    return refined
  })
}
