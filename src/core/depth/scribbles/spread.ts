// Grady's random walker, with depths for labels: each pixel takes the mean of the depths that its walks reach first.
import type { Scribble } from '../../../contract/scribbles'
import { drawStroke } from '../../vision/masks/draw-strokes'
import type { LabPicture } from '../../base/picture/lab'
import { createPlane, type FloatPlane, type Size } from '../../base/picture/plane'
import { allocateFrom, scoped } from '../../base/runtime/heap'
import { solveDirichlet } from '../../base/solver/dirichlet'
import { createGridGraph, createGridVector, type GridGraph } from '../../base/solver/grid-graph'
import { GridSolver, type Accuracy } from '../../base/solver/multigrid'

/** Where nothing is painted. It lies on the screen at the default convergence. */
export const MIDDLE_DEPTH = 0.5

const ACCURACY: Accuracy = { tolerance: 2e-3, maximumSteps: 60 }
/** No edge is a wall, so that a region without a stroke takes the depth of those around it. */
const WEAKEST_LINK = 1e-4
/** Light and shade change lightness within a surface, so colour says more about where one ends. */
const COLOUR_WEIGHT = 2.5
/** The change of colour that weakens a link to 1/e, at an edge strength of 1. */
const COLOUR_SPREAD = 4
/** A change of depth from one pixel to the next that halves a link in the second walk. */
const STEP = 0.012
/** How hard a depth that was carried from another frame holds its pixel, against links of at most 1. */
const CARRIED_PULL = 0.25
const LOST_PULL = 1e-6
const LEVELS = 254

export function colourDistance(a: number, b: number): number {
  const lightness = (a & 255) - (b & 255)
  const redness = ((a >> 8) & 255) - ((b >> 8) & 255)
  const yellowness = ((a >> 16) & 255) - ((b >> 16) & 255)
  return Math.sqrt(lightness * lightness + COLOUR_WEIGHT ** 2 * (redness * redness + yellowness * yellowness))
}

/** With `depth`, links weaken further where it already changes, which gathers a soft slope onto the edge in it. */
function graphOf({ width, height, data }: LabPicture, edges: number, depth?: Float32Array): GridGraph {
  const graph = createGridGraph({ width, height, depth: 1 })
  const link = (from: number, to: number): number => {
    const likeness = Math.exp((-edges * colourDistance(data[from], data[to])) / COLOUR_SPREAD) + WEAKEST_LINK
    return depth ? likeness / (1 + ((depth[from] - depth[to]) / STEP) ** 2) + WEAKEST_LINK / 100 : likeness
  }
  for (let y = 0, node = 0; y < height; y++) {
    for (let x = 0; x < width; x++, node++) {
      if (x + 1 < width) graph.east[node] = link(node, node + 1)
      if (y + 1 < height) graph.south[node] = link(node, node + width)
    }
  }
  return graph
}

function depthPlane({ width, height }: Size, values: Float32Array): FloatPlane {
  const data = allocateFrom(Float32Array, values)
  for (let node = 0; node < data.length; node++) data[node] = Math.min(Math.max(data[node], 0), 1)
  return { width, height, data }
}

/** At the size of `lab`. The strokes are in pixels of `full`, and a later one covers an earlier. */
export function spreadStrokes(lab: LabPicture, strokes: readonly Scribble[], full: Size, edges: number): FloatPlane {
  return scoped((): FloatPlane => {
    const labels = createPlane(Uint8Array, lab, 0)
    const scales = [lab.width / full.width, lab.height / full.height]
    for (const { points, radius, depth } of strokes) {
      const scaled = points.map((value: number, at: number): number => value * scales[at % 2])
      drawStroke(labels, { shape: 'brush', points: scaled, radius: radius * scales[0] }, 1 + Math.round(LEVELS * depth))
    }
    const seeds = Float32Array.from(labels.data, (label: number): number => (label === 0 ? NaN : (label - 1) / LEVELS))
    return spreadSeeds(lab, seeds, edges)
  })
}

/** `seeds` is NaN where nothing is painted. */
export function spreadSeeds(lab: LabPicture, seeds: Float32Array, edges: number): FloatPlane {
  const walk = (before?: Float32Array): Float32Array =>
    solveDirichlet(graphOf(lab, edges, before), seeds, MIDDLE_DEPTH, ACCURACY)
  return depthPlane(lab, walk(walk()))
}

/** Fills the NaNs of `carried` from the rest. `unmoved` decides only where nothing at all could be followed. */
export function spreadCarried(lab: LabPicture, carried: Float32Array, unmoved: FloatPlane, edges: number): FloatPlane {
  return scoped((): FloatPlane => {
    const graph = graphOf(lab, edges)
    const [leak, wanted, solution] = [createGridVector(graph), createGridVector(graph), createGridVector(graph)]
    for (let node = 0; node < carried.length; node++) {
      const isLost = Number.isNaN(carried[node])
      solution[node] = isLost ? unmoved.data[node] : carried[node]
      leak[node] = isLost ? LOST_PULL : CARRIED_PULL
      wanted[node] = leak[node] * solution[node]
    }
    new GridSolver({ ...graph, leak }).solve(wanted, solution, ACCURACY)
    return depthPlane(lab, solution)
  })
}
