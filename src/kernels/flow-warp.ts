// Reading along a stored optical flow: two 16-bit steps and a byte of confidence for each of its pixels.
import { columnsFrom, FLOW_STEPS, rounded, stepsAcross, stepsDown } from './shared/flow-level'
import { colourDistances, gatherBytes, gatherWords, storeFour } from './shared/lanes'
import { Bytes, Floats, Ints, Optional, Shorts, Sized } from './shared/pointers'

/** Each pixel goes along the first flow, then along the second from the pixel where it lands. The lower confidence counts. */
export function chainFlows(
  first: Shorts,
  firstConfidence: Sized<Bytes>,
  width: i32,
  height: i32,
  second: Shorts,
  secondConfidence: Bytes,
  vectors: Shorts,
  confidence: Bytes,
): void {
  const step = f32x4.splat(1 / <f32>FLOW_STEPS)
  const zero = i32x4.splat(0)
  for (let y = 0; y < height; y++) {
    for (let x = 0, index = y * width; x < width; x += 4, index += 4) {
      const own = v128.load(first + (index << 2))
      const wantedX = rounded(f32x4.add(columnsFrom(x), f32x4.mul(stepsAcross(own), step)))
      const wantedY = rounded(f32x4.add(f32x4.splat(<f32>y), f32x4.mul(stepsDown(own), step)))
      const column = i32x4.min_s(i32x4.max_s(wantedX, zero), i32x4.splat(width - 1))
      const row = i32x4.min_s(i32x4.max_s(wantedY, zero), i32x4.splat(height - 1))
      const there = i32x4.add(i32x4.mul(row, i32x4.splat(width)), column)
      v128.store(vectors + (index << 2), i16x8.add_sat_s(own, gatherWords(second, there)))
      const trust = i32x4.extend_low_i16x8_u(v128.load8x8_u(firstConfidence + index))
      storeFour(confidence + index, i32x4.min_s(trust, gatherBytes(secondConfidence, there)))
    }
  }
}

/** Where the four lie in a row, as they mostly do, they are loaded at once. */
@inline
function wordsAt(plane: usize, indices: v128, isRun: bool): v128 {
  return isRun ? v128.load(plane + (<usize>i32x4.extract_lane(indices, 0) << 2)) : gatherWords(plane, indices)
}

/**
 * For each pixel, the nearest of `values` to where the flow takes it. A pixel is `scaleX` by `scaleY` of the flow's.
 * The result is -Infinity outside the picture, below `leastConfidence`, and where the 8-bit `otherPicture` there is more
 * than `largestDistance` from `picture` here. `scratch` holds two integers for each pixel of a row of whole vectors.
 */
export function warpAlongFlow(
  values: Sized<Floats>,
  width: i32,
  height: i32,
  vectors: Shorts,
  confidence: Sized<Bytes>,
  confidenceWidth: i32,
  confidenceHeight: i32,
  scaleX: f32,
  scaleY: f32,
  leastConfidence: i32,
  picture: Optional<Bytes>,
  otherPicture: Optional<Bytes>,
  largestDistance: i32,
  scratch: Ints,
  warped: Floats,
): void {
  const widths = i32x4.splat(width)
  const heights = i32x4.splat(height)
  let prepared = -1
  for (let y = 0; y < height; y++) {
    const flowRow = min(<i32>((<f32>y + 0.5) * scaleY), confidenceHeight - 1)
    // Several rows share one of the flow: the column that each pixel reads, or -1, and how many rows away.
    for (let x = 0; x < width && flowRow != prepared; x += 4) {
      const cells = rounded(f32x4.floor(f32x4.mul(f32x4.add(columnsFrom(x), f32x4.splat(0.5)), f32x4.splat(scaleX))))
      const indices = i32x4.add(i32x4.min_s(cells, i32x4.splat(confidenceWidth - 1)), i32x4.splat(flowRow * confidenceWidth))
      const steps = gatherWords(vectors, indices)
      const across = f32x4.mul(stepsAcross(steps), f32x4.splat(1 / (scaleX * <f32>FLOW_STEPS)))
      const isDoubted = i32x4.lt_s(gatherBytes(confidence, indices), i32x4.splat(leastConfidence))
      v128.store(scratch + (x << 3), v128.or(i32x4.add(rounded(columnsFrom(x)), rounded(across)), isDoubted))
      v128.store(scratch + (x << 3), rounded(f32x4.mul(stepsDown(steps), f32x4.splat(1 / (scaleY * <f32>FLOW_STEPS)))), 16)
    }
    prepared = flowRow
    const ownRow = i32x4.splat(y)
    for (let x = 0, at = <usize>(y * width) << 2; x < width; x += 4, at += 16) {
      const columns = v128.load(scratch + (x << 3))
      const rows = i32x4.add(v128.load(scratch + (x << 3), 16), ownRow)
      let isKnown = v128.and(i32x4.lt_u(columns, widths), i32x4.lt_u(rows, heights))
      const there = v128.and(i32x4.add(i32x4.mul(rows, widths), columns), isKnown)
      const isRun = !v128.any_true(v128.xor(i32x4.sub(there, i32x4(0, 1, 2, 3)), v128.shuffle<i32>(there, there, 0, 0, 0, 0)))
      if (picture) {
        const distances = colourDistances(v128.load(picture + at), wordsAt(otherPicture, there, isRun))
        isKnown = v128.andnot(isKnown, i32x4.gt_s(distances, i32x4.splat(largestDistance)))
      }
      v128.store(warped + at, v128.bitselect(wordsAt(values, there, isRun), f32x4.splat(-Infinity), isKnown))
    }
  }
}
