// Which offset each hole pixel is copied from, so that the seams between them show least: alpha expansion, after
// Boykov, Veksler and Zabih, 2001.
import { throwIfCancelled } from '../../../base/runtime/cancellation'
import { reportProgress } from '../../../base/runtime/progress'
import { MinCut } from './min-cut'
import { anchorsOf, difference, type Offset, type Sketch } from './sketch'

export const NO_OFFSET = -1

const ROUNDS = 2
/** Costs are summed differences of four bytes. */
const [BARRED_COST, WRONG_DEPTH_COST, UNBRIDGED_COST] = [1_000_000, 60, 40]
/** Even a seam that cannot be seen at this size costs a little, since it may at full size. */
const SEAM_COST = 4
/** The rim is real, so a break there counts more than one between two copies. */
const RIM_WEIGHT = 2
/** A difference of this size counts double: one broken line is worse than much mismatched grain. */
const GLARING = 20

function mismatch(a: number, b: number): number {
  const sum = difference(a, b)
  return Math.round(sum + (sum * sum) / GLARING)
}

/** What each hole pixel would show, and cost by itself, under one offset. */
interface Layer {
  readonly shown: Uint32Array
  readonly costs: Int32Array
}

function layerOf(sketch: Sketch, anchors: readonly number[][], { across, down }: Offset): Layer {
  const { features, candidateDepths, pixels } = sketch
  const { width, height, data } = features
  const layer = { shown: new Uint32Array(pixels.length), costs: new Int32Array(pixels.length).fill(BARRED_COST) }
  const step = down * width + across
  for (const [node, index] of pixels.entries()) {
    const [x, y] = [(index % width) + across, Math.floor(index / width) + down]
    if (x < 0 || y < 0 || x >= width || y >= height || Number.isNaN(candidateDepths.data[index + step])) continue
    const [[low, high], depth] = [sketch.likelyAt(index), candidateDepths.data[index + step]]
    let cost = Math.round(Math.min(Math.max(low - depth, depth - high, 0) / 4, 1) * WRONG_DEPTH_COST)
    if (sketch.bridged.data[index]) cost += Math.min(difference(data[index], data[index + step]), UNBRIDGED_COST)
    for (const anchor of anchors[node])
      cost += RIM_WEIGHT * mismatch(data[anchor], data[anchor + step] ?? data[index + step])
    layer.shown[node] = data[index + step]
    layer.costs[node] = cost
  }
  return layer
}

function linksOf({ pixels, holes: { width } }: Sketch): Int32Array {
  const nodes = new Map(pixels.map((index: number, node: number): [number, number] => [index, node]))
  const ends: number[] = []
  for (const [index, node] of nodes) {
    for (const other of [(index + 1) % width ? nodes.get(index + 1) : undefined, nodes.get(index + width)])
      if (other !== undefined) ends.push(node, other)
  }
  return Int32Array.from(ends)
}

/** For each of the sketch's hole pixels its place in `offsets`, or `NO_OFFSET` if none leads to anything usable. */
export function chooseOffsets(sketch: Sketch, offsets: readonly Offset[]): Int32Array {
  const anchors = sketch.pixels.map((index: number): number[] => anchorsOf(index, sketch))
  const layers = offsets.map((offset: Offset): Layer => layerOf(sketch, anchors, offset))
  const ends = linksOf(sketch)
  const chosen = new Int32Array(anchors.length)
  const cut = new MinCut(chosen.length, ends)
  const { extra, capacities } = cut
  const seam = (p: number, q: number, a: number, b: number): number =>
    a === b
      ? 0
      : SEAM_COST + mismatch(layers[a].shown[p], layers[b].shown[p]) + mismatch(layers[a].shown[q], layers[b].shown[q])
  for (let turn = 1; turn < ROUNDS * layers.length; turn++) {
    throwIfCancelled()
    reportProgress(turn / (ROUNDS * layers.length))
    const rival = turn % layers.length
    for (let node = 0; node < chosen.length; node++)
      extra[node] = layers[rival].costs[node] - layers[chosen[node]].costs[node]
    for (let arc = 0; arc < ends.length; arc += 2) {
      const [p, q] = [ends[arc], ends[arc + 1]]
      const neither = seam(p, q, chosen[p], chosen[q])
      const onlyQ = seam(p, q, chosen[p], rival)
      const onlyP = seam(p, q, rival, chosen[q])
      // The link's table, as costs of the two nodes and of their disagreeing.
      const shift = Math.max(Math.min(neither, onlyP), 0)
      extra[p] -= neither - shift
      extra[q] -= shift
      capacities[arc] = Math.max(onlyQ - neither + shift, 0)
      capacities[arc + 1] = onlyP - shift
    }
    cut.solve()
    for (let node = 0; node < chosen.length; node++) if (cut.saysYes(node)) chosen[node] = rival
  }
  return chosen.map((label: number, node: number): number =>
    layers[label]?.costs[node] < BARRED_COST ? label : NO_OFFSET,
  )
}
