import { Guess, Stroke } from './shared/guess'
import { loadFloat, loadPixel, sumOfColours, wholeOf } from './shared/pixel'
import { Bytes, Floats, Ints, Pixels, Sized } from './shared/pointers'
import { project } from './shared/projection'

/** Pixels of the known surface that a ray looks back over. */
const PROBE_LENGTH: f32 = 6
/** The squared colour change along the probe that halves a ray's weight. */
const TOLERATED_CHANGE: f32 = 500
/** What a probe's missing pixel counts as, in the same unit. */
const UNKNOWN_CHANGE: f32 = 200
/** At this distance a ray's colour is halfway from the last pixel's to the probe's mean. */
const FORGETTING: f32 = 16
const LONGEST_DETOUR: f32 = 40
/** Not zero, so that a hole with only foreground round it still gets a colour. */
const IMPOSSIBLE: f32 = 0.0001
/** At the frame's edge, a surface that the frame cut off goes on in front of one that it hid. */
const CUT_OFF: f32 = 4
/** The share of its weight that a ray loses by crossing an opaque stroke. */
const BLOCKED: f32 = 0.97

/** The heaviest ray's weight is kept in a channel that is set only later. */
const HEAVIEST_RAY = Guess.TextureWeight

/** The pixel `steps` along the direction from (x, y), on the digital line that shares no pixel with its parallels. */
@inline
function stepX(x: i32, y: i32, directionX: f32, directionY: f32, steps: i32): i32 {
  if (abs(directionX) == 1) return x + steps * wholeOf(directionX)
  const slope = directionX * directionY
  return x + wholeOf(floor(slope * <f32>(y + steps * wholeOf(directionY))) - floor(slope * <f32>y))
}

/** Moves red, green and blue, and leaves the texture. */
@inline
function tinted(colour: v128, tint: v128, share: f32): v128 {
  return f32x4.add(colour, f32x4.mul(f32x4.sub(tint, colour), f32x4.replace_lane(f32x4.splat(share), 3, 0)))
}

/**
 * Carries the known surface along one direction into the holes. The direction's larger component is 1 or -1.
 * `starts` lists the hole pixels that touch known ones, `slots` gives each hole pixel's place in `sums`, a `Guess` each, and
 * `falloff` times `gain` is the weight at each whole distance. A change in disparity above `layerStep` is another surface.
 *
 * A ray weighs more the steadier the colour behind it, which continues lines and edges. It counts only where the
 * source camera could not have seen its surface, and it passes behind nearer things. Where `cover` is above 0 it meets
 * one of the `strokes`; it leaves with the colour of that stroke's far side, and counts for less.
 */
