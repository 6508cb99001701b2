import { NO_PLACE } from '../../completion/patch-match'
import { address, createPlane, isDeep, type FloatPlane, type Plane } from '../../picture/plane'
import { throwIfCancelled } from '../../runtime/cancellation'
import { allocateFrom } from '../../runtime/heap'
import { kernels } from '../../runtime/memory'
import { Role, type LevelEye } from './level'
import { PATCH_RADIUS } from './problem'
import type { Tally } from './tally'

/** σ² of Equation 7, in pixels. */
const DEPTH_SPREAD = 2.5
/** The weighting kernel in 64ths, for each half pixel. */
export const DEPTH_KERNEL = Array.from({ length: 16 }, (_: unknown, halves: number): number =>
  Math.round(64 * Math.exp(-halves / 2 / DEPTH_SPREAD)),
)

/** How the patches over a pixel share it. */
export interface Voting {
  readonly weight: number
  /** A match at distance d counts 1 / (1 + d * strictness)². */
  readonly strictness: number
  /** The deviation, in pixels, of a patch's weight about its centre. */
  readonly spread: number
}

/** Patches stand on every second pixel, as in kernels/pair-synthesis.ts. */
const cellCount = (pixels: number): number => ((pixels - 2 * PATCH_RADIUS) >> 1) + 1
export const cellCentre = (cell: number, pixels: number): number =>
  Math.min(PATCH_RADIUS + 2 * cell, pixels - 1 - PATCH_RADIUS)

/** For each patch of one eye that asks, with its mate if it has one, the most similar found so far in another pair. */
export class SynthesisField {
  readonly matches: Plane<Int32Array>
  /** Of a pair, the mean of its two eyes. */
  readonly distances: FloatPlane
  private readonly kernel = allocateFrom(Uint8Array, DEPTH_KERNEL).byteOffset
  private sweeps = 0

  constructor(
    readonly own: LevelEye,
    readonly to: LevelEye,
    /** Which eye both are. */
    readonly eye: number,
    /** Whether it leads from the target to the source, for coherence, or back, for completeness. */
    readonly isOwnTarget: boolean,
  ) {
    const cells = { width: cellCount(own.width), height: cellCount(own.height) }
    this.matches = createPlane(Int32Array, cells, NO_PLACE)
    this.distances = createPlane(Float32Array, cells, 0)
  }

  sweep(searchRadius: number, seed: number): void {
    throwIfCancelled()
    const step = this.sweeps++ % 2 === 0 ? 1 : -1
    // prettier-ignore
    kernels().pairSynthesisSweep(this.own.words.byteOffset, this.to.words.byteOffset, address(this.matches),
      address(this.distances), this.kernel, step, searchRadius, 1024 * seed + 2 * this.sweeps + this.eye)
  }

  vote(tallies: readonly Tally[], { weight, strictness, spread }: Voting): void {
    throwIfCancelled()
    const side = 2 * PATCH_RADIUS + 1
    const window = Array.from({ length: side * side }, (_: unknown, at: number): number =>
      Math.exp(-(((at % side) - PATCH_RADIUS) ** 2 + (Math.floor(at / side) - PATCH_RADIUS) ** 2) / (2 * spread ** 2)),
    )
    const [own, other] = [tallies[this.eye], tallies[1 - this.eye] ?? tallies[0]]
    // prettier-ignore
    kernels().pairSynthesisVote(this.own.words.byteOffset, this.to.words.byteOffset, address(this.matches),
      address(this.distances), this.isOwnTarget, weight, strictness, own.address, other.address, this.kernel,
      allocateFrom(Float32Array, window).byteOffset, isDeep(this.own.picture))
  }

  /** Starts from the same field at half the size. */
  inherit(coarse: SynthesisField): void {
    const { own, to, matches } = this
    const parentOf = (pixel: number, cells: number): number =>
      Math.min(Math.max(((pixel >> 1) - PATCH_RADIUS + 1) >> 1, 0), cells - 1)
    const within = (pixel: number, pixels: number): number =>
      Math.min(Math.max(pixel, PATCH_RADIUS), pixels - 1 - PATCH_RADIUS)
    for (let row = 0, cell = 0; row < matches.height; row++) {
      const y = cellCentre(row, own.height)
      const parentRow = parentOf(y, coarse.matches.height)
      for (let column = 0; column < matches.width; column++, cell++) {
        const x = cellCentre(column, own.width)
        const parentColumn = parentOf(x, coarse.matches.width)
        const parent = parentRow * coarse.matches.width + parentColumn
        const match = coarse.matches.data[parent]
        if (match === NO_PLACE || !(own.roles.data[y * own.width + x] & Role.Asks)) continue
        const matchX = x + 2 * ((match % coarse.to.width) - cellCentre(parentColumn, coarse.own.width))
        const matchY = y + 2 * (Math.floor(match / coarse.to.width) - cellCentre(parentRow, coarse.own.height))
        const centre = within(matchY, to.height) * to.width + within(matchX, to.width)
        if (!(to.roles.data[centre] & Role.Offers)) continue
        matches.data[cell] = centre
        this.distances.data[cell] = coarse.distances.data[parent]
      }
    }
  }
}
