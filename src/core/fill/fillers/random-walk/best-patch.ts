// Choi, Ham and Sohn 2013, Eq. 15 and 16: the candidate with the least probability-weighted space-time SSD.
import type { QueryPatch } from '../../../vision/patches/query-patch'
import { positionHash } from '../../../base/runtime/position-hash'
import { nodeAt, type Walk } from './patch-graph'
import type { Volume } from './volume'

export interface Place {
  readonly x: number
  readonly y: number
  readonly time: number
}

/** Keeps a sure candidate from winning whatever it looks like. */
const LEAST_WEIGHT = 0.3
const RANDOM_TRIES = 150
const REFINING_STEPS = [3, 1]
/** Where the background stands still, the same place in another frame is favoured, so that the fill does too. */
const STILL_WEIGHT = 0.15
/** A carried fill has already been held to the guess. */
const CARRIED_GUIDANCE = 0.2
/** A suggested patch with a mean squared distance below this ends the search. */
const GOOD_ENOUGH = 8

export class PatchSearch {
  best: Place | undefined
  /** The winner's mean squared Lab distance. */
  distance = Infinity
  private cost = Infinity
  private depthSum = 0
  private probabilitySum = 0

  /** Candidates may be `tolerance` nearer than `disparity`, the background at the missing patch. */
  constructor(
    private readonly volume: Volume,
    private readonly query: QueryPatch,
    private readonly walk: Walk,
    private readonly place: Place,
    private readonly disparity: number,
    private readonly tolerance: number,
    private readonly guidance: number,
  ) {}

  /** The probability-weighted mean disparity of the candidates in the missing patch's layer. */
  get candidateDisparity(): number {
    return this.probabilitySum > 0 ? this.depthSum / this.probabilitySum : this.disparity
  }

  /** A patch that a neighbour or the same place in another frame suggests needs no support from a thinned walk. */
  consider(x: number, y: number, time: number, suggested = false): void {
    const { volume, query, walk } = this
    if (x < query.radius || y < query.radius || x >= volume.width - query.radius || y >= volume.height - query.radius)
      return
    if (time < walk.firstTime || time >= walk.firstTime + walk.depth) return
    const probability = walk.probability[nodeAt(walk, x, y, time)]
    if (!suggested && probability < walk.threshold) return
    const centre = y * volume.width + x
    const disparity = volume.at(time).view.disparity.data[centre]
    if (disparity > this.disparity + this.tolerance) return
    // Earlier fills may be carried on, but not moved about.
    const isCarried = time !== 0 && Math.max(Math.abs(x - this.place.x), Math.abs(y - this.place.y)) <= 2 * query.side
    if (!query.canBeFilledFrom(volume.labAddress(time), centre, isCarried)) return
    if (disparity > this.disparity - this.tolerance && probability > 0) {
      this.depthSum += probability * disparity
      this.probabilitySum += probability
    }
    const weight =
      walk.isStill && x === this.place.x && y === this.place.y ? STILL_WEIGHT : Math.max(1 - probability, LEAST_WEIGHT)
    const drift =
      this.guidance > 0
        ? (isCarried && walk.isStill ? CARRIED_GUIDANCE : 1) *
          this.guidance *
          query.distanceToGuess(volume.patchLabs(time), centre)
        : 0
    if (weight * drift >= this.cost) return
    const distance = query.distanceTo(volume.patchLabs(time), centre, this.cost / weight - drift)
    if (weight * (distance + drift) >= this.cost) return
    this.best = { x, y, time }
    this.distance = distance
    this.cost = weight * (distance + drift)
  }

  /** The same place in the other frames, nearest first, so that a tie keeps the fill still. */
  considerOtherFrames(): void {
    const { x, y } = this.place
    for (let step = 1; step <= this.volume.reach; step++) {
      this.consider(x, y, -step, true)
      this.consider(x, y, step, true)
    }
  }

  considerAll(): void {
    const { left, top, firstTime, width, height, depth } = this.walk
    for (let time = firstTime; time < firstTime + depth; time++) {
      for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) this.consider(x, y, time)
    }
  }

  /** A random sample of the graph, then a descent from the best, in the manner of PatchMatch. */
  considerSample(seed: number): void {
    const { left, top, firstTime, spacing, width, height, depth } = this.walk
    if (this.distance < GOOD_ENOUGH) return
    for (let attempt = 0; attempt < RANDOM_TRIES && this.cost > 0; attempt++) {
      const bits = positionHash(seed, attempt)
      const x = left + ((bits & 0xfff) % (width * spacing))
      const y = top + (((bits >> 12) & 0xfff) % (height * spacing))
      this.consider(x, y, firstTime + ((bits >>> 24) % depth))
    }
    for (const step of REFINING_STEPS) {
      if (!this.best) return
      const { x, y, time } = this.best
      for (let around = 0; around < 27; around++) {
        const [across, down] = [(around % 3) - 1, (Math.floor(around / 3) % 3) - 1]
        if (around !== 13) this.consider(x + across * step, y + down * step, time + Math.floor(around / 9) - 1, true)
      }
    }
  }
}