export function castRays(
  picture: Sized<Pixels>,
  deep: bool,
  texture: Bytes,
  disparity: Floats,
  width: i32,
  height: i32,
  sourceDisparity: Floats,
  sourceFromVirtual: Floats,
  layerStep: f32,
  starts: Ints,
  startCount: i32,
  directionX: f32,
  directionY: f32,
  falloff: Floats,
  gain: f32,
  slots: Ints,
  strokes: Floats,
  cover: Floats,
  sums: Floats,
): void {
  const stepLength = sqrt(directionX * directionX + directionY * directionY)
  const probeSteps = <i32>(PROBE_LENGTH / stepLength)
  const toLevels = f32x4.splat(deep ? 1.0 / 257.0 : 1.0)
  for (let start = 0; start < startCount; start++) {
    const first = load<i32>(starts + (<usize>start << 2))
    const startY = first / width
    const startX = first - startY * width
    let near = f32x4.splat(0)
    let total = f32x4.splat(0)
    let variation: f32 = 0
    let surface: f32 = 0
    let previous: f32 = 0
    let count = 0
    for (; count < probeSteps; count++) {
      const x = stepX(startX, startY, directionX, directionY, -1 - count)
      const y = stepX(startY, startX, directionY, directionX, -1 - count)
      if (<u32>x >= <u32>width || <u32>y >= <u32>height) break
      const value = loadFloat(disparity, y * width + x)
      if (value == -Infinity || (count > 0 && abs(value - previous) > layerStep)) break
      const colour = f32x4.replace_lane(
        f32x4.mul(loadPixel(picture, y * width + x, deep), toLevels),
        3,
        <f32>load<u8>(texture + y * width + x),
      )
      if (count == 0) {
        near = colour
        surface = value
      }
      const change = f32x4.sub(colour, near)
      variation += sumOfColours(f32x4.mul(change, change))
      total = f32x4.add(total, colour)
      previous = value
    }
    if (count == 0) continue

    const spread = (variation + <f32>(probeSteps - count + 1) * UNKNOWN_CHANGE) / <f32>probeSteps
    const trust = (gain * TOLERATED_CHANGE) / (TOLERATED_CHANGE + spread)
    const drift = f32x4.sub(f32x4.div(total, f32x4.splat(<f32>count)), near)
    // The stroke that the ray is in, and all those that it has crossed.
    let strokeColour = near
    let strokeCover: f32 = 0
    let crossedColour = near
    let crossedCover: f32 = 0
    let carried = surface
    // A surface that was seen to end does not start again outside the frame.
    let hasEnded = false
    let detour: f32 = 0
    for (let step = 0; detour <= LONGEST_DETOUR; step++) {
      const x = stepX(startX, startY, directionX, directionY, step)
      const y = stepX(startY, startX, directionY, directionX, step)
      if (<u32>x >= <u32>width || <u32>y >= <u32>height) break
      const value = loadFloat(disparity, y * width + x)
      if (value != -Infinity) {
        if (value < surface + layerStep) break
        detour += stepLength
        continue
      }
      const distance = <f32>(step + 1) * stepLength
      let weight = trust * loadFloat(falloff, wholeOf(floor(distance)))
      const seenAt = f32x4.nearest(project(sourceFromVirtual, <f32>x, <f32>y, surface))
      const sourceX = f32x4.extract_lane(seenAt, 0)
      const sourceY = f32x4.extract_lane(seenAt, 1)
      if (sourceX >= 0 && sourceY >= 0 && sourceX < <f32>width && sourceY < <f32>height) {
        const inFront = f32x4.extract_lane(seenAt, 2) - loadFloat(sourceDisparity, wholeOf(sourceY) * width + wholeOf(sourceX))
        if (inFront > layerStep) {
          weight *= IMPOSSIBLE
          hasEnded = true
        }
      } else {
        weight *= hasEnded ? IMPOSSIBLE : CUT_OFF
      }
      let colour = f32x4.add(near, f32x4.mul(drift, f32x4.splat(distance / (distance + FORGETTING))))
      const slot = load<i32>(slots + (<usize>(y * width + x) << 2))
      const coverHere = loadFloat(cover, slot)
      if (coverHere < 0.7 * strokeCover) {
        crossedCover += strokeCover * (1 - crossedCover)
        crossedColour = tinted(crossedColour, strokeColour, strokeCover / crossedCover)
      }
      strokeCover = coverHere
      if (crossedCover > 0) {
        colour = tinted(colour, crossedColour, crossedCover)
        weight *= 1 - BLOCKED * crossedCover
      }
      if (strokeCover > 0) {
        const stroke = strokes + <usize>slot * (4 * Stroke.Channels)
        strokeColour = v128.load(stroke)
        colour = tinted(colour, strokeColour, strokeCover)
        if (strokeCover > 0.5) carried = load<f32>(stroke, 4 * Stroke.Disparity)
      }
      const sum = sums + <usize>slot * (4 * Guess.Channels)
      v128.store(sum, f32x4.add(v128.load(sum), f32x4.mul(colour, f32x4.splat(weight))))
      store<f32>(sum, load<f32>(sum, 4 * Guess.Weight) + weight, 4 * Guess.Weight)
      if (weight > load<f32>(sum, 4 * HEAVIEST_RAY)) {
        store<f32>(sum, weight, 4 * HEAVIEST_RAY)
        store<f32>(sum, carried, 4 * Guess.Disparity)
        store<f32>(sum, distance, 4 * Guess.Distance)
      }
    }
  }
}
