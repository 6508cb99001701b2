import { sampleBicubic } from './shared/cubic'
import { loadFloat, storeFloat, storePixel } from './shared/pixel'
import { Bytes, Floats, Ints, Pixels, Sized } from './shared/pointers'
import { matrixCell, matrixRowTimes, project } from './shared/projection'

/** |d(row) / d(column)| of the projection, given the projected coordinate and 1 / w. */
@inline
function derivative(matrix: usize, row: i32, column: i32, projected: v128, scale: v128): v128 {
  const numerator = f32x4.sub(matrixCell(matrix, row, column), f32x4.mul(projected, matrixCell(matrix, 3, column)))
  return f32x4.abs(f32x4.mul(numerator, scale))
}

/** The step to a neighbour, or 0 where the surface tears there. */
@inline
function joinedStep(value: v128, neighbour: v128, limit: v128): v128 {
  const step = f32x4.abs(f32x4.sub(neighbour, value))
  return v128.and(step, f32x4.le(step, limit))
}

@inline
function halfExtent(matrix: usize, row: i32, projected: v128, scale: v128, stretch: v128): v128 {
  const flat = f32x4.add(derivative(matrix, row, 0, projected, scale), derivative(matrix, row, 1, projected, scale))
  return f32x4.pmin(f32x4.mul(f32x4.add(flat, stretch), f32x4.splat(0.502)), f32x4.splat(8))
}

@inline
function toColumns(whole: v128, lowest: i32, highest: i32): v128 {
  const clamped = f32x4.pmin(f32x4.splat(<f32>highest), f32x4.pmax(f32x4.splat(<f32>lowest), whole))
  const magic = f32x4.splat(12582912)
  return i32x4.sub(f32x4.add(clamped, magic), magic)
}

/**
 * Projects a rectangle of `disparity` through `matrix` into the z-buffer `target`. Each pixel covers its projected
 * footprint, grown by the surface's slope so that no crack opens. `scratch` holds 20 words.
 */
export function splatDisparity(
  disparity: Sized<Floats>,
  width: i32,
  height: i32,
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
  matrix: Floats,
  tear: f32,
  target: Floats,
  scratch: Ints,
): void {
  const rowBytes = <usize>width << 2
  for (let y = top; y < bottom; y++) {
    const rows = f32x4.splat(<f32>y)
    for (let x = left; x < right; x += 4) {
      const at = disparity + (<usize>(y * width + x) << 2)
      const value = v128.load(at)
      if (!v128.any_true(f32x4.eq(value, value))) continue
      const columns = f32x4.add(f32x4.splat(<f32>x), f32x4(0, 1, 2, 3))
      const w = matrixRowTimes(matrix, 3, columns, rows, value)
      const scale = f32x4.div(f32x4.splat(1), w)
      const toX = f32x4.mul(matrixRowTimes(matrix, 0, columns, rows, value), scale)
      const toY = f32x4.mul(matrixRowTimes(matrix, 1, columns, rows, value), scale)
      const perDisparityX = derivative(matrix, 0, 2, toX, scale)
      const perDisparityY = derivative(matrix, 1, 2, toY, scale)
      const limit = f32x4.div(f32x4.splat(tear), f32x4.add(perDisparityX, perDisparityY))
      const before = v128.bitselect(v128.load(at - 4), value, f32x4.gt(columns, f32x4.splat(0)))
      const after = v128.bitselect(v128.load(at, 4), value, f32x4.lt(columns, f32x4.splat(<f32>(width - 1))))
      const above = y > 0 ? v128.load(at - rowBytes) : value
      const below = y + 1 < height ? v128.load(at + rowBytes) : value
      const slopeX = f32x4.pmax(joinedStep(value, before, limit), joinedStep(value, after, limit))
      const slopeY = f32x4.pmax(joinedStep(value, above, limit), joinedStep(value, below, limit))
      const slope = f32x4.add(slopeX, slopeY)
      const halfX = halfExtent(matrix, 0, toX, scale, f32x4.mul(perDisparityX, slope))
      const halfY = halfExtent(matrix, 1, toY, scale, f32x4.mul(perDisparityY, slope))
      const lefts = toColumns(f32x4.ceil(f32x4.sub(toX, halfX)), 0, width)
      const rights = toColumns(f32x4.floor(f32x4.add(toX, halfX)), -1, width - 1)
      const tops = toColumns(f32x4.ceil(f32x4.sub(toY, halfY)), 0, height)
      const bottoms = toColumns(f32x4.floor(f32x4.add(toY, halfY)), -1, height - 1)
      const nearnesses = f32x4.mul(matrixRowTimes(matrix, 2, columns, rows, value), scale)
      const usable = v128.and(f32x4.gt(w, f32x4.splat(0)), f32x4.lt(columns, f32x4.splat(<f32>right)))
      // Mostly the four pixels cover four neighbours.
      const across = i32x4.add(v128.shuffle<i32>(lefts, lefts, 0, 0, 0, 0), i32x4(0, 1, 2, 3))
      const down = v128.shuffle<i32>(tops, tops, 0, 0, 0, 0)
      const inLine = v128.and(v128.and(i32x4.eq(lefts, across), i32x4.eq(rights, across)), v128.and(i32x4.eq(tops, down), i32x4.eq(bottoms, down)))
      if (i32x4.bitmask(v128.and(inLine, usable)) == 15) {
        const landing = target + (<usize>(i32x4.extract_lane(tops, 0) * width + i32x4.extract_lane(lefts, 0)) << 2)
        v128.store(landing, f32x4.pmax(v128.load(landing), nearnesses))
        continue
      }
      v128.store(scratch, lefts)
      v128.store(scratch, rights, 16)
      v128.store(scratch, tops, 32)
      v128.store(scratch, bottoms, 48)
      v128.store(scratch, nearnesses, 64)
      for (let lanes = i32x4.bitmask(usable); lanes; lanes &= lanes - 1) {
        const lane = scratch + <usize>(ctz(lanes) << 2)
        const nearness = load<f32>(lane, 64)
        const firstColumn = load<i32>(lane)
        const lastColumn = load<i32>(lane, 16)
        for (let row = load<i32>(lane, 32), lastRow = load<i32>(lane, 48); row <= lastRow; row++) {
          for (let index = row * width + firstColumn; index <= row * width + lastColumn; index++) {
            if (nearness > loadFloat(target, index)) storeFloat(target, index, nearness)
          }
        }
      }
    }
  }
}

/** Colours each pixel of a warped disparity map from the source, resampling once. Holes get black and state 1. */
export function resampleThrough(
  picture: Sized<Pixels>,
  deep: bool,
  width: i32,
  height: i32,
  sourceFromVirtual: Floats,
  warpedDisparity: Floats,
  warpedPicture: Pixels,
  state: Bytes,
): void {
  for (let y = 0, index = 0; y < height; y++) {
    for (let x = 0; x < width; x++, index++) {
      const value = loadFloat(warpedDisparity, index)
      const isHole = value == -Infinity
      store<u8>(state + index, isHole ? 1 : 0)
      let colour = f32x4(0, 0, 0, deep ? 65535 : 255)
      if (!isHole) {
        const from = project(sourceFromVirtual, <f32>x, <f32>y, value)
        colour = sampleBicubic(picture, deep, width, height, f32x4.extract_lane(from, 0), f32x4.extract_lane(from, 1))
      }
      storePixel(warpedPicture, index, colour, deep)
    }
  }
}
