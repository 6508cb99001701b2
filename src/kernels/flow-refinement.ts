// The variational refinement of Dense Inverse Search: constancy of brightness and of its gradient, and smoothness, each
// under a robust penalty (Brox et al. 2004), with the data terms normalised (Zimmer et al. 2011).
import { clamped, columnsFrom, DOUBT_PER_LEVEL, FLOW_STEPS, FlowLevel, rounded } from './shared/flow-level'
import { loadFour, mix, storeFour } from './shared/lanes'
import { Bytes, Floats, Shorts } from './shared/pointers'

const BRIGHTNESS: f32 = 5
const GRADIENT: f32 = 10
const SMOOTHNESS: f32 = 20
/** Squared. Slopes of luma below the first are noise, and residuals below the second are penalised by their square. */
const FAINT_SLOPE: f32 = 1
const SMALL_RESIDUAL: f32 = 0.0004
/** For each four pixels: the flow that the data alone would give, the inverse of their 2 by 2 system, and two links. */
export const FLOW_SYSTEM_FLOATS = 7
const SYSTEM_BYTES = 16 * FLOW_SYSTEM_FLOATS

@inline
function squared(value: v128): v128 {
  return f32x4.mul(value, value)
}

/** `a * b + c * d` */
@inline
function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d))
}

/** Two bytes from each of four places, as 16-bit lanes in the low half, and the two below each in the high half. */
@inline
function gatherSquares(plane: usize, indices: v128, stride: i32): v128 {
  const first = plane + i32x4.extract_lane(indices, 0)
  const second = plane + i32x4.extract_lane(indices, 1)
  const third = plane + i32x4.extract_lane(indices, 2)
  const fourth = plane + i32x4.extract_lane(indices, 3)
  let pairs = v128.load16_lane(second, v128.load32_zero(first), 1)
  pairs = v128.load16_lane(fourth, v128.load16_lane(third, pairs, 2), 3)
  pairs = v128.load16_lane(second + stride, v128.load16_lane(first + stride, pairs, 4), 5)
  return v128.load16_lane(fourth + stride, v128.load16_lane(third + stride, pairs, 6), 7)
}

/**
 * `to` along the flow, less `from`, and the mean of the two. Both are planes of the level whose margins must hold NaN,
 * as they do afterwards wherever the flow leaves the picture.
 */
export function flowResiduals(level: FlowLevel, residuals: Floats, means: Floats): void {
  const width = level.width
  const stride = level.stride
  const from = level.from
  const to = level.to
  const u = level.u
  const v = level.v
  const half = f32x4.splat(0.5)
  const least = f32x4.splat(-0.5)
  const right = f32x4.splat(<f32>width - 0.5)
  const bottom = f32x4.splat(<f32>level.height - 0.5)
  const strides = f32x4.splat(<f32>stride)
  for (let y = 0; y < level.height; y++) {
    const row = f32x4.splat(<f32>y)
    let columns = columnsFrom(0)
    for (let index = y * stride, end = index + width; index < end; index += 4) {
      const at = <usize>index << 2
      const wantedX = f32x4.add(columns, v128.load(u + at))
      const wantedY = f32x4.add(row, v128.load(v + at))
      const placeX = clamped(wantedX, least, right)
      const placeY = clamped(wantedY, least, bottom)
      const isOut = v128.or(v128.or(f32x4.ne(placeX, wantedX), f32x4.ne(placeY, wantedY)), f32x4.gt(columns, right))
      const left = f32x4.floor(placeX)
      const top = f32x4.floor(placeY)
      const squares = gatherSquares(to, i32x4.add(i32x4.mul(rounded(top), rounded(strides)), rounded(left)), stride)
      const upper = i32x4.extend_low_i16x8_u(squares)
      const lower = i32x4.extend_high_i16x8_u(squares)
      const down = f32x4.sub(placeY, top)
      const byte = i32x4.splat(255)
      const sampled = mix(
        mix(f32x4.convert_i32x4_s(v128.and(upper, byte)), f32x4.convert_i32x4_s(v128.and(lower, byte)), down),
        mix(f32x4.convert_i32x4_s(i32x4.shr_u(upper, 8)), f32x4.convert_i32x4_s(i32x4.shr_u(lower, 8)), down),
        f32x4.sub(placeX, left),
      )
      const own = loadFour(from + index)
      // A lane of ones is a NaN.
      v128.store(residuals + at, v128.or(f32x4.sub(sampled, own), isOut))
      v128.store(means + at, v128.or(f32x4.mul(f32x4.add(sampled, own), half), isOut))
      columns = f32x4.add(columns, f32x4.splat(4))
    }
  }
}

