// Choi, Ham and Sohn 2013, Algorithm 1, lines 6 to 14: one frame, patch by patch.
import { fillByPriority, isophoteStrength, type PriorityFill } from '../../../vision/patches/priority-fill'
import { QueryPatch } from '../../../vision/patches/query-patch'
import { FULL_CONFIDENCE, IN_SAMPLE_SPACE, KNOWN, tagOf, withTag } from '../../../vision/patches/tagged-lab'
import type { LabPicture } from '../../../base/picture/lab'
import { clonePlane, type BytePlane } from '../../../base/picture/plane'
import { Origin, PixelState, type FilledView } from '../../../base/picture/view'
import { allocate } from '../../../base/runtime/heap'
import { kernels } from '../../../base/runtime/kernels'
import { Front, seedsOf } from '../../segmentation/fill-front'
import { TEAR } from '../../../base/geometry/projection'
import { copyPixel, createCanvas } from '../../canvas'
import { extendBackground } from '../extend'
import { PatchSearch } from './best-patch'
import { heldFill } from './held-frame'
import type { RandomWalkOptions } from './options'
import { subgraphAround, walkFrom, type Walk } from './patch-graph'
import { Volume, type VolumeFrame } from './volume'

export interface FrameToFill {
  /** With the frame to fill in the middle. */
  readonly frames: readonly VolumeFrame[]
  readonly front: BytePlane
  readonly disparityRange: number
}

export interface WalkedFrame {
  readonly view: FilledView
  readonly lab: LabPicture
}

/** G is zero on flat colour, which would leave the order to chance. */
const LEAST_DATA_TERM = 0.02
/** H on the foreground front: not quite the paper's zero, so that a hole with no other front is filled, last. */
const FOREGROUND_PRIORITY = 1e-9
/** Patches in one square of this size share a thinned walk. */
const WALK_CELL = 48
/** The share of the depth range within which pixels count as one layer. */
const LAYER = 0.08

export function fillFrame(input: FrameToFill, options: RandomWalkOptions): WalkedFrame {
  const middle = input.frames.length >> 1
  const held = middle > 0 && heldFill(input.frames[middle].view, input.frames[middle - 1])
  if (held) return { view: held, lab: input.frames[middle - 1].lab }
  const fill = new RandomWalkFill(input, options)
  const { width, height } = fill.state
  if (Math.min(width, height) > 2 * options.patchRadius) fillByPriority(fill)
  // Whatever is left had no patch to be taken from.
  extendBackground(fill.canvas)
  return { view: fill.canvas, lab: fill.lab }
}

class RandomWalkFill implements PriorityFill {
  readonly canvas: FilledView
  readonly lab: LabPicture
  readonly state: BytePlane
  readonly patchRadius: number
  private readonly volume: Volume
  private readonly query: QueryPatch
  private readonly foreground: number[]
  private readonly tolerance: number
  /** For each filled pixel, the real one that its fill grew from. The search is centred there, where samples are. */
  private readonly roots: Int32Array
  /** For each filled pixel, the time that it was copied from. At a shot's ends several times are one frame. */
  private readonly times: Int16Array
  private readonly walks = new Map<number, Walk>()
  private readonly statistics = allocate(Float32Array, 3)

  constructor(
    private readonly input: FrameToFill,
    private readonly options: RandomWalkOptions,
  ) {
    const middle = input.frames.length >> 1
    this.canvas = createCanvas(input.frames[middle].view)
    this.lab = clonePlane(input.frames[middle].lab)
    this.state = this.canvas.state
    this.patchRadius = options.patchRadius
    const frames = input.frames.with(middle, { view: this.canvas, lab: this.lab, frameOffset: 0 })
    this.volume = new Volume(frames, Math.min(options.patchReach, middle))
    this.query = new QueryPatch(2 * options.patchRadius + 1, 2 * this.volume.patchReach + 1, this.lab.width)
    this.foreground = seedsOf(input.front, Front.Foreground)
    this.roots = allocate(Int32Array, this.state.data.length)
    this.times = allocate(Int16Array, this.state.data.length)
    this.tolerance = TEAR + LAYER * input.disparityRange
  }

  /** Eq. 10 to 12: C G Z. */
  priorityAt(x: number, y: number): number {
    const support = this.supportOf(x, y)
    const lowestTag = this.lowestTagAt(support)
    const confidence = this.measure(x, y, lowestTag)
    const [, lowest, highest] = this.statistics
    const homogeneity = Math.max(1 - (highest - lowest) / this.input.disparityRange, 0.01)
    const occlusion = this.input.front.data[support] === Front.Foreground ? FOREGROUND_PRIORITY : 1
    return confidence * (isophoteStrength(this.lab, x, y, lowestTag) + LEAST_DATA_TERM) * occlusion * homogeneity
  }

