// Finds where each row crosses a step in depth, and how blurred the picture is there.
import { crossingAt, Crossing } from './shared/crossings'
import { dotOfColours, loadFloat, loadPixel } from './shared/pixel'
import { Floats, Ints, Pixels, Sized } from './shared/pointers'

/** How far apart, along a row, crossings in neighbouring rows may be and still lie on one outline. */
const OUTLINE_SLANT = 4
/** How much of its measure a crossing hands to the next one along the outline. */
const MEMORY: f32 = 0.85
/** Colour is still fading while each pixel changes by this many levels, and by this share of the contrast. */
const LEAST_SLOPE: f32 = 1.5
const LEAST_SLOPE_SHARE: f32 = 0.04
const LEAST_CONTRAST: f32 = 6
/** Texture fades the right way for about this many pixels by chance. */
const CHANCE: f32 = 1.5

/** From the `count` indices of `findSteps`. Two steps that face each other share the pixels between them. Returns how many. */
export function listCrossings(disparity: Sized<Floats>, width: i32, steps: Ints, count: i32, crossings: Ints): i32 {
  let listed = 0
  for (let step = 0, behind = 0, previous = -1; step < count; step++) {
    const left = load<i32>(steps + (<usize>step << 2)), x = left % width
    if (x == width - 1) continue
    const crossing = crossingAt(crossings, listed)
    const outward = loadFloat(disparity, left) > loadFloat(disparity, left + 1) ? 1 : -1
    let onLeft = x + 1
    if (previous >= left - x) {
      const before = crossingAt(crossings, listed - 1)
      onLeft = before.outward == outward ? left - previous : (left - previous + 1) >> 1
      if (before.outward > 0) before.outside = onLeft
      else before.inside = onLeft
    }
    previous = left
    crossing.index = outward > 0 ? left : left + 1
    crossing.outward = outward
    crossing.inside = outward > 0 ? onLeft : width - 1 - x
    crossing.outside = outward > 0 ? width - 1 - x : onLeft
    crossing.above = crossing.cutTo = 0
    crossing.cutFrom = 1
    crossing.blur = crossing.blurAbove = crossing.countAbove = crossing.blurBelow = crossing.countBelow = 0
    const wanted = crossing.index - width
    while (behind < listed && crossingAt(crossings, behind).index < wanted - OUTLINE_SLANT) behind++
    for (let other = behind; other < listed && crossingAt(crossings, other).index <= wanted + OUTLINE_SLANT; other++)
      if (crossingAt(crossings, other).outward == outward) crossing.above = changetype<i32>(crossingAt(crossings, other))
    listed++
  }
  return listed
}

@inline
function fadingLength(picture: usize, deep: bool, crossing: Crossing, grow: i32, reach: i32): i32 {
  const index = crossing.index, outward = crossing.outward, level: f32 = deep ? 257 : 1
  if (crossing.inside < 2) return 0
  const across = f32x4.sub(loadPixel(picture, index - outward * min(grow + 1, crossing.inside - 1), deep), loadPixel(picture, index + outward, deep))
  const contrast = sqrt(dotOfColours(across, across))
  if (contrast < LEAST_CONTRAST * level) return 0
  const least = contrast * max(LEAST_SLOPE * level, LEAST_SLOPE_SHARE * contrast)
  let k = 0
  for (let colour = loadPixel(picture, index - outward, deep); k < min(reach, crossing.outside - 2); k++) {
    const next = loadPixel(picture, index + outward * k, deep)
    if (dotOfColours(f32x4.sub(colour, next), across) < least) break
    colour = next
  }
  return k
}

/** How far beyond each step, up to `reach`, the colour goes on fading from the object's: a mean along the outline. */
export function measureBlur(picture: Pixels, deep: bool, crossings: Ints, count: i32, grow: i32, reach: i32): void {
  for (let number = 0; number < count; number++) {
    const crossing = crossingAt(crossings, number)
    crossing.blur = <f32>fadingLength(picture, deep, crossing, grow, reach)
    if (!crossing.above) continue
    const above = changetype<Crossing>(crossing.above)
    crossing.blurAbove = MEMORY * (above.blurAbove + above.blur)
    crossing.countAbove = MEMORY * (above.countAbove + 1)
  }
  for (let number = count - 1; number >= 0; number--) {
    const crossing = crossingAt(crossings, number)
    if (crossing.above) {
      const above = changetype<Crossing>(crossing.above)
      above.blurBelow = MEMORY * (crossing.blurBelow + crossing.blur)
      above.countBelow = MEMORY * (crossing.countBelow + 1)
    }
    // One more in the divisor keeps a short outline, with little evidence, sharp.
    const mean = (crossing.blur + crossing.blurAbove + crossing.blurBelow) / (2 + crossing.countAbove + crossing.countBelow)
    crossing.blur = max<f32>(mean - CHANCE, 0)
  }
}
