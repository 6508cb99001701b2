// Wexler, Shechtman and Irani, "Space-time completion of video", 2007: a pixel is what the matches of all the patches
// over it say it is.
import { VOTE_BYTES } from '../../../kernels/generated/constants'
import { PatchRole } from './patch-roles'
import {
  createPicture,
  createPlane,
  type BytePlane,
  type FloatPlane,
  type Picture,
  type Plane,
} from '../../base/picture/plane'
import { indicesOf } from '../../base/picture/runs'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { allocate, allocateFrom, scoped } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import { structs, tableOf } from '../../base/runtime/structs'
import { NO_PLACE, type PatchField } from './patch-match'

/** In the order of the pixels voted on. */
export interface Votes {
  /** One row, at the depth of the pictures voted from. */
  readonly colours: Picture
  /** The source pixel that counted most. `NO_PLACE`, and no colour, if no patch over the pixel has a match. */
  readonly winners: Int32Array
}

/** Patches that vote, with a plane for each target frame in each list. */
export interface VotingPatches {
  readonly matches: readonly Plane<Int32Array>[]
  /** Positive for each patch that has a match. */
  readonly weights: readonly FloatPlane[]
  /** How far right of its match each patch is read, where that is not on whole pixels. */
  readonly shifts?: readonly FloatPlane[]
}

export interface PatchVoting {
  readonly field: PatchField
  readonly voterSets: readonly VotingPatches[]
  /** What to vote from, a plane for each source frame: the pictures themselves or any four bytes a pixel. */
  readonly pictures: readonly (Picture | Plane<Uint32Array>)[]
  /** Steps of mean shift. 0 takes the mean, which is smooth; 3 finds the commonest colour, which is sharp. */
  readonly meanShifts: number
  /** The deviation, in pixels, of a patch's weight about its centre. Without it, a patch counts alike everywhere. */
  readonly spread?: number
}

/** Keeps a weight far above the least float, whatever it is then multiplied by. */
const LARGEST_EXPONENT = 20

/** Votes on the listed pixels of one target frame. */
export function vote(voting: PatchVoting, frame: number, pixels: Int32Array): Votes {
  const { field, voterSets, pictures, meanShifts, spread = Infinity } = voting
  const { radius, reach } = field.shape
  throwIfCancelled()
  return scoped((): Votes => {
    const deep = pictures[0].data.BYTES_PER_ELEMENT === 2
    const colours = createPicture({ width: pixels.length, height: 1 }, deep ? 16 : 8)
    const winners = allocate(Int32Array, pixels.length)
    const scratch = allocate(Uint8Array, voterSets.length * (2 * radius + 1) ** 2 * (2 * reach + 1) * VOTE_BYTES)
    const voters = voterSets.map(({ matches, weights, shifts }) =>
      structs.VotingPatches({
        matches: tableOf(matches),
        weights: tableOf(weights),
        shifts: shifts && tableOf(shifts),
      }),
    )
    const window = Array.from({ length: radius + 1 }, (_: unknown, away: number): number =>
      Math.exp(-((away / spread) ** 2) / 2),
    )
    kernels.patchVote({
      field: field.struct,
      frame,
      pixels,
      count: pixels.length,
      voterSets: tableOf(voters),
      voterSetCount: voterSets.length,
      window: allocateFrom(Float32Array, window),
      pictures: tableOf<Picture['data'] | Uint32Array>(pictures),
      shifts: meanShifts,
      scratch,
      colours,
      winners,
    })
    return { colours, winners }
  })
}

/** Replaces the listed pixels of each target frame by the mean of their votes. No source patch may hold one of them. */
export function voteInPlace(field: PatchField, weights: readonly FloatPlane[], pixels: readonly Int32Array[]): void {
  const voting = {
    field,
    voterSets: [{ matches: field.matches, weights }],
    pictures: field.source.frames,
    meanShifts: 0,
  }
  for (const [frame, { data }] of field.target.frames.entries()) {
    scoped((): void => {
      const { colours, winners } = vote(voting, frame, pixels[frame])
      const words = new Uint32Array(colours.data.buffer, colours.data.byteOffset, winners.length)
      for (let at = 0; at < words.length; at++) if (winners[at] !== NO_PLACE) data[pixels[frame][at]] = words[at]
    })
  }
}

/** Weights of exp(-d / 2σ²) for a match at squared distance d, where σ² is the 75th percentile of its frame's. */
export function similarityWeights({ target, matches, distances }: PatchField): FloatPlane[] {
  return target.roles.map((roles: BytePlane, frame: number): FloatPlane => {
    const weights = createPlane(Float32Array, roles)
    const { data } = distances[frame]
    const matched = indicesOf(roles, PatchRole.Target).filter(
      (index: number): boolean => matches[frame].data[index] !== NO_PLACE,
    )
    const spacing = Math.ceil(matched.length / 2000) || 1
    const sample = Float32Array.from(
      { length: Math.ceil(matched.length / spacing) },
      (_: unknown, at: number): number => data[matched[at * spacing]],
    )
    const variance = Math.max(sample.sort()[Math.floor(0.75 * sample.length)], 1)
    for (const index of matched)
      weights.data[index] = Math.exp(-Math.min(data[index] / (2 * variance), LARGEST_EXPONENT))
    return weights
  })
}
