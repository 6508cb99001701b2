// Vector steps of a multigrid solver on a 6-connected grid. Every array has a margin of zeros on both sides,
// at least one `slice` long, so neighbours are read without bounds checks.
import { loadFloat, storeFloat } from './shared/pixel'
import { Floats, Optional } from './shared/pointers'

@inline
function flow(weights: usize, values: usize, at: usize, step: usize, centre: v128): v128 {
  const forward = f32x4.mul(v128.load(weights + at), f32x4.sub(centre, v128.load(values + at + step)))
  const backward = f32x4.mul(v128.load(weights + at - step), f32x4.sub(centre, v128.load(values + at - step)))
  return f32x4.add(forward, backward)
}

/**
 * product = (leak + Laplacian) values. It sums differences, which stays exact for constants where
 * weights differ by many orders of magnitude. A `slice` of 0 means a flat grid.
 */
export function gridProduct(
  leak: Floats,
  east: Floats,
  south: Floats,
  later: Floats,
  width: i32,
  slice: i32,
  count: i32,
  values: Floats,
  product: Floats,
): void {
  for (let at: usize = 0; at < <usize>count << 2; at += 16) {
    const centre = v128.load(values + at)
    let sum = f32x4.add(f32x4.mul(v128.load(leak + at), centre), flow(east, values, at, 4, centre))
    sum = f32x4.add(sum, flow(south, values, at, <usize>width << 2, centre))
    if (slice) sum = f32x4.add(sum, flow(later, values, at, <usize>slice << 2, centre))
    v128.store(product + at, sum)
  }
}

/** steps = damping / the matrix's diagonal, or 0 for a node with no links. */
export function gridStepSizes(
  leak: Floats,
  east: Floats,
  south: Floats,
  later: Floats,
  width: i32,
  slice: i32,
  count: i32,
  damping: f32,
  steps: Floats,
): void {
  for (let at: usize = 0; at < <usize>count << 2; at += 16) {
    let sum = f32x4.add(v128.load(leak + at), f32x4.add(v128.load(east + at), v128.load(east + at - 4)))
    sum = f32x4.add(sum, f32x4.add(v128.load(south + at), v128.load(south + at - (<usize>width << 2))))
    if (slice) sum = f32x4.add(sum, f32x4.add(v128.load(later + at), v128.load(later + at - (<usize>slice << 2))))
    v128.store(steps + at, v128.and(f32x4.div(f32x4.splat(damping), sum), f32x4.gt(sum, f32x4.splat(0))))
  }
}

/** One Jacobi step: values += steps (wanted - product). From zero if `product` is null. */
export function gridRelax(values: Floats, steps: Floats, wanted: Floats, product: Optional<Floats>, count: i32): void {
  for (let at: usize = 0; at < <usize>count << 2; at += 16) {
    const error = product ? f32x4.sub(v128.load(wanted + at), v128.load(product + at)) : v128.load(wanted + at)
    const change = f32x4.mul(v128.load(steps + at), error)
    v128.store(values + at, product ? f32x4.add(v128.load(values + at), change) : change)
  }
}

/** Sums `plus - minus` over blocks of 2x2x2 nodes. */
export function gridRestrict(plus: Floats, minus: Floats, width: i32, height: i32, depth: i32, coarse: Floats): void {
  const coarseWidth = (width + 1) >> 1
  const coarseHeight = (height + 1) >> 1
  memory.fill(coarse, 0, <usize>(coarseWidth * coarseHeight * ((depth + 1) >> 1)) << 2)
  for (let z = 0; z < depth; z++) {
    for (let y = 0; y < height; y++) {
      const row = (z * height + y) * width
      const target = ((z >> 1) * coarseHeight + (y >> 1)) * coarseWidth
      let x = 0
      for (; x + 8 <= width; x += 8) {
        const at = <usize>(row + x) << 2
        const low = f32x4.sub(v128.load(plus + at), v128.load(minus + at))
        const high = f32x4.sub(v128.load(plus + at, 16), v128.load(minus + at, 16))
        const pairs = f32x4.add(v128.shuffle<f32>(low, high, 0, 2, 4, 6), v128.shuffle<f32>(low, high, 1, 3, 5, 7))
        const to = coarse + (<usize>(target + (x >> 1)) << 2)
        v128.store(to, f32x4.add(v128.load(to), pairs))
      }
      for (; x < width; x++) {
        const to = target + (x >> 1)
        storeFloat(coarse, to, loadFloat(coarse, to) + loadFloat(plus, row + x) - loadFloat(minus, row + x))
      }
    }
  }
}

/** Adds `gain` times each coarse value to its block of 2x2x2 nodes. */
export function gridProlong(coarse: Floats, gain: f32, width: i32, height: i32, depth: i32, values: Floats): void {
  for (let z = 0; z < depth; z++) {
    for (let y = 0; y < height; y++) {
      const row = (z * height + y) * width
      const source = ((z >> 1) * ((height + 1) >> 1) + (y >> 1)) * ((width + 1) >> 1)
      let x = 0
      for (; x + 4 <= width; x += 4) {
        const pair = f32x4.mul(v128.load64_zero(coarse + (<usize>(source + (x >> 1)) << 2)), f32x4.splat(gain))
        const at = values + (<usize>(row + x) << 2)
        v128.store(at, f32x4.add(v128.load(at), v128.shuffle<f32>(pair, pair, 0, 0, 1, 1)))
      }
      for (; x < width; x++) {
        storeFloat(values, row + x, loadFloat(values, row + x) + gain * loadFloat(coarse, source + (x >> 1)))
      }
    }
  }
}

export function dotProduct(a: Floats, b: Floats, count: i32): f64 {
  let sum = f64x2.splat(0)
  for (let at: usize = 0; at < <usize>count << 2; at += 16) {
    const terms = f32x4.mul(v128.load(a + at), v128.load(b + at))
    const pairs = f32x4.add(terms, v128.shuffle<f32>(terms, terms, 2, 3, 0, 1))
    sum = f64x2.add(sum, f64x2.promote_low_f32x4(pairs))
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1)
}

/** target = a + scale * b. */
export function addScaled(target: Floats, a: Floats, scale: f32, b: Floats, count: i32): void {
  for (let at: usize = 0; at < <usize>count << 2; at += 16) {
    v128.store(target + at, f32x4.add(v128.load(a + at), f32x4.mul(f32x4.splat(scale), v128.load(b + at))))
  }
}
