// Paints holes from the matches that texture.ts found.
import { Guess } from './shared/guess'
import { loadFloat, loadPixel, storePixel, sumOfColours } from './shared/pixel'
import { Floats, Ints, Pixels, Sized, Uints } from './shared/pointers'
import { Patch, weightAt } from './shared/squares'

const PATCH_BYTES = 4 * Patch.Words
/** A patch with less known background than this says too little to be judged. */
const LEAST_KNOWN_SHARE: f32 = 0.15
/** A continued edge at least this opaque counts as known. */
const SURE_EDGE: f32 = 0.5
/** Squared levels a pixel, left after the shift, at which a match counts half. */
const POOR_FIT: f32 = 1200

/**
 * Adds each match to the sums of the hole pixels that its patch covers, heavier towards its middle, and shifted by
 * its mean difference from the picture. A sum is red, green, blue in 8-bit levels, and the weight.
 *
 * With a positive `largestMisfit` a match is judged on the known pixels, and on those that a continued edge covers. It
 * counts for nothing once it leaves that share of their variance unexplained.
 */
export function voteSquares(
  picture: Sized<Pixels>,
  deep: bool,
  disparity: Floats,
  width: i32,
  patches: Ints,
  count: i32,
  side: i32,
  largestMisfit: f32,
  slots: Ints,
  edgeCover: Floats,
  sums: Floats,
): void {
  const toLevels = f32x4.splat(deep ? 1.0 / 257.0 : 1.0)
  const zero = f32x4.splat(0)
  const isJudged = largestMisfit > 0
  for (let patch = patches; patch < patches + <usize>count * PATCH_BYTES; patch += PATCH_BYTES) {
    if (load<i32>(patch, 4 * Patch.MatchLeft) < 0) continue
    const corner = load<i32>(patch, 4 * Patch.Top) * width + load<i32>(patch, 4 * Patch.Left)
    const offset = load<i32>(patch, 4 * Patch.MatchTop) * width + load<i32>(patch, 4 * Patch.MatchLeft) - corner
    let shift = zero
    let misfit = zero
    let mean = zero
    let energy = zero
    let samples: f32 = 1e-3
    for (let row = 0; row < side; row++) {
      for (let index = corner + row * width + (row & 1), end = corner + row * width + side; index < end; index += 2) {
        const weight = weightAt(disparity, index, load<f32>(patch, 4 * Patch.Nearest), 2)
        if (weight == 0) continue
        if (isJudged && weight == 1 && loadFloat(edgeCover, load<i32>(slots + (<usize>index << 2))) < SURE_EDGE) continue
        const own = f32x4.mul(loadPixel(picture, index, deep), toLevels)
        const difference = f32x4.sub(own, f32x4.mul(loadPixel(picture, index + offset, deep), toLevels))
        shift = f32x4.add(shift, difference)
        misfit = f32x4.add(misfit, f32x4.mul(difference, difference))
        mean = f32x4.add(mean, own)
        energy = f32x4.add(energy, f32x4.mul(own, own))
        samples++
      }
    }
    shift = f32x4.div(shift, f32x4.splat(samples))
    let trust: f32
    if (isJudged) {
      if (samples < <f32>(side * side) * LEAST_KNOWN_SHARE / 2) continue
      const unexplained = sumOfColours(misfit) / samples
      const variance = (sumOfColours(energy) - sumOfColours(f32x4.mul(mean, mean)) / samples) / samples
      trust = 1 - unexplained / (largestMisfit * variance + 1e-3)
      if (trust <= 0) continue
    } else {
      const unexplained = (sumOfColours(misfit) - sumOfColours(f32x4.mul(shift, shift)) * samples) / samples
      trust = 1 / (1 + (unexplained * unexplained) / (POOR_FIT * POOR_FIT))
    }
    for (let row = 0; row < side; row++) {
      const down = <f32>min(2 * row + 1, 2 * (side - row) - 1) / <f32>(side * side)
      for (let column = 0; column < side; column++) {
        const index = corner + row * width + column
        if (loadFloat(disparity, index) != -Infinity) continue
        const tent = down * <f32>min(2 * column + 1, 2 * (side - column) - 1)
        // Squared, so that one match prevails at each pixel and the overlap does not average the texture away.
        const weight = isJudged ? tent : tent * tent
        const colour = f32x4.add(f32x4.mul(loadPixel(picture, index + offset, deep), toLevels), shift)
        const sum = sums + (<usize>load<i32>(slots + (<usize>index << 2)) << 4)
        const vote = f32x4.mul(f32x4.replace_lane(colour, 3, 1), f32x4.splat(weight * trust))
        v128.store(sum, f32x4.add(v128.load(sum), vote))
      }
    }
  }
}

/**
 * Moves each hole's `Guess` of colour `share` times its `TextureWeight` of the way to the mean of its votes, and less
 * where they weigh little against `doubt`. It paints the result in the picture, and in the draft, whose alpha becomes
 * the guess's `Texture`.
 */
export function paintVotes(
  holes: Ints,
  count: i32,
  guesses: Floats,
  sums: Floats,
  share: f32,
  doubt: f32,
  picture: Pixels,
  deep: bool,
  draft: Uints,
): void {
  for (let slot: usize = 0; slot < <usize>count; slot++) {
    const at = guesses + slot * (4 * Guess.Channels)
    const guess = v128.load(at)
    const sum = v128.load(sums + (slot << 4))
    const weight = f32x4.extract_lane(sum, 3)
    const pull = f32x4.replace_lane(f32x4.sub(sum, f32x4.mul(guess, f32x4.splat(weight))), 3, 0)
    const colour = f32x4.add(guess, f32x4.mul(pull, f32x4.splat((share * load<f32>(at, 4 * Guess.TextureWeight)) / (weight + doubt))))
    const index = load<i32>(holes + (slot << 2))
    v128.store(at, colour)
    storePixel(draft, index, colour, false)
    storePixel(picture, index, f32x4.mul(f32x4.replace_lane(colour, 3, 255), f32x4.splat(deep ? 257 : 1)), deep)
  }
}