@inline
function slope(at: usize, step: usize): v128 {
  return f32x4.mul(f32x4.sub(v128.load(at + step), v128.load(at - step)), f32x4.splat(0.5))
}

@inline
function curvature(at: usize, step: usize): v128 {
  const middle = v128.load(at)
  const ends = f32x4.add(v128.load(at + 2 * step), v128.load(at - 2 * step))
  return f32x4.mul(f32x4.sub(ends, f32x4.add(middle, middle)), f32x4.splat(0.25))
}

@inline
function normaliser(alongX: v128, alongY: v128): v128 {
  return f32x4.div(f32x4.splat(1), f32x4.add(dot(alongX, alongX, alongY, alongY), f32x4.splat(FAINT_SLOPE)))
}

@inline
function robustWeight(weight: f32, squares: v128): v128 {
  return f32x4.div(f32x4.splat(weight), f32x4.sqrt(f32x4.add(squares, f32x4.splat(SMALL_RESIDUAL))))
}

/** The last of `before`, then the first three of `four`. */
@inline
function leftOf(before: v128, four: v128): v128 {
  return v128.shuffle<f32>(before, four, 3, 4, 5, 6)
}

/** Linearises the energy about the present flow. `system` holds `FLOW_SYSTEM_FLOATS` for each pixel, in rows of whole vectors. */
export function lineariseFlow(level: FlowLevel, residuals: Floats, means: Floats, system: Floats): void {
  const width = level.width
  const below = <usize>level.stride << 2
  const rowBytes = <usize>((width + 3) >> 2) * SYSTEM_BYTES
  const u = level.u
  const v = level.v
  const zero = f32x4.splat(0)
  const last = f32x4.splat(<f32>(width - 1))
  for (let y = 0; y < level.height; y++) {
    const hasBelow = i32x4.splat(y + 1 < level.height ? -1 : 0)
    let columns = columnsFrom(0)
    let before = zero
    for (let at = <usize>y * below, end = system + rowBytes; system < end; at += 16, system += SYSTEM_BYTES) {
      const ownU = v128.load(u + at)
      const ownV = v128.load(v + at)
      const hasRight = f32x4.lt(columns, last)
      const across = f32x4.add(squared(f32x4.sub(v128.load(u + at, 4), ownU)), squared(f32x4.sub(v128.load(v + at, 4), ownV)))
      const down = f32x4.add(squared(f32x4.sub(v128.load(u + at + below), ownU)), squared(f32x4.sub(v128.load(v + at + below), ownV)))
      const link = robustWeight(SMOOTHNESS, f32x4.add(v128.and(across, hasRight), v128.and(down, hasBelow)))
      const rightLink = v128.and(link, hasRight)
      const downLink = v128.and(link, hasBelow)
      const upLink = y > 0 ? v128.load(system - rowBytes, 96) : zero
      const links = f32x4.add(f32x4.add(rightLink, downLink), f32x4.add(leftOf(before, rightLink), upLink))
      v128.store(system, rightLink, 80)
      v128.store(system, downLink, 96)
      before = rightLink
      columns = f32x4.add(columns, f32x4.splat(4))

      const mean = means + at
      const ix = slope(mean, 4)
      const iy = slope(mean, below)
      const iz = v128.load(residuals + at)
      const norm = normaliser(ix, iy)
      const weight = f32x4.mul(robustWeight(BRIGHTNESS, f32x4.mul(squared(iz), norm)), norm)
      const wx = f32x4.mul(weight, ix)
      const wy = f32x4.mul(weight, iy)

      const ixx = curvature(mean, 4)
      const iyy = curvature(mean, below)
      const ixy = f32x4.mul(f32x4.sub(slope(mean + below, 4), slope(mean - below, 4)), f32x4.splat(0.5))
      const ixz = slope(residuals + at, 4)
      const iyz = slope(residuals + at, below)
      const normX = normaliser(ixx, ixy)
      const normY = normaliser(ixy, iyy)
      const both = robustWeight(GRADIENT, dot(squared(ixz), normX, squared(iyz), normY))
      const wxx = f32x4.mul(f32x4.mul(both, normX), ixx)
      const wxy = f32x4.mul(f32x4.mul(both, normX), ixy)
      const wyx = f32x4.mul(f32x4.mul(both, normY), ixy)
      const wyy = f32x4.mul(f32x4.mul(both, normY), iyy)

      // Near the picture's edge, or where the flow leaves it, only smoothness counts.
      const isSeen = f32x4.eq(both, both)
      const uu = v128.and(f32x4.add(f32x4.mul(wx, ix), dot(wxx, ixx, wyx, ixy)), isSeen)
      const uv = v128.and(f32x4.add(f32x4.mul(wx, iy), dot(wxx, ixy, wyx, iyy)), isSeen)
      const vv = v128.and(f32x4.add(f32x4.mul(wy, iy), dot(wxy, ixy, wyy, iyy)), isSeen)
      const uz = v128.and(f32x4.add(f32x4.mul(wx, iz), dot(wxx, ixz, wyx, iyz)), isSeen)
      const vz = v128.and(f32x4.add(f32x4.mul(wy, iz), dot(wxy, ixz, wyy, iyz)), isSeen)
      v128.store(system, f32x4.sub(dot(uu, ownU, uv, ownV), uz))
      v128.store(system, f32x4.sub(dot(uv, ownU, vv, ownV), vz), 16)
      const a = f32x4.add(uu, links)
      const c = f32x4.add(vv, links)
      const determinant = f32x4.pmax(f32x4.sub(f32x4.mul(a, c), squared(uv)), f32x4.splat(1e-6))
      const inverse = f32x4.div(f32x4.splat(1), determinant)
      v128.store(system, f32x4.mul(c, inverse), 32)
      v128.store(system, f32x4.neg(f32x4.mul(uv, inverse)), 48)
      v128.store(system, f32x4.mul(a, inverse), 64)
    }
  }
}

