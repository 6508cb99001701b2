// The two steps that calm the random walk's copied patches.
import { findByte } from './bytes'
import { planeAt } from './shared/patch-field'
import { loadPixel, storePixel, sumOfColours } from './shared/pixel'
import { HOLE, INVENTED } from './shared/pixel-state'
import { Bytes, Pixels, Sized, Table } from './shared/pointers'

/**
 * Averages each hole pixel of `guess` with the frames that also have a hole there, each counting less the more it
 * differs, and not at all from `limit`. `guesses` and `states` have a plane for each of those frames.
 */
export function steadyHoles(
  guess: Pixels,
  deep: bool,
  state: Bytes,
  count: i32,
  guesses: Table<Pixels>,
  states: Table<Bytes>,
  frames: i32,
  limit: f32,
  steady: Pixels,
): void {
  for (let index = findByte(state, 0, count, HOLE, true); index < count; index = findByte(state, index + 1, count, HOLE, true)) {
    const own = loadPixel(guess, index, deep)
    let sum = f32x4.splat(0)
    let weights: f32 = 1
    for (let frame = 0; frame < frames; frame++) {
      if (load<u8>(planeAt(states, frame) + index) != HOLE) continue
      const difference = f32x4.sub(loadPixel(planeAt(guesses, frame), index, deep), own)
      const weight = max<f32>(1 - sumOfColours(f32x4.abs(difference)) / limit, 0)
      weights += weight
      sum = f32x4.add(sum, f32x4.mul(difference, f32x4.splat(weight)))
    }
    storePixel(steady, index, f32x4.add(own, f32x4.div(sum, f32x4.splat(weights))), deep)
  }
}

/**
 * Takes each invented pixel `amount` of the way to `guess` plus its detail: what is left of their difference without
 * its mean over the invented pixels within `radius`, scaled by the square of their share there.
 */
export function blendTowardsGuess(
  copied: Sized<Pixels>,
  guess: Pixels,
  deep: bool,
  state: Bytes,
  width: i32,
  height: i32,
  radius: i32,
  amount: f32,
  blended: Pixels,
): void {
  const count = width * height
  for (let index = findByte(state, 0, count, INVENTED, true); index < count; index = findByte(state, index + 1, count, INVENTED, true)) {
    const y = index / width, x = index - y * width
    const left = max(x - radius, 0), right = min(x + radius, width - 1)
    const top = max(y - radius, 0), bottom = min(y + radius, height - 1)
    let sum = f32x4.splat(0)
    let holes = 0
    for (let row = top; row <= bottom; row++) {
      for (let at = row * width + left; at <= row * width + right; at++) {
        if (load<u8>(state + at) != INVENTED) continue
        holes++
        sum = f32x4.add(sum, f32x4.sub(loadPixel(copied, at, deep), loadPixel(guess, at, deep)))
      }
    }
    const own = loadPixel(copied, index, deep)
    const difference = f32x4.sub(own, loadPixel(guess, index, deep))
    const share = <f32>holes / <f32>((right - left + 1) * (bottom - top + 1))
    const detail = f32x4.mul(f32x4.sub(difference, f32x4.div(sum, f32x4.splat(<f32>holes))), f32x4.splat(share * share))
    storePixel(blended, index, f32x4.add(own, f32x4.mul(f32x4.sub(detail, difference), f32x4.splat(amount))), deep)
  }
}
