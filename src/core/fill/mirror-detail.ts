// The texture likeliest in a hole is the one beside it. Reflected about the hole's far side it joins without a seam, keeps
// its grain over any width, and takes no random choice that could flicker. Only its detail is taken; the colour stays.
import type { BytePlane } from '../base/picture/plane'
import type { WarpedView } from '../base/picture/view'
import { allocate, cloneArray } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'
import { Guess, type Continuation } from '../vision/continue-background'
import { toleranceOf, type Visibility } from '../vision/visibility'

/** The share for `blurHoles`, which reaches about five pixels. What it removes is the detail. */
const BLUR = 0.8
/** How far the reflected surface may lie from the guessed one, in surface tolerances. */
const SAME_SURFACE = 2

/** For each hole pixel. */
export interface Reflection {
  /** The pixel reflected there, or -1. */
  readonly sources: Int32Array
  /** How well it suited the place, from 0 to 1. */
  readonly fits: Float32Array
}

/** Adds `share` of the detail to the guesses that take texture. Nothing is reflected from where `texture` is 0. */
export function mirrorDetail(
  view: WarpedView,
  texture: BytePlane,
  guess: Continuation,
  visibility: Visibility,
  share: number,
): Reflection {
  const { picture, disparity } = view
  const { holes, slots, values: guesses, edgeCover } = guess
  const count = holes.length
  const [axes, mirrored] = [allocate(Float32Array, 4 * count), allocate(Float32Array, 4 * count)]
  const [shares, fits] = [allocate(Float32Array, count), allocate(Float32Array, count)]
  const sources = allocate(Int32Array, count)
  const blur = (values: Float32Array, shareAt: (slot: number) => number): void => {
    for (let slot = 0; slot < count; slot++) shares[slot] = shareAt(slot)
    kernels.blurHoles({ holes, count, disparity, slots, shares, values, stride: 4 })
  }
  const whereTextured = (slot: number): number => (guesses[slot * Guess.Channels + Guess.TextureWeight] > 0 ? BLUR : 0)

  kernels.findMirrorAxes({ holes, count, disparity, axes })
  // Evens out a ragged rim.
  blur(axes, whereTextured)
  const tolerance = SAME_SURFACE * toleranceOf(visibility)
  kernels.fetchMirrored({
    holes,
    count,
    picture,
    disparity,
    texture,
    slots,
    guesses,
    axes,
    tolerance,
    mirrored,
    sources,
  })
  const broad = cloneArray(mirrored)
  blur(broad, (slot) => (sources[slot] < 0 ? 0 : BLUR * (1 - edgeCover[slot])))
  // Spread, so that the outline of a region of another colour is refused with it, and leaves no ghost.
  const mismatches = allocate(Float32Array, 4 * count)
  kernels.measureMirrorMismatch({ count, broad, guesses, mismatches })
  blur(mismatches, whereTextured)
  kernels.addMirroredDetail({ count, mirrored, broad, mismatches, share, guesses, fits })
  return { sources, fits }
}
