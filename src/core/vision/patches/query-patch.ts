import type { LabPicture } from '../../base/picture/lab'
import { allocateFilled } from '../../base/runtime/heap'
import { kernels, pointerTo, type Pointer } from '../../base/runtime/kernels'
import { tableFrom, type Table } from '../../base/runtime/structs'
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
  /** Where the kernels find those three, and the middle frame in the first two. They are called for every candidate. */
  private readonly pointers: Record<'pixels' | 'known' | 'holes' | 'middlePixels' | 'middleKnown', Pointer<Uint32Array>>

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
    const middle = (frameCount >> 1) * side * this.stride
    this.pointers = {
      pixels: pointerTo(this.pixels),
      known: pointerTo(this.knownMask),
      holes: pointerTo(this.holeMask),
      middlePixels: pointerTo(this.pixels, middle),
      middleKnown: pointerTo(this.knownMask, middle),
    }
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
   * Whether the patch centred on pixel `centre` of `frame` has every pixel that the query lacks.
   * Copies of copies grow garbage, so filled pixels count only on request.
   */
  canBeFilledFrom(frame: Pointer<Uint32Array>, centre: number, filledToo = false): boolean {
    const tagBits = filledToo ? 0 : FULL_CONFIDENCE
    return kernels.patchCovers({
      frame,
      corner: this.cornerOf(centre),
      width: this.width,
      side: this.side,
      mask: this.pointers.holes,
      lowestTag: this.lowestTag,
      tagBits,
    })
  }

  /** Mean squared distance, or Infinity if above `limit`. `frames` lists `frameCount` frames. */
  distanceTo(frames: Table<Uint32Array>, centre: number, limit: number): number {
    return kernels.patchDistance({
      query: this.pointers.pixels,
      mask: this.pointers.known,
      queryPixels: Math.max(this.known, 1),
      frames,
      frameCount: this.frameCount,
      width: this.width,
      side: this.side,
      corner: this.cornerOf(centre),
      lowestTag: this.lowestTag,
      penalty: MISSING_PIXEL_PENALTY,
      limit,
    })
  }

  /** The same over the pixels to fill, in the middle frame alone, against the colours that the holes already have. */
  distanceToGuess(frames: Table<Uint32Array>, centre: number): number {
    const { pointers, width, side } = this
    return kernels.patchDistance({
      query: pointers.middlePixels,
      mask: pointers.holes,
      queryPixels: 1,
      frames: tableFrom(frames, this.frameCount >> 1),
      frameCount: 1,
      width,
      side,
      corner: this.cornerOf(centre),
      lowestTag: 0,
      penalty: 0,
      limit: Infinity,
    })
  }

  /** The mean Lab distance of two other patches over the query's known shape; negative if either has a hole there. */
  stepBetween(frameA: Pointer<Uint32Array>, centreA: number, frameB: Pointer<Uint32Array>, centreB: number): number {
    const { pointers, width, side } = this
    const cornerA = this.cornerOf(centreA)
    const cornerB = this.cornerOf(centreB)
    const sum = kernels.patchStep({ frameA, cornerA, frameB, cornerB, width, side, mask: pointers.middleKnown })
    return sum / Math.max(this.knownInMiddle, 1)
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
