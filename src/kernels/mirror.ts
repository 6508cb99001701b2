// Reflects the background beside a hole into it. Hole pixels are listed in `holes`; `mirrored`, `broad` and `axes` hold
// four floats for each.
import { Guess } from './shared/guess'
import { loadFloat, loadPixel, storeFloat, sumOfColours, wholeOf } from './shared/pixel'
import { Bytes, Floats, Ints, Pixels, Sized } from './shared/pointers'

/** The axis lies this far inside the background, whose last pixels may be stained by the foreground. */
const MARGIN: f32 = 1.5
/** Pixels this close to an outline are mixed with what is beyond it, and would draw its ghost. */
const CLEARANCE = 2
/** Columns a row. An axis this slanted shears the texture, and counts half. */
const SLANT: f32 = 0.8
/** Squared levels, over three channels, between the reflection's broad colour and the guess, at which it counts half. */
const OTHER_COLOUR: f32 = 6000
/** In the same unit. Stronger detail is compressed, since it is more likely an object than a texture. */
const STRONG_DETAIL: f32 = 6000
/** Pixels. The guess has the detail of the hole's rim already. */
const FADE_IN: f32 = 3

/** Sets each hole pixel's first float to the column of its row's farther end. */
export function findMirrorAxes(holes: Ints, count: i32, disparity: Sized<Floats>, width: i32, axes: Floats): void {
  for (let slot = 0; slot < count; ) {
    const start = load<i32>(holes + (<usize>slot << 2))
    const x = start % width
    let length = 1
    while (x + length < width && loadFloat(disparity, start + length) == -Infinity) length++
    const left: f32 = x > 0 ? loadFloat(disparity, start - 1) : Infinity
    const right: f32 = x + length < width ? loadFloat(disparity, start + length) : Infinity
    const axis = f32x4(left < right ? <f32>x - MARGIN : <f32>(x + length - 1) + MARGIN, 0, 0, 0)
    for (const end = slot + length; slot < end; slot++) v128.store(axes + (<usize>slot << 4), axis)
  }
}

/**
 * Fetches each textured hole pixel's reflection, as red, green, blue and a weight. It counts only if it has texture
 * and, like those round it, lies within `tolerance` of the guessed disparity. `sources` gets its index, or -1.
 */
export function fetchMirrored(
  holes: Ints,
  count: i32,
  picture: Sized<Pixels>,
  deep: bool,
  width: i32,
  height: i32,
  disparity: Floats,
  texture: Bytes,
  slots: Ints,
  guesses: Floats,
  axes: Floats,
  tolerance: f32,
  mirrored: Floats,
  sources: Ints,
): void {
  const toLevels = f32x4.splat(deep ? 1.0 / 257.0 : 1.0)
  for (let slot = 0; slot < count; slot++) {
    store<i32>(sources + (<usize>slot << 2), -1)
    v128.store(mirrored + (<usize>slot << 4), f32x4.splat(0))
    if (loadFloat(guesses, slot * Guess.Channels + Guess.TextureWeight) == 0) continue
    const index = load<i32>(holes + (<usize>slot << 2))
    const x = index % width
    const axis = loadFloat(axes, 4 * slot)
    const column = wholeOf(nearest(axis * 2)) - x
    if (column < CLEARANCE || column >= width - CLEARANCE) continue
    const from = index + column - x
    const surface = loadFloat(guesses, slot * Guess.Channels + Guess.Disparity)
    const above = from >= CLEARANCE * width ? from - CLEARANCE * width : from
    const below = from < (height - CLEARANCE) * width ? from + CLEARANCE * width : from
    const around = f32x4(
      loadFloat(disparity, from - CLEARANCE),
      loadFloat(disparity, from + CLEARANCE),
      loadFloat(disparity, above),
      loadFloat(disparity, below),
    )
    if (v128.any_true(f32x4.gt(f32x4.abs(f32x4.sub(around, f32x4.splat(surface))), f32x4.splat(tolerance)))) continue
    if (abs(loadFloat(disparity, from) - surface) > tolerance || load<u8>(texture + from) == 0) continue
    let other = index + width
    if (other >= width * height || loadFloat(disparity, other) != -Infinity) other = index - width
    if (other < 0 || loadFloat(disparity, other) != -Infinity) continue
    const slant = (loadFloat(axes, 4 * load<i32>(slots + (<usize>other << 2))) - axis) / SLANT
    if (abs(slant) > 2) continue
    const colour = f32x4.mul(loadPixel(picture, from, deep), toLevels)
    v128.store(mirrored + (<usize>slot << 4), f32x4.replace_lane(colour, 3, 1 / (1 + slant * slant * slant * slant)))
    store<i32>(sources + (<usize>slot << 2), from)
  }
}

/** Sets the first of four floats to how far the blurred reflection `broad` is from the guess: 1 where it should count half. */
export function measureMirrorMismatch(count: i32, broad: Floats, guesses: Floats, mismatches: Floats): void {
  for (let slot = 0; slot < count; slot++) {
    const blurred = v128.load(broad + (<usize>slot << 4))
    const gap = f32x4.sub(blurred, v128.load(guesses + <usize>slot * (4 * Guess.Channels)))
    const mismatch: f32 = f32x4.extract_lane(blurred, 3) > 0 ? sumOfColours(f32x4.mul(gap, gap)) / OTHER_COLOUR : 1
    v128.store(mismatches + (<usize>slot << 4), f32x4(mismatch, 0, 0, 0))
  }
}

/** Adds `share` of what `mirrored` has over its blurred copy `broad` to the guesses. `fits` gets how well it suited, 0 to 1. */
export function addMirroredDetail(count: i32, mirrored: Floats, broad: Floats, mismatches: Floats, share: f32, guesses: Floats, fits: Floats): void {
  for (let slot = 0; slot < count; slot++) {
    const at = guesses + <usize>slot * (4 * Guess.Channels)
    const guess = v128.load(at)
    const reflection = v128.load(mirrored + (<usize>slot << 4))
    const blurred = v128.load(broad + (<usize>slot << 4))
    const mismatch = loadFloat(mismatches, 4 * slot)
    const fit = f32x4.extract_lane(reflection, 3) / (1 + mismatch * mismatch * mismatch)
    const detail = f32x4.replace_lane(f32x4.sub(reflection, blurred), 3, 0)
    const wanted = share * load<f32>(at, 4 * Guess.TextureWeight) * min<f32>(load<f32>(at, 4 * Guess.Distance) / FADE_IN, 1)
    const gain = (fit * wanted) / sqrt<f32>(1 + sumOfColours(f32x4.mul(detail, detail)) / STRONG_DETAIL)
    v128.store(at, f32x4.add(guess, f32x4.mul(detail, f32x4.splat(gain))))
    storeFloat(fits, slot, fit)
  }
}