  fillAt(x: number, y: number): void {
    const { volume, canvas, lab, query } = this
    const support = this.supportOf(x, y)
    const disparity = canvas.disparity.data[support]
    const root = this.state.data[support] === PixelState.Warped ? support : this.roots[support]
    let lowestTag = this.lowestTagAt(support)
    let search = this.search(x, y, root, disparity, lowestTag)
    if (!search.best && lowestTag !== KNOWN) search = this.search(x, y, root, disparity, (lowestTag = KNOWN))

    const confidence = Math.max(Math.round(this.measure(x, y, lowestTag) * (FULL_CONFIDENCE - 1)), 1)
    const tag = confidence | (tagOf(lab.data[support]) & IN_SAMPLE_SPACE)
    const { best, candidateDisparity } = search
    const source = volume.at(best?.time ?? 0)
    const certainty = best ? (2 * confidence) / (1 + search.distance / 200) : 0
    query.forEachHole((offset: number): void => {
      const index = y * lab.width + x + offset
      const from = best ? best.y * lab.width + best.x + offset : support
      copyPixel(canvas, index, source.view, from, source.frameOffset, certainty)
      canvas.disparity.data[index] = candidateDisparity
      this.roots[index] = root
      this.times[index] = best?.time ?? 0
      lab.data[index] = withTag(source.lab.data[from], tag)
    })
  }

  private search(x: number, y: number, root: number, disparity: number, lowestTag: number): PatchSearch {
    const { volume, query, options } = this
    const frames = volume.patchFrames(0)
    const isBehind = (frame: number, index: number): boolean =>
      frames[frame].view.disparity.data[index] <= disparity + this.tolerance
    query.load(
      frames.map(({ lab }: VolumeFrame): LabPicture => lab),
      x,
      y,
      lowestTag,
      isBehind,
    )
    const [rootX, rootY] = [root % volume.width, Math.floor(root / volume.width)]
    const cell = Math.floor(rootY / WALK_CELL) * volume.width + Math.floor(rootX / WALK_CELL)
    const walk =
      this.walks.get(cell) ??
      walkFrom(volume, subgraphAround(volume, rootX, rootY, options), query, { x, y }, this.foreground, options)
    if (!options.exact) this.walks.set(cell, walk)
    const search = new PatchSearch(
      volume,
      query,
      walk,
      { x, y, time: 0 },
      disparity,
      this.tolerance,
      options.exact ? 0 : options.guidance,
    )
    search.considerOtherFrames()
    if (options.exact) {
      search.considerAll()
    } else {
      this.considerNeighbours(search, x, y)
      search.considerSample(y * volume.width + x)
    }
    return search
  }

  /** Continues the copies made next to this patch. */
  private considerNeighbours(search: PatchSearch, x: number, y: number): void {
    const { width, height, data: origins } = this.canvas.origins
    for (let row = Math.max(y - 4, 0); row <= Math.min(y + 4, height - 1); row += 2) {
      for (let column = Math.max(x - 4, 0); column <= Math.min(x + 4, width - 1); column += 2) {
        if (this.state.data[row * width + column] !== PixelState.Invented) continue
        const at = (row * width + column) * Origin.Channels
        const time = this.times[row * width + column]
        search.consider(origins[at + Origin.X] + x - column, origins[at + Origin.Y] + y - row, time, true)
      }
    }
  }

  /** The farthest known neighbour of a front pixel: the surface that its patch continues. */
  private supportOf(x: number, y: number): number {
    const { width, height, data } = this.canvas.disparity
    const index = y * width + x
    let support = -1
    for (const at of [
      x > 0 ? index - 1 : -1,
      x + 1 < width ? index + 1 : -1,
      index - width,
      y + 1 < height ? index + width : -1,
    ]) {
      if (at >= 0 && data[at] > -Infinity && (support < 0 || data[at] < data[support])) support = at
    }
    return support
  }

  /** An object cut by the frame's edge continues from itself, though it is not in the sample space. */
  private lowestTagAt(support: number): number {
    return tagOf(this.lab.data[support]) >= IN_SAMPLE_SPACE ? IN_SAMPLE_SPACE : KNOWN
  }

  /** Returns C, and leaves the patch's range of disparity in `statistics`. */
  private measure(x: number, y: number, lowestTag: number): number {
    const { volume, patchRadius: radius, query } = this
    const [left, top] = [Math.max(x - radius, 0), Math.max(y - radius, 0)]
    kernels.patchStatistics({
      frames: volume.patchLabs(0),
      disparities: volume.patchDisparities(0),
      frameCount: query.frameCount,
      width: volume.width,
      corner: top * volume.width + left,
      columns: Math.min(x + radius + 1, volume.width) - left,
      rows: Math.min(y + radius + 1, volume.height) - top,
      lowestTag,
      result: this.statistics,
    })
    return this.statistics[0] / (FULL_CONFIDENCE * query.side ** 2 * query.frameCount)
  }
}
