// Wexler, Shechtman and Irani 2007: from coarse to fine, match every patch that touches a hole, vote, and repeat.
import { marchIntoHoles, paintMarch } from '../../../vision/completion/fast-marching'
import { halveHoled, type HoledFrame } from '../../../vision/patches/holed-pyramid'
import {
  NO_PLACE,
  PatchField,
  firstSourceIn,
  frameOfPlace,
  indexOfPlace,
  type PatchShape,
  type PatchVolume,
} from '../../../vision/patches/patch-match'
import { similarityWeights, vote, voteInPlace, type Votes } from '../../../vision/patches/voting'
import { rolesAroundHoles } from '../../../vision/patches/patch-roles'
import { labOf, type LabPicture } from '../../../base/picture/lab'
import type { BytePlane, FloatPlane, Picture } from '../../../base/picture/plane'
import { indicesOf } from '../../../base/picture/runs'
import { PixelState, type WarpedView } from '../../../base/picture/view'
import { allocateFrom, scoped } from '../../../base/runtime/heap'
import type { WexlerOptions } from './options'

interface Holes {
  /** In scan order. */
  readonly pixels: Int32Array
  /** How far each is from anything real. */
  readonly insets: Float32Array
}

/** One frame's holes and what fills them. The winners' frames count from the window's first. */
export interface HoleFill extends Holes, Votes {
  readonly disparities: Float32Array
}

interface Level {
  readonly field: PatchField
  readonly holes: readonly Holes[]
}

/** The paper's γ: a patch counts this many times less for each pixel that it lies inside the hole. */
const INSET_FALLOFF = 1.3
/** Weights would underflow beyond this. */
const DEEPEST_INSET = 60
const GUESS_RADIUS = 2
const SEARCH_RADIUS = 64
const MEAN_SHIFTS = 3
/** In patch widths: a level with a shorter side has too little to copy from. */
const SMALLEST_LEVEL = 6

/** Empty if the frames have no whole patch to copy from. */
export function completeWindow(views: readonly WarpedView[], options: WexlerOptions): HoleFill[] {
  const shape = { radius: options.patchRadius, reach: views.length > 1 ? options.patchReach : 0 }
  const frames = views.map(({ picture, state }: WarpedView): HoledFrame => ({ pixels: labOf(picture), state }))
  const level = solveLevel(frames, shape, options.iterations)
  if (!level) return []
  const pictures = views.map(({ picture }: WarpedView): Picture => picture)
  const voterSets = [{ matches: level.field.matches, weights: weightsOf(level) }]
  const voting = { field: level.field, voterSets, pictures, meanShifts: MEAN_SHIFTS }
  return level.holes.map((holes: Holes, frame: number): HoleFill => {
    const votes = vote(voting, frame, holes.pixels)
    const disparities = Array.from(
      votes.winners,
      (place: number): number => views[frameOfPlace(place)].disparity.data[indexOfPlace(place)],
    )
    return { ...holes, ...votes, disparities: allocateFrom(Float32Array, disparities) }
  })
}

/** Leaves the last vote to the caller. */
function solveLevel(frames: readonly HoledFrame[], shape: PatchShape, iterations: number): Level | undefined {
  const volume = volumeOf(frames, shape)
  if (firstSourceIn(volume) === NO_PLACE) return undefined
  const level = { field: new PatchField(volume, volume, shape), holes: frames.map(guessHoles) }
  const pixels = level.holes.map((holes: Holes): Int32Array => holes.pixels)
  const repaint = (): void => scoped((): void => voteInPlace(level.field, weightsOf(level), pixels))
  if (needsCoarser(level)) {
    scoped((): void => {
      const coarse = solveLevel(frames.map(halveHoled), shape, 2 * iterations)
      if (coarse) level.field.inherit(coarse.field)
    })
    repaint()
  }
  for (let iteration = 0; iteration < iterations; iteration++) {
    if (iteration > 0) repaint()
    level.field.sweep(SEARCH_RADIUS)
  }
  return level
}

function volumeOf(frames: readonly HoledFrame[], { radius, reach }: PatchShape): PatchVolume {
  const states = frames.map(({ state }: HoledFrame): BytePlane => state)
  return {
    frames: frames.map(({ pixels }: HoledFrame): LabPicture => pixels),
    roles: states.map((_: BytePlane, frame: number): BytePlane =>
      rolesAroundHoles(states.slice(Math.max(frame - reach, 0), frame + reach + 1), radius),
    ),
  }
}

/** Paints a smooth first guess, which stands wherever no coarser level has a better one. */
function guessHoles({ pixels, state }: HoledFrame): Holes {
  return scoped((): Holes => {
    const march = marchIntoHoles(state, GUESS_RADIUS)
    paintMarch(march, pixels)
    const holes = indicesOf(state, PixelState.Hole)
    const insets = holes.map((index: number): number => Math.min(march.times.data[index], DEEPEST_INSET))
    return { pixels: allocateFrom(Int32Array, holes), insets: allocateFrom(Float32Array, insets) }
  })
}

/** Structure carries only about a patch's width into a hole. */
function needsCoarser({ field, holes }: Level): boolean {
  const side = 2 * field.shape.radius + 1
  const { width, height } = field.target.frames[0]
  const isDeep = ({ insets }: Holes): boolean => insets.some((inset: number): boolean => inset > side)
  return Math.min(width, height) >= 2 * SMALLEST_LEVEL * side && holes.some(isDeep)
}

function weightsOf({ field, holes }: Level): FloatPlane[] {
  const weights = similarityWeights(field)
  const rate = Math.log(INSET_FALLOFF)
  for (const [frame, { pixels, insets }] of holes.entries()) {
    for (let at = 0; at < pixels.length; at++) weights[frame].data[pixels[at]] *= Math.exp(-rate * insets[at])
  }
  return weights
}
