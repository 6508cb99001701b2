// Barnes, Shechtman, Finkelstein and Goldman, "PatchMatch", 2009, on volumes of frames.
import { InputError } from '../../base/input-error'
import { PatchRole } from './patch-roles'
import { address, clonePlane, createPlane, type BytePlane, type FloatPlane, type Plane } from '../../base/picture/plane'
import { forEachRun } from '../../base/picture/runs'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { allocateFrom, type HeapArray } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/memory'

/** Up to 32 frames of one size. A still is a volume of one. */
export interface PatchVolume {
  /** Four bytes a pixel, all matched alike: Lab, and a fourth that is constant or holds, say, scaled disparity. */
  readonly frames: readonly Plane<Uint32Array>[]
  /** A `PatchRole` for each pixel of each frame. */
  readonly roles: readonly BytePlane[]
}

export interface PatchShape {
  /** Pixels each way from the centre; at least 1. */
  readonly radius: number
  /** Frames each way. With 0 the frames are separate pictures, such as two eyes, that draw on each other. */
  readonly reach: number
}

export interface SearchOptions {
  /** How far apart target patches stand, if not on every pixel; at most the radius. */
  readonly spacing?: number
  readonly seed?: number
  /** The address of a `Pairs` of kernels/shared/patch-pairs.ts, for patches that are compared by depth and in pairs. */
  readonly pairs?: number
}

/** A pixel of a volume is one number, packed as in kernels/patch-match.ts. */
const FRAME_SHIFT = 26
export const NO_PLACE = -1

export function placeOf(index: number, frame: number): number {
  return index | (frame << FRAME_SHIFT)
}

export function indexOfPlace(place: number): number {
  return place & ((1 << FRAME_SHIFT) - 1)
}

export function frameOfPlace(place: number): number {
  return place >> FRAME_SHIFT
}

/** The address of a list of the planes' addresses. */
export function planeTable(planes: readonly Plane<HeapArray>[]): number {
  return allocateFrom(Uint32Array, planes.map(address)).byteOffset
}

/** `NO_PLACE` if the volume has no source patch. */
export function firstSourceIn({ roles }: PatchVolume): number {
  for (const [frame, { data }] of roles.entries()) {
    const index = data.indexOf(PatchRole.Source)
    if (index >= 0) return placeOf(index, frame)
  }
  return NO_PLACE
}

/**
 * For each target patch of one volume, the most similar source patch found so far in another, which may be the same
 * volume or of another size. Pixels may change between sweeps; roles may not. Make it inside `scoped`.
 */
export class PatchField {
  /** For each frame, the place of each target patch's match; elsewhere, and until one is found, `NO_PLACE`. */
  readonly matches: readonly Plane<Int32Array>[]
  /** The summed squared difference of each patch that has a match. */
  readonly distances: readonly FloatPlane[]
  /** Where the kernels find the field. */
  readonly address: number
  private readonly fallback: number
  private readonly saved: Plane<Int32Array>[]
  private sweeps = 0

  constructor(
    readonly target: PatchVolume,
    readonly source: PatchVolume,
    readonly shape: PatchShape,
    private readonly options: SearchOptions = {},
  ) {
    if (source.frames.length > 32) throw new Error('A source volume has at most 32 frames.')
    for (const { width, height } of [target.frames[0], source.frames[0]]) {
      if (width * height > 2 ** FRAME_SHIFT)
        throw new InputError(
          `Patches are searched in up to 67 million pixels, not in ${width}x${height}. Scale the picture down.`,
        )
    }
    this.fallback = firstSourceIn(source)
    if (this.fallback === NO_PLACE) throw new Error('The source volume has no patch to copy from.')
    this.matches = target.roles.map((size: BytePlane): Plane<Int32Array> => createPlane(Int32Array, size, NO_PLACE))
    this.distances = target.roles.map((size: BytePlane): FloatPlane => createPlane(Float32Array, size))
    this.saved = shape.reach > 0 ? [clonePlane(this.matches[0]), clonePlane(this.matches[0])] : []
    const describe = ({ frames, roles }: PatchVolume): number[] => [
      frames[0].width,
      frames[0].height,
      frames.length,
      planeTable(frames),
      planeTable(roles),
    ]
    const tables = [planeTable(this.matches), planeTable(this.distances)]
    const words = [shape.radius, shape.reach, ...describe(target), ...describe(source), ...tables]
    words.push(options.spacing ?? 1, options.pairs ?? 0)
    this.address = allocateFrom(Uint32Array, words).byteOffset
  }

  /**
   * Gives every target patch a match, no worse than it had, by trying its neighbours' and random ones up to
   * `searchRadius` from its own. Draws depend on position but not on the frame, and each frame sees its neighbours as
   * they were before the sweep, so identical frames get identical matches.
   */
  sweep(searchRadius: number): void {
    const { matches, saved } = this
    const step = this.sweeps++ % 2 === 0 ? 1 : -1
    const inTime = this.shape.reach > 0
    const salt = 1024 * (this.options.seed ?? 0) + this.sweeps
    for (const [frame, plane] of matches.entries()) {
      throwIfCancelled()
      if (inTime) kernels().copyBytes(address(saved[frame % 2]), address(plane), plane.data.byteLength)
      const before = inTime && frame > 0 ? address(saved[(frame - 1) % 2]) : 0
      const after = inTime && frame + 1 < matches.length ? address(matches[frame + 1]) : 0
      kernels().patchMatchSweep(this.address, frame, step, before, after, searchRadius, salt, this.fallback)
    }
  }

  /** Starts from the field of the same volumes at half the size (rounded up), wherever its match is still a source patch. */
  inherit(coarse: PatchField): void {
    const [sourceWidth, coarseSourceWidth] = [this.source.frames[0].width, coarse.source.frames[0].width]
    // Spaced patches leave most pixels without a match, so a parent is looked for round about.
    const spaced = (this.options.spacing ?? 1) > 1 ? [0, 1, -1, 2, -2] : [0]
    const detours = spaced.flatMap((down: number): number[][] =>
      spaced.map((across: number): number[] => [across, down]),
    )
    for (const [frame, roles] of this.target.roles.entries()) {
      const { width: coarseWidth, data: coarseMatches } = coarse.matches[frame]
      forEachRun(roles, PatchRole.Target, (start: number, end: number, y: number): void => {
        for (let index = start, x = start - y * roles.width; index < end; index++, x++) {
          let [parent, match, across, down] = [0, NO_PLACE, 0, 0]
          for (let tried = 0; match === NO_PLACE && tried < detours.length; tried++) {
            across = detours[tried][0]
            down = detours[tried][1]
            parent = ((y >> 1) + down) * coarseWidth + (x >> 1) + across
            match = coarseMatches[parent] ?? NO_PLACE
          }
          if (match === NO_PLACE) continue
          const row = Math.floor(indexOfPlace(match) / coarseSourceWidth)
          const column = indexOfPlace(match) - row * coarseSourceWidth
          const centre = (2 * (row - down) + (y & 1)) * sourceWidth + 2 * (column - across) + (x & 1)
          if (this.source.roles[frameOfPlace(match)].data[centre] !== PatchRole.Source) continue
          this.matches[frame].data[index] = placeOf(centre, frameOfPlace(match))
          this.distances[frame].data[index] = coarse.distances[frame].data[parent]
        }
      })
    }
  }
}
