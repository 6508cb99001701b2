// Barnes, Shechtman, Finkelstein and Goldman, "PatchMatch", 2009, on volumes of frames.
import { CENTRE_BITS, FRAME_SHIFT } from '../../../kernels/generated/constants'
import { InputError } from '../../base/input-error'
import { PatchRole } from './patch-roles'
import { clonePlane, createPlane, type BytePlane, type FloatPlane, type Plane } from '../../base/picture/plane'
import { forEachRun } from '../../base/picture/runs'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { kernels, type Pointer } from '../../base/runtime/kernels'
import { structs, tableOf, type Field, type Pairs } from '../../base/runtime/structs'
import { copyElements } from '../../base/runtime/heap'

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
  /** For patches that are compared by depth and in pairs. */
  readonly pairs?: Pointer<Pairs>
}

export const NO_PLACE = -1

/** A pixel of a volume as one number. */
export function placeOf(index: number, frame: number): number {
  return index | (frame << FRAME_SHIFT)
}

export function indexOfPlace(place: number): number {
  return place & CENTRE_BITS
}

export function frameOfPlace(place: number): number {
  return place >> FRAME_SHIFT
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
 * A nearest-neighbour field: for each target patch of one volume, the most similar source patch found so far in
 * another, which may be the same volume or of another size. Pixels may change between sweeps; roles may not.
 * Make it inside `scoped`.
 */
export class PatchField {
  /** For each frame, the place of each target patch's match; elsewhere, and until one is found, `NO_PLACE`. */
  readonly matches: readonly Plane<Int32Array>[]
  /** The summed squared difference of each patch that has a match. */
  readonly distances: readonly FloatPlane[]
  /** The field as the kernels take it. */
  readonly struct: Pointer<Field>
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
    this.struct = structs.Field({
      radius: shape.radius,
      reach: shape.reach,
      width: target.frames[0].width,
      height: target.frames[0].height,
      frameCount: target.frames.length,
      frames: tableOf(target.frames),
      roles: tableOf(target.roles),
      sourceWidth: source.frames[0].width,
      sourceHeight: source.frames[0].height,
      sourceFrameCount: source.frames.length,
      sourceFrames: tableOf(source.frames),
      sourceRoles: tableOf(source.roles),
      matches: tableOf(this.matches),
      distances: tableOf(this.distances),
      spacing: options.spacing ?? 1,
      pairs: options.pairs,
    })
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
      if (inTime) copyElements(saved[frame % 2].data, 0, plane.data, 0, plane.data.length)
      const before = inTime && frame > 0 ? saved[(frame - 1) % 2] : undefined
      const after = inTime && frame + 1 < matches.length ? matches[frame + 1] : undefined
      kernels.patchMatchSweep({
        field: this.struct,
        frame,
        step,
        before,
        after,
        searchRadius,
        salt,
        fallback: this.fallback,
      })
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
