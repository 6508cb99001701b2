// Copies from different places differ in light and depth. Their small steps are spread out, as in Poisson blending.
import { boxAround, forEachInBox, MARKED } from '../../../base/picture/mask'
import { surfaceTolerance } from '../../../base/geometry/surface-tolerance'
import { peakOf, type Plane } from '../../../base/picture/plane'
import { createGridGraph, createGridVector } from '../../../base/solver/grid-graph'
import { GridSolver } from '../../../base/solver/multigrid'
import type { Gap, Patchwork } from './sketch'

/** A larger step, in summed 255ths, is an outline or a broken shape, and spreading it would only stain. */
const LARGEST_STEP = 70
/** In `surfaceTolerance`s. */
const LARGEST_DEPTH_STEP = 3
/** Pixels over which a correction fades. */
const FADE = 40
const ACCURACY = { tolerance: 0.02, maximumSteps: 12 }

/** `steps` says from how far, as a difference of index, each pixel was copied. Seams too large to level become `broken`. */
export function levelSeams(filled: Patchwork, before: Gap, steps: Plane<Int32Array>): void {
  const [{ holes }, { open, broken }] = [before, filled]
  const box = boxAround(holes, 1)
  const shape = { width: box.right - box.left, height: box.bottom - box.top, depth: 1 }
  const system = { ...createGridGraph(shape), leak: createGridVector(shape).fill(FADE ** -2) }
  const wanted = [0, 1, 2, 3].map((): Float32Array => createGridVector(shape))
  const peak = peakOf(filled.picture)
  const valueOf = (index: number, channel: number): number =>
    channel < 3 ? before.picture.data[4 * index + channel] : before.disparity.data[index]
  const join = (p: number, q: number, node: number, other: number, links: Float32Array): void => {
    const [a, b] = [steps.data[p], steps.data[q]]
    if (open.data[p] || open.data[q]) return
    if (a === b) return void (links[node] = a === 0 ? 0 : 1)
    // How far the copy at p lies above the one at q, wherever both are known.
    const gaps = [0, 1, 2, 3].map((channel: number): number => {
      const [atP, atQ] = [p, q].map((at: number): number => valueOf(at + a, channel) - valueOf(at + b, channel))
      return (a === 0 ? atP : b === 0 ? atQ : (atP + atQ) / 2) || 0
    })
    const step = ((Math.abs(gaps[0]) + Math.abs(gaps[1]) + Math.abs(gaps[2])) * 255) / peak
    if (step > LARGEST_STEP || Math.abs(gaps[3]) > LARGEST_DEPTH_STEP * surfaceTolerance(holes.width))
      return void (broken.data[p] = broken.data[q] = MARKED)
    if (a !== 0 && b !== 0) links[node] = 1
    else system.leak[a === 0 ? other : node] += 1
    for (const [channel, gap] of gaps.entries()) {
      if (a !== 0) wanted[channel][node] -= gap
      if (b !== 0) wanted[channel][other] += gap
    }
  }
  const nodeAt = (x: number, y: number): number => (y - box.top) * shape.width + x - box.left
  forEachInBox(box, holes.width, (index: number, x: number, y: number): void => {
    const node = nodeAt(x, y)
    if (x + 1 < box.right) join(index, index + 1, node, node + 1, system.east)
    if (y + 1 < box.bottom) join(index, index + holes.width, node, node + shape.width, system.south)
  })
  const solver = new GridSolver(system)
  for (const [channel, sums] of wanted.entries()) {
    const lifts = createGridVector(shape)
    solver.solve(sums, lifts, ACCURACY)
    forEachInBox(box, holes.width, (index: number, x: number, y: number): void => {
      if (steps.data[index] === 0) return
      const { picture, disparity } = filled
      const lift = lifts[nodeAt(x, y)]
      if (channel === 3) disparity.data[index] += lift
      else
        picture.data[4 * index + channel] = Math.min(Math.max(picture.data[4 * index + channel] + lift + 0.5, 0), peak)
    })
  }
}
