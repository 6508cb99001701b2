// Background from a reference frame, reprojected into the disocclusions of this one.
import { findByte } from './bytes'
import { sampleBicubic } from './shared/cubic'
import { clampIndex, loadFloat, storeFloat, storePixel } from './shared/pixel'
import { Bytes, Floats, Ints, Pixels, Shorts, Sized, Ushorts } from './shared/pointers'
import { project } from './shared/projection'
import { splatDisparity } from './warp-general'

export const TILE_SHIFT = 4
export const TILE = 1 << TILE_SHIFT

/**
 * The least and the greatest value in each square of `side` pixels, a multiple of 4, as two floats. NaN is passed
 * over, so a square of nothing else gets +Infinity and -Infinity.
 */
export function rangesOfSquares(plane: Sized<Floats>, width: i32, height: i32, side: i32, ranges: Floats): void {
  for (let top = 0; top < height; top += side) {
    for (let left = 0; left < width; left += side, ranges += 8) {
      let least = f32x4.splat(Infinity)
      let greatest = f32x4.splat(-Infinity)
      for (let x = left; x < min(left + side, width); x += 4) {
        const outside = i32x4.ge_s(i32x4.add(i32x4.splat(x), i32x4(0, 1, 2, 3)), i32x4.splat(width))
        for (let y = top; y < min(top + side, height); y++) {
          const values = v128.or(v128.load(plane + (<usize>(y * width + x) << 2)), outside)
          least = f32x4.pmin(least, values)
          greatest = f32x4.pmax(greatest, values)
        }
      }
      least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 2, 3, 0, 1))
      greatest = f32x4.pmax(greatest, v128.shuffle<f32>(greatest, greatest, 2, 3, 0, 1))
      store<f32>(ranges, min(f32x4.extract_lane(least, 0), f32x4.extract_lane(least, 1)))
      store<f32>(ranges, max(f32x4.extract_lane(greatest, 0), f32x4.extract_lane(greatest, 1)), 4)
    }
  }
}

/**
 * Lists the reference frame's 16-pixel tiles that may land, nearer than `floors` says, on a tile of this frame. `ranges` is from
 * `rangesOfSquares`. Returns how many.
 */
export function tilesThatLand(
  ranges: Floats,
  columns: i32,
  rows: i32,
  matrix: Floats,
  floors: Floats,
  tiles: Ints,
): i32 {
  let count = 0
  for (let tile = 0; tile < columns * rows; tile++) {
    if (loadFloat(ranges, 2 * tile) > loadFloat(ranges, 2 * tile + 1)) continue
    const left = <f32>((tile % columns) * TILE) - 0.5
    const top = <f32>((tile / columns) * TILE) - 0.5
    let least = f32x4.splat(Infinity)
    let greatest = f32x4.splat(-Infinity)
    for (let corner = 0; corner < 8; corner++) {
      const x = left + <f32>((corner & 1) * TILE)
      const y = top + <f32>(((corner >> 1) & 1) * TILE)
      const point = project(matrix, x, y, loadFloat(ranges, 2 * tile + (corner >> 2)))
      least = f32x4.pmin(least, point)
      greatest = f32x4.pmax(greatest, point)
    }
    const first = i32x4.shr_s(i32x4.trunc_sat_f32x4_s(f32x4.floor(least)), TILE_SHIFT)
    const last = i32x4.shr_s(i32x4.trunc_sat_f32x4_s(f32x4.ceil(greatest)), TILE_SHIFT)
    const nearest = f32x4.extract_lane(greatest, 2)
    let lands = false
    for (let y = max(i32x4.extract_lane(first, 1), 0); y <= min(i32x4.extract_lane(last, 1), rows - 1); y++) {
      for (let x = max(i32x4.extract_lane(first, 0), 0); x <= min(i32x4.extract_lane(last, 0), columns - 1); x++) {
        if (nearest > loadFloat(floors, y * columns + x)) lands = true
      }
    }
    if (lands) store<i32>(tiles + <usize>(count++ << 2), tile)
  }
  return count
}

/** `splatDisparity` for the `count` tiles that `tilesThatLand` listed. */
export function splatTiles(
  background: Sized<Floats>,
  width: i32,
  height: i32,
  tiles: Ints,
  count: i32,
  matrix: Floats,
  tear: f32,
  candidateDepths: Floats,
  scratch: Ints,
): void {
  const columns = (width + TILE - 1) / TILE
  for (let at = tiles; at < tiles + (<usize>count << 2); at += 4) {
    const left = (load<i32>(at) % columns) * TILE, top = (load<i32>(at) / columns) * TILE
    // Each row of a tile misses the cache. Read together first, they wait for memory at the same time.
    let touched = 0
    for (let y = max(top - 1, 0); y <= min(top + TILE, height - 1); y++) {
      const row = background + (<usize>(y * width + left) << 2)
      touched ^= load<i32>(row - 4) ^ load<i32>(row) ^ load<i32>(row, 64)
    }
    store<i32>(scratch, touched)
    splatDisparity(background, width, height, left, top, min(left + TILE, width), min(top + TILE, height), matrix, tear, candidateDepths, scratch)
  }
}

/** Clears `candidateDepths` at each hole, the only pixels of it that are read, and lowers the floors of their tiles. */
export function clearCandidates(
  places: Ushorts,
  count: i32,
  width: i32,
  candidateDepths: Sized<Floats>,
  floors: Floats,
): void {
  const columns = (width + TILE - 1) / TILE
  for (let place = places; place < places + (<usize>count << 2); place += 4) {
    const x = <i32>load<u16>(place), y = <i32>load<u16>(place, 2)
    storeFloat(candidateDepths, y * width + x, -Infinity)
    storeFloat(floors, (y >> TILE_SHIFT) * columns + (x >> TILE_SHIFT), -Infinity)
  }
}