/** One sweep over the system: Gauss-Seidel from row to row, and Jacobi within a row so that four pixels go at once. */
export function relaxFlow(level: FlowLevel, system: Floats): void {
  const below = <usize>level.stride << 2
  const rowBytes = <usize>((level.width + 3) >> 2) * SYSTEM_BYTES
  const u = level.u
  const v = level.v
  const zero = f32x4.splat(0)
  for (let y = 0; y < level.height; y++) {
    let linkBefore = zero
    let uBefore = zero
    let vBefore = zero
    for (let at = <usize>y * below, end = system + rowBytes; system < end; at += 16, system += SYSTEM_BYTES) {
      const right = v128.load(system, 80)
      const down = v128.load(system, 96)
      const up = y > 0 ? v128.load(system - rowBytes, 96) : zero
      const left = leftOf(linkBefore, right)
      const ownU = v128.load(u + at)
      const ownV = v128.load(v + at)
      const pullU = f32x4.add(
        f32x4.add(v128.load(system), dot(left, leftOf(uBefore, ownU), right, v128.load(u + at, 4))),
        dot(up, v128.load(u + at - below), down, v128.load(u + at + below)),
      )
      const pullV = f32x4.add(
        f32x4.add(v128.load(system, 16), dot(left, leftOf(vBefore, ownV), right, v128.load(v + at, 4))),
        dot(up, v128.load(v + at - below), down, v128.load(v + at + below)),
      )
      const mixed = v128.load(system, 48)
      v128.store(u + at, dot(v128.load(system, 32), pullU, mixed, pullV))
      v128.store(v + at, dot(mixed, pullU, v128.load(system, 64), pullV))
      linkBefore = right
      uBefore = ownU
      vBefore = ownV
    }
  }
}

/** 0 for NaN. */
@inline
function sizeAt(at: usize): v128 {
  return f32x4.pmax(f32x4.splat(0), f32x4.abs(v128.load(at)))
}

@inline
function sizesBeside(at: usize): v128 {
  return f32x4.add(sizeAt(at), f32x4.add(sizeAt(at - 4), sizeAt(at + 4)))
}

/** The flow without its margins, and a confidence from the mean residual of the 3 by 3 pixels round each. */
export function storeFlow(level: FlowLevel, residuals: Floats, vectors: Shorts, confidence: Bytes): void {
  const width = level.width
  const below = <usize>level.stride << 2
  const steps = f32x4.splat(<f32>FLOW_STEPS)
  for (let y = 0; y < level.height; y++) {
    for (let index = y * width, end = index + width, at = <usize>y * below; index < end; index += 4, at += 16) {
      const both = i16x8.narrow_i32x4_s(
        rounded(f32x4.mul(v128.load(level.u + at), steps)),
        rounded(f32x4.mul(v128.load(level.v + at), steps)),
      )
      v128.store(vectors + (index << 2), v128.shuffle<i16>(both, both, 0, 4, 1, 5, 2, 6, 3, 7))
      const middle = residuals + at
      const sum = f32x4.add(sizesBeside(middle), f32x4.add(sizesBeside(middle - below), sizesBeside(middle + below)))
      const trust = rounded(f32x4.sub(f32x4.splat(255), f32x4.mul(sum, f32x4.splat(<f32>DOUBT_PER_LEVEL / 9))))
      storeFour(confidence + index, v128.and(trust, f32x4.eq(v128.load(middle), v128.load(middle))))
    }
  }
}
