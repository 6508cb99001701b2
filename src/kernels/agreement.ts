// Compares two pictures at pairs of pixels: an index into `own`, then one into `reference`, as words.
import { TILE_SHIFT } from './reproject'
import { loadFloat, loadLevel } from './shared/pixel'
import { Bytes, Doubles, Floats, Ints, Pixels, Shorts, Sized } from './shared/pointers'
import { rowTimes } from './shared/projection'

/**
 * Pairs each of `count` probes, indices into a view, with the reference's pixel that shows the same surface, if one does.
 * `matrix` leads there: sixteen doubles, row by row. Returns how many pairs.
 */
export function pairProbes(
  probes: Ints,
  count: i32,
  disparity: Sized<Floats>,
  referenceDisparity: Floats,
  width: i32,
  height: i32,
  matrix: Doubles,
  tolerance: f64,
  pairs: Ints,
): i32 {
  let found = 0
  for (let probe = 0; probe < count; probe++) {
    const index = load<i32>(probes + (<usize>probe << 2))
    const column = <f64>(index % width), row = <f64>(index / width), own = <f64>loadFloat(disparity, index)
    const scale = 1 / rowTimes(matrix, 3, column, row, own)
    const x = rowTimes(matrix, 0, column, row, own) * scale, y = rowTimes(matrix, 1, column, row, own) * scale
    if (!(x >= 0 && y >= 0 && x <= <f64>(width - 1) && y <= <f64>(height - 1))) continue
    const there = <i32>(y + 0.5) * width + <i32>(x + 0.5)
    store<i32>(pairs + (<usize>found << 3), index)
    store<i32>(pairs + (<usize>found << 3), there, 4)
    found += <i32>(abs(<f64>loadFloat(referenceDisparity, there) - rowTimes(matrix, 2, column, row, own) * scale) < tolerance)
  }
  return found
}

@inline
function levelOf(picture: usize, deep: bool, pairs: usize, pair: i32, side: i32, channel: i32): f64 {
  return <f64>loadLevel(picture, load<i32>(pairs + (<usize>(2 * pair + side) << 2)), channel, deep)
}

/**
 * Of the pairs within `limit` of the line from `gain` and `lift`, sums those darker than `middle` and the others.
 * `sums` gets six doubles: for each half its count, its own levels and the reference's.
 */
export function sumExposureHalves(
  own: Pixels,
  ownDeep: bool,
  reference: Pixels,
  referenceDeep: bool,
  pairs: Ints,
  count: i32,
  channel: i32,
  gain: f64,
  lift: f64,
  limit: f64,
  middle: f64,
  sums: Doubles,
): void {
  memory.fill(sums, 0, 48)
  for (let pair = 0; pair < count; pair++) {
    const here = levelOf(own, ownDeep, pairs, pair, 0, channel), there = levelOf(reference, referenceDeep, pairs, pair, 1, channel)
    const exposed = gain * there + lift
    if (abs(here - exposed) > limit) continue
    const half = sums + <usize>(here + exposed >= 2 * middle) * 24
    store<f64>(half, load<f64>(half) + 1)
    store<f64>(half, load<f64>(half, 8) + here, 8)
    store<f64>(half, load<f64>(half, 16) + there, 16)
  }
}

/**
 * Each pair speaks against the reference if its colours differ by more than `limit`, and else for it, in the tiles up to
 * `reach` columns and one row away. `exposure` is a gain and a lift for each channel, as doubles. `objections` is
 * scratch of 16 bits a tile; `trusted` gets 1 for each tile with fewer than `veto` on balance.
 */
export function judgeTiles(
  own: Sized<Pixels>,
  reference: Pixels,
  deep: bool,
  width: i32,
  pairs: Ints,
  count: i32,
  exposure: Doubles,
  limit: f64,
  columns: i32,
  rows: i32,
  reach: i32,
  veto: i32,
  objections: Shorts,
  trusted: Bytes,
): void {
  memory.fill(objections, 0, 2 * columns * rows)
  for (let pair = 0; pair < count; pair++) {
    let difference = 0.0
    for (let channel = 0; channel < 3; channel++) {
      const line = exposure + (<usize>channel << 4)
      const exposed = load<f64>(line) * levelOf(reference, deep, pairs, pair, 1, channel) + load<f64>(line, 8)
      difference += abs(levelOf(own, deep, pairs, pair, 0, channel) - exposed)
    }
    const index = load<i32>(pairs + (<usize>pair << 3))
    const column = (index % width) >> TILE_SHIFT, row = (index / width) >> TILE_SHIFT
    for (let y = max(row - 1, 0); y <= min(row + 1, rows - 1); y++) {
      for (let x = max(column - reach, 0); x <= min(column + reach, columns - 1); x++) {
        const at = objections + (<usize>(y * columns + x) << 1)
        store<i16>(at, load<i16>(at) + (difference > limit ? 1 : -1))
      }
    }
  }
  for (let tile = 0; tile < columns * rows; tile++) store<bool>(trusted + tile, <i32>load<i16>(objections + (<usize>tile << 1)) < veto)
}
