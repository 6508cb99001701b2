// What the synthesis of a pair does between the search and the vote of patch-match.ts.
import { TARGET_PATCH } from './shared/features'
import { CENTRE_BITS, FRAME_SHIFT, Field, Pairs, matchAt, planeAt } from './shared/patch-field'
import { mateOf, usableMateOf } from './shared/patch-pairs'
import { loadFloat, loadPixel, storeFloat, storePixel } from './shared/pixel'
import { Floats, Ints, Pixels } from './shared/pointers'

/**
 * Gives the mate of each target patch of the first eye the mate of its match, so that the pair votes in both eyes.
 * `shifts`, a plane of the second eye, gets how far right of that match the same point lies.
 */
export function matchMates(field: Field, shifts: Floats): void {
  const pairs = changetype<Pairs>(field.pairs)
  for (let centre = 0; centre < field.width * field.height; centre++) {
    const match = matchAt(planeAt(field.matches, 0), centre)
    if (match < 0 || mateOf(pairs.mates, centre) < 0) continue
    const mate = mateOf(pairs.mates, centre) & CENTRE_BITS
    if (load<u8>(planeAt(field.roles, 1) + <usize>mate) == TARGET_PATCH) continue
    store<i32>(planeAt(field.matches, 1) + (<usize>mate << 2), usableMateOf(field, match))
    storeFloat(planeAt(field.distances, 1), mate, loadFloat(planeAt(field.distances, 0), centre))
    const fraction = loadFloat(planeAt(pairs.sourceFractions, match >> FRAME_SHIFT), match & CENTRE_BITS)
    storeFloat(shifts, mate, fraction - loadFloat(planeAt(pairs.fractions, 0), centre))
  }
}

/** Each listed pixel that has a winner takes its voted colour, drawn by `pull` towards `guide`. */
export function layVotedColours(
  pixels: Ints,
  count: i32,
  colours: Pixels,
  winners: Ints,
  guide: Pixels,
  pull: f32,
  picture: Pixels,
  deep: bool,
): void {
  for (let pixel = 0; pixel < count; pixel++) {
    if (matchAt(winners, pixel) < 0) continue
    const index = matchAt(pixels, pixel)
    const voted = loadPixel(colours, pixel, deep)
    storePixel(picture, index, f32x4.add(voted, f32x4.mul(f32x4.sub(loadPixel(guide, index, deep), voted), f32x4.splat(pull))), deep)
  }
}
