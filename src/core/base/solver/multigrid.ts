import { throwIfCancelled } from '../runtime/cancellation'
import { kernels } from '../runtime/memory'
import { createGridGraph, createGridVector, nodeCount, type GridGraph } from './grid-graph'

/** The matrix diag(leak) + the graph's Laplacian. Some leak in every connected part makes it positive definite. */
export interface GridSystem extends GridGraph {
  readonly leak: Float32Array
}

export interface Accuracy {
  /** Stop when the error's energy norm has fallen by this factor. */
  readonly tolerance: number
  readonly maximumSteps: number
}

interface Level {
  readonly system: GridSystem
  readonly count: number
  /** The addresses of vectors. */
  readonly steps: number
  readonly wanted: number
  readonly values: number
  readonly product: number
}

const DAMPING = 0.8
/** Blockwise constant corrections fall short of smooth errors by nearly half. */
const OVERCORRECTION = 1.6

/** Conjugate gradients, preconditioned by one V-cycle of aggregation multigrid. */
export class GridSolver {
  private readonly levels: Level[] = []
  private readonly direction: number
  private readonly product: number

  constructor(system: GridSystem) {
    for (let level = system; ; level = coarsen(level)) {
      this.levels.push(createLevel(level))
      if (nodeCount(level) === 1) break
    }
    this.direction = createGridVector(system).byteOffset
    this.product = createGridVector(system).byteOffset
  }

  /** Improves `solution` in place and returns the number of steps. Both vectors come from `createGridVector`. */
  solve(wanted: Float32Array, solution: Float32Array, { tolerance, maximumSteps }: Accuracy): number {
    const { addScaled, dotProduct } = kernels()
    const { direction, product } = this
    const { system, count, wanted: residual, values: preconditioned } = this.levels[0]
    multiply(system, solution.byteOffset, product)
    addScaled(residual, wanted.byteOffset, -1, product, count)
    let [first, previous] = [0, Infinity]
    for (let step = 0; step < maximumSteps; step++) {
      throwIfCancelled()
      this.cycle(0)
      const energy = dotProduct(residual, preconditioned, count)
      if (step === 0) first = energy
      if (!(energy > first * tolerance ** 2)) return step
      addScaled(direction, preconditioned, energy / previous, direction, count)
      multiply(system, direction, product)
      const curvature = dotProduct(direction, product, count)
      if (!(curvature > 0)) return step
      addScaled(solution.byteOffset, solution.byteOffset, energy / curvature, direction, count)
      addScaled(residual, residual, -energy / curvature, product, count)
      previous = energy
    }
    return maximumSteps
  }

  private cycle(at: number): void {
    const { gridRelax, gridRestrict, gridProlong } = kernels()
    const { system, count, steps, wanted, values, product } = this.levels[at]
    gridRelax(values, steps, wanted, 0, count)
    if (at + 1 === this.levels.length) return
    const coarse = this.levels[at + 1]
    multiply(system, values, product)
    gridRestrict(wanted, product, system.width, system.height, system.depth, coarse.wanted)
    this.cycle(at + 1)
    gridProlong(coarse.values, OVERCORRECTION, system.width, system.height, system.depth, values)
    multiply(system, values, product)
    gridRelax(values, steps, wanted, product, count)
  }
}

function matrixOf(system: GridSystem): [number, number, number, number, number, number, number] {
  const { leak, east, south, later, width, height, depth } = system
  const slice = depth > 1 ? width * height : 0
  return [leak.byteOffset, east.byteOffset, south.byteOffset, later.byteOffset, width, slice, nodeCount(system)]
}

function multiply(system: GridSystem, values: number, product: number): void {
  kernels().gridProduct(...matrixOf(system), values, product)
}

function createLevel(system: GridSystem): Level {
  const vector = (): number => createGridVector(system).byteOffset
  const steps = vector()
  kernels().gridStepSizes(...matrixOf(system), DAMPING, steps)
  return { system, count: nodeCount(system), steps, wanted: vector(), values: vector(), product: vector() }
}

/** The Galerkin matrix for blocks of 2x2x2 nodes: leaks add, and so do the links that cross between blocks. */
function coarsen({ width, height, depth, leak, east, south, later }: GridSystem): GridSystem {
  const graph = createGridGraph({ width: (width + 1) >> 1, height: (height + 1) >> 1, depth: (depth + 1) >> 1 })
  const coarse = { ...graph, leak: createGridVector(graph) }
  for (let z = 0, node = 0; z < depth; z++) {
    for (let y = 0; y < height; y++) {
      const row = ((z >> 1) * graph.height + (y >> 1)) * graph.width
      for (let x = 0; x < width; x++, node++) {
        const block = row + (x >> 1)
        coarse.leak[block] += leak[node]
        if (x & 1) coarse.east[block] += east[node]
        if (y & 1) coarse.south[block] += south[node]
        if (z & 1) coarse.later[block] += later[node]
      }
    }
  }
  return coarse
}
