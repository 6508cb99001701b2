import type { LabPicture } from '../../base/picture/lab'
import { allocateFilled } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/memory'
import { FULL_CONFIDENCE, tagOf } from './tagged-lab'

/** What a candidate pays for each unusable pixel where the query has one to match: a Lab distance of 40, squared. */
const MISSING_PIXEL_PENALTY = 1600
const ALL_BITS = 0xffffffff

/** The partly known patch that an exemplar filler is looking for, packed for the kernels. */
export class QueryPatch {
  readonly radius: number
  /** The known pixels of the middle frame. */
  knownInMiddle = 0
  private known = 0
  private lowestTag = 0
  private readonly stride: number
  private readonly pixels: Uint32Array
  private readonly knownMask: Uint32Array
  private readonly holeMask: Uint32Array
  private readonly kernels = kernels()

  /** `side` and `frameCount` are odd; `width` is the pictures'. */
  constructor(
    readonly side: number,
    readonly frameCount: number,
    private readonly width: number,
  ) {
    this.radius = side >> 1
    this.stride = Math.ceil(side / 4) * 4
    this.pixels = allocateFilled(Uint32Array, this.stride * side * frameCount)
    this.knownMask = allocateFilled(Uint32Array, this.pixels.length)
    this.holeMask = allocateFilled(Uint32Array, this.stride * side)
  }

  /** Takes the patch centred on (x, y) in `frames`. `counts` says which known pixels are to be matched. */
  load(
    frames: readonly LabPicture[],
    x: number,
    y: number,
    lowestTag: number,
    counts?: (frame: number, index: number) => boolean,
  ): void {
    const { side, radius, stride, width } = this
    const middle = this.frameCount >> 1
    this.known = this.knownInMiddle = 0
    this.lowestTag = lowestTag
    for (let frame = 0; frame < this.frameCount; frame++) {
      const { height, data } = frames[frame]
      for (let row = 0; row < side; row++) {
        for (let column = 0; column < side; column++) {
          const atX = x - radius + column
          const atY = y - radius + row
          const inside = atX >= 0 && atY >= 0 && atX < width && atY < height
          const pixel = inside ? data[atY * width + atX] : 0
          const matched = tagOf(pixel) >= lowestTag && (!counts || counts(frame, atY * width + atX))
          const packed = (frame * side + row) * stride + column
          this.pixels[packed] = pixel
          this.knownMask[packed] = matched ? ALL_BITS : 0
          if (matched) this.known++
          if (frame !== middle) continue
          if (matched) this.knownInMiddle++
          this.holeMask[row * stride + column] = inside && tagOf(pixel) === 0 ? ALL_BITS : 0
        }
      }
    }
  }

  /**
   * Whether the patch centred on pixel `centre` of the frame at address `frame` has every pixel that the query lacks.
   * Copies of copies grow garbage, so filled pixels count only on request.
   */
  canBeFilledFrom(frame: number, centre: number, filledToo = false): boolean {
    const corner = frame + this.cornerOf(centre) * 4
    const tagBits = filledToo ? 0 : FULL_CONFIDENCE
    return this.kernels.patchCovers(corner, this.width, this.side, this.holeMask.byteOffset, this.lowestTag, tagBits)
  }

  /** Mean squared distance, or Infinity if above `limit`. `frames` is the address of `frameCount` frame addresses. */
  distanceTo(frames: number, centre: number, limit: number): number {
    return this.kernels.patchDistance(
      this.pixels.byteOffset,
      this.knownMask.byteOffset,
      Math.max(this.known, 1),
      frames,
      this.frameCount,
      this.width,
      this.side,
      this.cornerOf(centre),
      this.lowestTag,
      MISSING_PIXEL_PENALTY,
      limit,
    )
  }

  /** The same over the pixels to fill, in the middle frame alone, against the colours that the holes already have. */
  distanceToGuess(frames: number, centre: number): number {
    const middle = this.frameCount >> 1
    const pixels = this.pixels.byteOffset + middle * this.side * this.stride * 4
    const { holeMask, width, side } = this
    return this.kernels.patchDistance(
      pixels,
      holeMask.byteOffset,
      1,
      frames + middle * 4,
      1,
      width,
      side,
      this.cornerOf(centre),
      0,
      0,
      Infinity,
    )
  }

  /** The mean Lab distance of two other patches over the query's known shape; negative if either has a hole there. */
  stepBetween(frameA: number, centreA: number, frameB: number, centreB: number): number {
    const shape = this.knownMask.byteOffset + (this.frameCount >> 1) * this.side * this.stride * 4
    const [a, b] = [frameA + this.cornerOf(centreA) * 4, frameB + this.cornerOf(centreB) * 4]
    return this.kernels.patchStep(a, b, this.width, this.side, shape) / Math.max(this.knownInMiddle, 1)
  }

  /** Calls `visit` with the index offset, from the centre, of each pixel to fill. */
  forEachHole(visit: (offset: number) => void): void {
    for (let row = 0; row < this.side; row++) {
      for (let column = 0; column < this.side; column++) {
        if (this.holeMask[row * this.stride + column]) visit((row - this.radius) * this.width + column - this.radius)
      }
    }
  }

  private cornerOf(centre: number): number {
    return centre - this.radius * (this.width + 1)
  }
}