/** How far in front of what a camera sees a point of the virtual view lies; NaN outside its picture. */
@inline
function clearance(disparity: usize, width: i32, height: i32, matrix: usize, x: i32, y: i32, depth: f32): f32 {
  const point = project(matrix, <f32>x, <f32>y, depth)
  const whole = i32x4.trunc_sat_f32x4_s(f32x4.nearest(point))
  const column = i32x4.extract_lane(whole, 0)
  const row = i32x4.extract_lane(whole, 1)
  if (<u32>column >= <u32>width || <u32>row >= <u32>height) return NaN
  return f32x4.extract_lane(point, 2) - loadFloat(disparity, row * width + column)
}

/**
 * Lets each hole pixel take the surface that a reference frame put in `candidateDepths`, and clears the candidate. It
 * does so if its tile is `trusted`, the surface is nearer by `tolerance` than the one it has, and the source camera would
 * not have seen it. A surface well behind the `expected` one needs the reference frame to have seen through that one's
 * place, but not through the column in `tears`, which would mean that it has moved rather than that it ends.
 * `places` holds each hole's x and y as 16 bits; `floors` gets, for each tile, what a later candidate must exceed.
 */
export function acceptCandidates(
  places: Ushorts,
  count: i32,
  width: i32,
  height: i32,
  candidateDepths: Sized<Floats>,
  trusted: Bytes,
  sourceDisparity: Floats,
  sourceFromVirtual: Floats,
  expected: Floats,
  tears: Shorts,
  referenceDisparity: Floats,
  referenceFromVirtual: Floats,
  tolerance: f32,
  reference: i32,
  depths: Floats,
  references: Bytes,
  floors: Floats,
): void {
  const columns = (width + TILE - 1) / TILE
  for (let hole = 0; hole < count; hole++) {
    const x = <i32>load<u16>(places + (<usize>hole << 2))
    const y = <i32>load<u16>(places + (<usize>hole << 2), 2)
    const tile = (y >> TILE_SHIFT) * columns + (x >> TILE_SHIFT)
    // Most candidates are missing, or no nearer. Four neighbours in one tile are turned down at once.
    if ((x & 3) == 0 && hole + 4 <= count && load<i32>(places + (<usize>hole << 2), 12) == ((y << 16) | (x + 3))) {
      const candidates = candidateDepths + (<usize>(y * width + x) << 2)
      let needed = f32x4.add(v128.load(depths + (<usize>hole << 2)), f32x4.splat(tolerance))
      if (!v128.any_true(f32x4.gt(v128.load(candidates), needed))) {
        v128.store(candidates, f32x4.splat(-Infinity))
        needed = f32x4.pmin(needed, v128.shuffle<f32>(needed, needed, 2, 3, 0, 1))
        needed = f32x4.pmin(needed, v128.shuffle<f32>(needed, needed, 1, 1, 1, 1))
        const floor = floors + (<usize>tile << 2)
        v128.store32_lane(floor, f32x4.pmin(v128.load32_zero(floor), needed), 0)
        hole += 3
        continue
      }
    }
    const candidate = loadFloat(candidateDepths, y * width + x)
    let depth = loadFloat(depths, hole)
    if (candidate != -Infinity) {
      storeFloat(candidateDepths, y * width + x, -Infinity)
      if (candidate > depth + tolerance && load<u8>(trusted + tile)) {
        const beside = loadFloat(expected, hole)
        const tear = <i32>load<i16>(tears + (<usize>hole << 1))
        const isPossible =
          !(clearance(sourceDisparity, width, height, sourceFromVirtual, x, y, candidate) > tolerance) &&
          (candidate > beside - 2 * tolerance ||
            (clearance(referenceDisparity, width, height, referenceFromVirtual, x, y, beside) >= tolerance &&
              !(tear >= 0 && clearance(referenceDisparity, width, height, referenceFromVirtual, tear, y, beside) > tolerance)))
        if (isPossible) {
          storeFloat(depths, hole, (depth = candidate))
          store<u8>(references + hole, <u8>reference)
        }
      }
    }
    if (depth + tolerance < loadFloat(floors, tile)) storeFloat(floors, tile, depth + tolerance)
  }
}

/**
 * Colours the hole pixels that chose `reference` from its picture, resampling once, through `exposure`: four
 * floats of gain, then four of lift.
 * `colours` gets a pixel for each hole, `origins` the x and y of the reference frame's nearest pixel as 16 bits.
 */
export function fetchFromReference(
  places: Ushorts,
  count: i32,
  depths: Floats,
  references: Bytes,
  reference: i32,
  picture: Sized<Pixels>,
  deep: bool,
  width: i32,
  height: i32,
  referenceFromVirtual: Floats,
  exposure: Floats,
  colours: Pixels,
  origins: Ushorts,
): void {
  for (let hole = 0; hole < count; hole++) {
    if (load<u8>(references + hole) != reference) hole = findByte(references, hole, count, reference, true)
    if (hole == count) break
    const place = places + (<usize>hole << 2)
    const from = project(referenceFromVirtual, <f32>load<u16>(place), <f32>load<u16>(place, 2), loadFloat(depths, hole))
    const x = f32x4.extract_lane(from, 0)
    const y = f32x4.extract_lane(from, 1)
    const colour = f32x4.mul(sampleBicubic(picture, deep, width, height, x, y), v128.load(exposure))
    storePixel(colours, hole, f32x4.add(colour, v128.load(exposure, 16)), deep)
    store<u16>(origins + (<usize>hole << 2), <u16>clampIndex(<i32>(x + 0.5), width - 1))
    store<u16>(origins + (<usize>hole << 2), <u16>clampIndex(<i32>(y + 0.5), height - 1), 2)
  }
}
