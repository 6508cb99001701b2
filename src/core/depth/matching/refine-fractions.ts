// Aggregated costs favour whole pixels, which would terrace a slope. The pictures themselves give the fraction.
import { lumaOf } from '../../base/picture/luma'
import { clonePlane, createPlane, type FloatPlane, type Picture } from '../../base/picture/plane'
import { scoped } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'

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
    const { length } = coarse.data
    const [ownDetail, otherDetail, weights, votes, rowWeights, rowVotes] = Array.from({ length: 6 }, () =>
      createPlane(Float32Array, coarse),
    )
    kernels.rowDetail({ luma: lumaOf(own), count: length, detail: ownDetail })
    kernels.rowDetail({ luma: lumaOf(other), count: length, detail: otherDetail })
    const reach = Math.round(REACH * stiffness)
    const disparity = clonePlane(coarse)
    for (let round = 0; round < ROUNDS; round++) {
      kernels.voteForFractions({ disparity, own: ownDetail, other: otherDetail, sign, noise: NOISE, weights, votes })
      kernels.poolOverSurface({
        disparity,
        weights,
        votes,
        count: length,
        step: 1,
        reach,
        tolerance: SURFACE,
        pooledWeights: rowWeights,
        pooledVotes: rowVotes,
      })
      kernels.poolOverSurface({
        disparity,
        weights: rowWeights,
        votes: rowVotes,
        count: length,
        step: coarse.width,
        reach,
        tolerance: SURFACE,
        pooledWeights: weights,
        pooledVotes: votes,
      })
      kernels.divideFloats({ dividends: votes, divisors: weights, count: length, quotients: disparity })
    }
    return disparity
  })
}
