// Choi, Ham and Sohn 2013, section IV-B-2: candidates by a random walk on the space-time graph of patches.
import type { QueryPatch } from '../../../vision/patches/query-patch'
import { allocateFilled, scoped } from '../../../base/runtime/heap'
import { WEAKEST_LINK } from '../../segmentation/sample-space'
import { solveDirichlet } from '../../../base/solver/dirichlet'
import { createGridGraph, nodeCount, type GridGraph, type GridShape } from '../../../base/solver/grid-graph'
import type { RandomWalkOptions } from './options'
import type { Volume } from './volume'

/** Node (0, 0, 0) is the patch centred on (left, top) at `firstTime`. All patches lie inside the picture. */
export interface Subgraph extends GridShape {
  readonly left: number
  readonly top: number
  readonly firstTime: number
  readonly spacing: number
}

export interface Walk extends Subgraph {
  /** For each node, the chance that a walker from it reaches the missing patch before the foreground. */
  readonly probability: Float32Array
  /** Nodes with at least this probability are candidates. */
  readonly threshold: number
  /** Whether many patches change less from frame to frame than from pixel to pixel. */
  readonly isStill: boolean
}

const THINNED_SPACING = 6
/** The paper leaves eta_S open: we scale the mean distance of two pixels by the largest there can be. */
const LARGEST_DISTANCE = 255 * Math.sqrt(3)
/** One seed against a whole contour often wins no node at all, so the likeliest part of the graph always stands. */
const LEAST_CANDIDATE_SHARE = 0.6

/** Holes and moving figures have weak links in time even under a locked camera. */
const STILL_SHARE = 0.35

export function subgraphAround(volume: Volume, x: number, y: number, options: RandomWalkOptions): Subgraph {
  const spacing = options.exact ? 1 : THINNED_SPACING
  const span = (centre: number, size: number): [number, number] => {
    const room = size - 2 * options.patchRadius
    const length = Math.min(options.graphSize, room)
    const first =
      options.patchRadius + Math.min(Math.max(centre - options.patchRadius - (length >> 1), 0), room - length)
    return [first, Math.floor((length - 1) / spacing) + 1]
  }
  const [left, width] = span(x, volume.width)
  const [top, height] = span(y, volume.height)
  const depth = Math.min(options.graphFrames, 2 * volume.reach + 1)
  return { left, top, firstTime: -(depth >> 1), spacing, width, height, depth }
}

export function nodeAt(graph: Subgraph, x: number, y: number, time: number): number {
  const column = Math.min(Math.max(Math.round((x - graph.left) / graph.spacing), 0), graph.width - 1)
  const row = Math.min(Math.max(Math.round((y - graph.top) / graph.spacing), 0), graph.height - 1)
  return ((time - graph.firstTime) * graph.height + row) * graph.width + column
}

/** Walks from the query patch at (x, y). `foreground` lists the pixels of the frame's foreground front. */
export function walkFrom(
  volume: Volume,
  subgraph: Subgraph,
  query: QueryPatch,
  { x, y }: { readonly x: number; readonly y: number },
  foreground: readonly number[],
  options: RandomWalkOptions,
): Walk {
  const { left, top, spacing, width, height } = subgraph
  let isStill = false
  const probability = scoped((): Float32Array => {
    const seeds = allocateFilled(Float32Array, nodeCount(subgraph), NaN)
    for (const pixel of foreground) {
      const row = Math.floor(pixel / volume.width)
      const column = pixel - row * volume.width
      const inside = column >= left && row >= top && column < left + width * spacing && row < top + height * spacing
      if (inside) seeds[nodeAt(subgraph, column, row, 0)] = 0
    }
    const anyForeground = seeds.includes(0)
    if (!anyForeground) seedBorder(seeds, subgraph)
    seeds[nodeAt(subgraph, x, y, 0)] = 1
    const graph = linkPatches(volume, subgraph, query, options.colourSensitivity)
    isStill = standsStill(graph)
    const accuracy = options.exact ? { tolerance: 1e-4, maximumSteps: 200 } : { tolerance: 0.02, maximumSteps: 12 }
    return solveDirichlet(graph, seeds, 0, accuracy).slice()
  })
  const ranked = probability.filter((_: number, node: number): boolean => node % 7 === 0).sort()
  return {
    ...subgraph,
    probability,
    isStill,
    threshold: Math.min(0.5, ranked[Math.floor(ranked.length * (1 - LEAST_CANDIDATE_SHARE))]),
  }
}

function standsStill({ east, south, later }: GridGraph): boolean {
  let votes = 0
  for (let node = 0; node < later.length; node++) {
    if (later[node] > 0) votes += later[node] > Math.max(east[node], south[node]) ? 1 : -STILL_SHARE / (1 - STILL_SHARE)
  }
  return votes > 0
}

/** With no foreground near, as at the frame's edge, every walker would arrive; here one that leaves the graph is lost. */
function seedBorder(seeds: Float32Array, { width, height, firstTime }: Subgraph): void {
  const slice = -firstTime * width * height
  for (const node of [0, width - 1, (height - 1) * width, height * width - 1]) seeds[slice + node] = 0
}

/** Eq. 13 and 14. A thinned graph samples the full one: a link weighs what the one-pixel link at its start does. */
function linkPatches(volume: Volume, subgraph: Subgraph, query: QueryPatch, sensitivity: number): GridGraph {
  const { left, top, firstTime, spacing, width, height, depth } = subgraph
  const graph = createGridGraph(subgraph)
  const scale = sensitivity / LARGEST_DISTANCE
  const weight = (step: number): number => (step < 0 || step * scale > 16 ? 0 : Math.exp(-scale * step)) + WEAKEST_LINK
  for (let z = 0, node = 0; z < depth; z++) {
    const frame = volume.labAddress(firstTime + z)
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++, node++) {
        const centre = (top + row * spacing) * volume.width + left + column * spacing
        if (column + 1 < width) graph.east[node] = weight(query.stepBetween(frame, centre, frame, centre + 1))
        if (row + 1 < height) graph.south[node] = weight(query.stepBetween(frame, centre, frame, centre + volume.width))
        if (z + 1 < depth)
          graph.later[node] = weight(query.stepBetween(frame, centre, volume.labAddress(firstTime + z + 1), centre))
      }
    }
  }
  return graph
}
