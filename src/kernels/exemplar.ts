import { SOURCE_PATCH, Term, byteDifferences, sumLanes } from './shared/features'
import { Bytes, Sized, Uints } from './shared/pointers'

const TERM_BYTES = 4 * Term.Words

/**
 * The centre of the source patch, in a box of centres, with the least squared difference from the query; of equals,
 * the nearest to (x, y). -1 if the box has none. A pixel's fourth byte counts `fourthWeight` times.
 */
export function bestExemplar(
  query: Uints,
  terms: i32,
  fourthWeight: i32,
  features: Sized<Uints>,
  roles: Bytes,
  width: i32,
  x: i32,
  y: i32,
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
): i32 {
  const weights = i32x4.splat(1 | (fourthWeight << 16))
  const end = query + <usize>(terms * TERM_BYTES)
  let best = -1
  let bestCost = i32.MAX_VALUE
  let bestDistance = 0
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) {
      const centre = row * width + column
      if (load<u8>(roles + <usize>centre) != SOURCE_PATCH) continue
      const pixels = features + ((<usize>centre) << 2)
      let cost = 0
      for (let term = query; term < end && cost <= bestCost;) {
        let sums = i32x4.splat(0)
        for (const stop = min(term + 4 * TERM_BYTES, end); term < stop; term += TERM_BYTES) {
          const candidate = v128.load(pixels + <usize>load<i32>(term, 4 * Term.Offset))
          const difference = v128.and(byteDifferences(v128.load(term, 4 * Term.Pixels), candidate), v128.load(term, 4 * Term.Mask))
          const even = v128.and(difference, i16x8.splat(255))
          const odd = i16x8.shr_u(difference, 8)
          sums = i32x4.add(
            sums,
            i32x4.add(i32x4.dot_i16x8_s(even, even), i32x4.dot_i16x8_s(odd, i16x8.mul(odd, weights))),
          )
        }
        cost += sumLanes(sums)
      }
      if (cost > bestCost) continue
      const distance = (column - x) * (column - x) + (row - y) * (row - y)
      if (cost == bestCost && distance >= bestDistance) continue
      best = centre
      bestCost = cost
      bestDistance = distance
    }
  }
  return best
}
