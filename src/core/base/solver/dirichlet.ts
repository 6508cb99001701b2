// Grady, "Random walks for image segmentation", 2006: the chance that a walker reaches one label's seeds first
// is the harmonic function with those seeds at 1 and the others at 0.
import { allocateFrom, scoped } from '../runtime/heap'
import { createGridVector, nodeCount, type GridGraph } from './grid-graph'
import { GridSolver, type Accuracy } from './multigrid'

/**
 * The harmonic function that takes the values in `seeds`, where NaN marks a free node. It is `start` wherever no
 * seed reaches. The seeds' links are cut out of `graph`.
 */
export function solveDirichlet(graph: GridGraph, seeds: Float32Array, start: number, accuracy: Accuracy): Float32Array {
  return scoped((): Float32Array => {
    const count = nodeCount(graph)
    const [leak, wanted, solution] = [createGridVector(graph), createGridVector(graph), createGridVector(graph)]
    const axes: [Float32Array, number][] = [
      [graph.east, 1],
      [graph.south, graph.width],
      [graph.later, graph.width * graph.height],
    ]
    const cut = (weights: Float32Array, link: number, neighbour: number, value: number): void => {
      if (neighbour < 0 || neighbour >= count) return
      if (Number.isNaN(seeds[neighbour])) {
        leak[neighbour] += weights[link]
        wanted[neighbour] += weights[link] * value
      }
      weights[link] = 0
    }
    for (let node = 0; node < count; node++) {
      solution[node] = start
      if (Number.isNaN(seeds[node])) continue
      for (const [weights, step] of axes) {
        cut(weights, node, node + step, seeds[node])
        cut(weights, node - step, node - step, seeds[node])
      }
    }
    new GridSolver({ ...graph, leak }).solve(wanted, solution, accuracy)
    // Coarse blocks straddle the graph's parts, so a part without seeds drifts with its neighbours.
    const reached = reachedFrom(leak, axes)
    for (let node = 0; node < count; node++) {
      if (!reached[node]) solution[node] = Number.isNaN(seeds[node]) ? start : seeds[node]
    }
    return allocateFrom(Float32Array, solution)
  })
}

/** 1 for each node that links join to one with a leak. */
function reachedFrom(leak: Float32Array, axes: readonly [Float32Array, number][]): Uint8Array {
  const reached = new Uint8Array(leak.length)
  const pending: number[] = []
  const reach = (node: number): void => {
    if (!reached[node]) pending.push(node)
    reached[node] = 1
  }
  for (let node = 0; node < leak.length; node++) if (leak[node] > 0) reach(node)
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    for (let axis = 0; axis < axes.length; axis++) {
      const weights = axes[axis][0]
      const step = axes[axis][1]
      if (weights[node] > 0) reach(node + step)
      if (node >= step && weights[node - step] > 0) reach(node - step)
    }
  }
  return reached
}
