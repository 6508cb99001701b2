// Grady, "Random walks for image segmentation", 2006: the chance that a walker reaches one label's seeds first
// is the harmonic function with those seeds at 1 and the others at 0.
import { allocateFrom, scoped } from '../runtime/heap'
import { createGridVector, nodeCount, type GridGraph } from './grid-graph'
import { GridSolver, type Accuracy } from './multigrid'

/**
 * The harmonic function that takes the values in `seeds`, where NaN marks a free node. Without seeds it is `start`
 * everywhere. The seeds' links are cut out of `graph`.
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
    for (let node = 0; node < count; node++) if (!Number.isNaN(seeds[node])) solution[node] = seeds[node]
    return allocateFrom(Float32Array, solution)
  })
}
