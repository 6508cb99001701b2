// Lists the disocclusions that reference frames may fill, and paints what was reprojected into them.
import { findByte } from './bytes'
import { Origin, originAt, storeOrigin } from './shared/origins'
import { loadFloat, loadLevel, storeFloat, storeLevel } from './shared/pixel'
import { HOLE, INVENTED, SEEN, WARPED } from './shared/pixel-state'
import { Bytes, Floats, Ints, Pixels, Shorts, Sized, Ushorts } from './shared/pointers'

export const NO_REFERENCE: u8 = 255
/** As a share of the width. */
const SHORT_TEAR = 0.025
/** Real background outweighs an invention by this much, so that it gives way only close to the other anchor. */
const SEEN_WEIGHT = 6
const LEAST_SEEN_CONFIDENCE = 176

@unmanaged
export class View {
  picture: Pixels
  disparity: Floats
  state: Bytes
  origins: Shorts
}

@unmanaged
export class Reprojection {
  colours: Pixels
  depths: Floats
  references: Bytes
  origins: Ushorts
}

/** An anchor's fill, what it has for this frame, and its frame less this one. */
@unmanaged
export class AnchorFill {
  view: View
  reprojection: Reprojection
  frameOffset: i32
}

/** Lists the holes of `warped` that `state` still has, as `acceptCandidates` takes them. Returns how many. */
export function listOpenHoles(
  warped: Bytes,
  disparity: Floats,
  state: Sized<Bytes>,
  width: i32,
  height: i32,
  narrowest: f64,
  places: Ushorts,
  expected: Floats,
  tears: Shorts,
): i32 {
  let count = 0
  for (let y = 0; y < height; y++, warped += width, state += width, disparity += <usize>width << 2) {
    for (let end = 0; end < width; ) {
      const start = findByte(warped, end, width, HOLE, true)
      end = findByte(warped, start, width, HOLE, false)
      const length = <f64>(end - start)
      if (length < narrowest) continue
      const left = start > 0 ? <f64>loadFloat(disparity, start - 1) : Infinity
      const right = end < width ? <f64>loadFloat(disparity, end) : Infinity
      const farther = end - start == width ? -Infinity : min(left, right)
      const isTear = length < SHORT_TEAR * <f64>width && left + right < Infinity && abs(left - right) > length / 2
      const tear = isTear ? (left < right ? start - 1 : end) : -1
      for (let x = start; x < end; x++) {
        if (load<u8>(state + x) != HOLE) continue
        store<i32>(places + (<usize>count << 2), (y << 16) | x)
        store<i16>(tears + (<usize>count << 1), tear)
        storeFloat(expected, count++, <f32>farther)
      }
    }
  }
  return count
}

/** Of a list of x and y as 16 bits. */
@inline
function indexAt(places: usize, hole: i32, width: i32): i32 {
  return <i32>load<u16>(places + (<usize>hole << 2), 2) * width + <i32>load<u16>(places + (<usize>hole << 2))
}

/** Lays a reprojection over holes, and over farther fills. `frameOffsets` has a word for each reference frame. */
export function paintSeenReprojection(
  canvas: View,
  deep: bool,
  width: i32,
  places: Ushorts,
  count: i32,
  reprojection: Reprojection,
  frameOffsets: Ints,
): void {
  for (let hole = 0; hole < count; hole++) {
    if (load<u8>(reprojection.references + hole) == NO_REFERENCE) hole = findByte(reprojection.references, hole, count, NO_REFERENCE, false)
    if (hole == count) break
    const index = indexAt(places, hole, width)
    if (loadFloat(reprojection.depths, hole) <= loadFloat(canvas.disparity, index)) continue
    for (let channel = 0; channel < 3; channel++)
      storeLevel(canvas.picture, index, channel, loadLevel(reprojection.colours, hole, channel, deep), deep)
    storeFloat(canvas.disparity, index, loadFloat(reprojection.depths, hole))
    store<u8>(canvas.state + index, SEEN)
    const frameOffset = load<i32>(frameOffsets + (<usize>load<u8>(reprojection.references + hole) << 2))
    // Tracking errs a little with each frame.
    const confidence = max(255 - 2 * abs(frameOffset), LEAST_SEEN_CONFIDENCE)
    storeOrigin(canvas.origins, index, load<u32>(reprojection.origins + (<usize>hole << 2)), frameOffset, confidence)
  }
}

@inline
function weightOf(side: AnchorFill, other: AnchorFill, hole: i32, width: i32): i32 {
  if (load<u8>(side.reprojection.references + hole) == NO_REFERENCE) return 0
  const isReal = load<u8>(side.view.state + indexAt(side.reprojection.origins, hole, width)) == SEEN
  return abs(other.frameOffset) * (isReal ? SEEN_WEIGHT : 1)
}

/** Mixes two anchors' reprojections, each weighed by the other's distance in time. The heavier one gives depth and origin. */
export function paintAnchorReprojections(
  canvas: View,
  deep: bool,
  width: i32,
  places: Ushorts,
  count: i32,
  earlier: AnchorFill,
  later: AnchorFill,
): void {
  for (let hole = 0; hole < count; hole++) {
    const first = weightOf(earlier, later, hole, width), second = weightOf(later, earlier, hole, width)
    if (first + second == 0) continue
    const index = indexAt(places, hole, width)
    for (let channel = 0; channel < 3; channel++) {
      const sum =
        first * loadLevel(earlier.reprojection.colours, hole, channel, deep) + second * loadLevel(later.reprojection.colours, hole, channel, deep)
      storeLevel(canvas.picture, index, channel, <u32>(2 * sum + first + second) / <u32>(2 * (first + second)), deep)
    }
    const main = first >= second ? earlier : later
    const from = indexAt(main.reprojection.origins, hole, width)
    const state = load<u8>(main.view.state + from)
    storeFloat(canvas.disparity, index, loadFloat(main.reprojection.depths, hole))
    store<u8>(canvas.state + index, state == WARPED ? INVENTED : state)
    if (state == WARPED) {
      storeOrigin(canvas.origins, index, load<u32>(main.reprojection.origins + (<usize>hole << 2)), main.frameOffset, LEAST_SEEN_CONFIDENCE)
    } else {
      const origin = originAt(main.view.origins, from)
      const frameOffset = <i32>load<i16>(origin, 2 * Origin.FrameOffset) + main.frameOffset
      storeOrigin(canvas.origins, index, load<u32>(origin, 2 * Origin.X), frameOffset, load<i16>(origin, 2 * Origin.Confidence))
    }
  }
}
