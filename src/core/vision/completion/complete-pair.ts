// Mu, Wang, Du and Hu, "Stereoscopic image completion and depth recovery", 2014, from coarse to fine.
import type { Matrix4 } from '../../base/geometry/matrix4'
import { labOf } from '../../base/picture/lab'
import type { BytePlane, FloatPlane, Picture } from '../../base/picture/plane'
import type { SourceView } from '../../base/picture/view'
import { scoped } from '../../base/runtime/heap'
import { firstSourceIn, NO_PLACE } from '../patches/patch-match'
import { vote, type Votes } from '../patches/voting'
import { halveEye, type LevelEye } from '../patches/stereo/level'
import type { CompletionOptions } from '../patches/stereo/options'
import { PairField, volumeOf } from '../patches/stereo/pair-field'

/** Its holes hold a first guess. */
export interface HoledEye extends SourceView, Pick<LevelEye, 'holes' | 'barred'> {
  /** How rough each pixel's surface is. It is matched beside the colour, or smooth patches would win everywhere. */
  readonly texture: BytePlane
}

export interface EyeCompletion extends Votes {
  /** The hole pixels that the votes are for. */
  readonly pixels: Int32Array
}

export interface Completion extends CompletionOptions {
  /** A `horizontalShift`. With one eye it is not used. */
  readonly secondFromFirst: Matrix4
  /** Searches less, for a preview. */
  readonly isDraft: boolean
}

/** At the picture's own size, at half of it, and at all smaller ones. */
const SWEEPS = { final: [2, 4, 6], draft: [0, 1, 2] }
const MEAN_SHIFTS = 2
const SEARCH_RADII = { final: [4, 32, 256], draft: [4, 4, 64] }
/** In patch widths: a level with a shorter side has too little to copy from. */
const SMALLEST_LEVEL = 4

/** Writes the disparity of each eye's holes and returns their colours; nothing if there is no whole patch to copy. */
export function completePair(eyes: readonly HoledEye[], completion: Completion): EyeCompletion[] {
  return scoped((): EyeCompletion[] => {
    const finest = eyes.map(({ picture, texture, ...eye }: HoledEye): LevelEye => ({
      ...eye,
      pixels: labOf(picture, texture),
    }))
    const pair = solveLevel(finest, 0, completion)
    if (!pair) return []
    const weights = pair.weights()
    pair.voteDisparities(weights)
    const pictures = eyes.map(({ picture }: HoledEye): Picture => picture)
    const voterSets = [{ matches: pair.field.matches, weights }]
    const voting = { field: pair.field, voterSets, pictures, meanShifts: completion.isDraft ? 0 : MEAN_SHIFTS }
    return pair.holes.map((pixels: Int32Array, eye: number): EyeCompletion => ({
      pixels,
      ...vote(voting, eye, pixels),
    }))
  })
}

/** One level's nearest-neighbour field, over both eyes. Leaves the last vote to the caller. */
function solveLevel(eyes: readonly LevelEye[], level: number, completion: Completion): PairField | undefined {
  const volume = volumeOf(eyes, completion.patchRadius)
  if (firstSourceIn(volume) === NO_PLACE) return undefined
  const pair = new PairField(eyes, volume, completion.secondFromFirst, 2 ** -level, completion)
  const inherits = scoped((): boolean => {
    const coarse = needsCoarser(pair) ? solveLevel(eyes.map(halveEye), level + 1, completion) : undefined
    coarse?.voteDisparities(coarse.weights())
    if (coarse) pair.inherit(coarse)
    return coarse !== undefined
  })
  const kind = inherits ? Math.min(level, 2) : 2
  const quality = completion.isDraft ? 'draft' : 'final'
  const planned = SWEEPS[quality][kind]
  for (let sweep = 0; sweep < planned; sweep++) {
    if (sweep > 0 || inherits) {
      scoped((): void => {
        const weights: FloatPlane[] = pair.weights()
        pair.voteColours(weights)
        pair.voteDisparities(weights)
      })
    }
    pair.sweep(SEARCH_RADII[quality][kind])
  }
  return pair
}

/** Structure carries only about half a patch into a hole. */
function needsCoarser({ field, holes, order }: PairField): boolean {
  const { radius } = field.shape
  const { width, height }: BytePlane = field.target.roles[0]
  const isDeep = (pixels: Int32Array, eye: number): boolean =>
    pixels.some((index: number): boolean => order.insets[eye].data[index] > radius)
  return Math.min(width, height) >= 2 * SMALLEST_LEVEL * (2 * radius + 1) && holes.some(isDeep)
}
