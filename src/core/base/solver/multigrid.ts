import { throwIfCancelled } from '../runtime/cancellation'
import { kernels, pointerTo, type Pointer } from '../runtime/kernels'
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

type Vector = Pointer<Float32Array>

interface Level {
  readonly system: GridSystem
  readonly count: number
  readonly steps: Vector
  readonly wanted: Vector
  readonly values: Vector
  readonly product: Vector
}

const DAMPING = 0.8
/** Blockwise constant corrections fall short of smooth errors by nearly half. */
const OVERCORRECTION = 1.6

/** Conjugate gradients, preconditioned by one V-cycle of aggregation multigrid. */
export class GridSolver {
  private readonly levels: Level[] = []
  private readonly direction: Vector
  private readonly product: Vector

  constructor(system: GridSystem) {
    for (let level = system; ; level = coarsen(level)) {
      this.levels.push(createLevel(level))
      if (nodeCount(level) === 1) break
    }
    this.direction = pointerTo(createGridVector(system))
    this.product = pointerTo(createGridVector(system))
  }

  /** Improves `solution` in place and returns the number of steps. Both vectors come from `createGridVector`. */
  solve(wanted: Float32Array, solution: Float32Array, { tolerance, maximumSteps }: Accuracy): number {
    const { direction, product } = this
    const { system, count, wanted: residual, values: preconditioned } = this.levels[0]
    multiply(system, pointerTo(solution), product)
    kernels.addScaled({ target: residual, a: wanted, scale: -1, b: product, count })
    let [first, previous] = [0, Infinity]
    for (let step = 0; step < maximumSteps; step++) {
      throwIfCancelled()
      this.cycle(0)
      const energy = kernels.dotProduct({ a: residual, b: preconditioned, count })
      if (step === 0) first = energy
      if (!(energy > first * tolerance ** 2)) return step
      kernels.addScaled({ target: direction, a: preconditioned, scale: energy / previous, b: direction, count })
      multiply(system, direction, product)
      const curvature = kernels.dotProduct({ a: direction, b: product, count })
      if (!(curvature > 0)) return step
      kernels.addScaled({ target: solution, a: solution, scale: energy / curvature, b: direction, count })
      kernels.addScaled({ target: residual, a: residual, scale: -energy / curvature, b: product, count })
      previous = energy
    }
    return maximumSteps
  }

  private cycle(at: number): void {
    const { system, count, steps, wanted, values, product } = this.levels[at]
    kernels.gridRelax({ values, steps, wanted, count })
    if (at + 1 === this.levels.length) return
    const coarse = this.levels[at + 1]
    const { width, height, depth } = system
    multiply(system, values, product)
    kernels.gridRestrict({ plus: wanted, minus: product, width, height, depth, coarse: coarse.wanted })
    this.cycle(at + 1)
    kernels.gridProlong({ coarse: coarse.values, gain: OVERCORRECTION, width, height, depth, values })
    multiply(system, values, product)
    kernels.gridRelax({ values, steps, wanted, product, count })
  }
}

function sliceOf({ width, height, depth }: GridSystem): number {
  return depth > 1 ? width * height : 0
}

function multiply(system: GridSystem, values: Vector, product: Vector): void {
  const { leak, east, south, later, width } = system
  kernels.gridProduct({
    leak,
    east,
    south,
    later,
    width,
    slice: sliceOf(system),
    count: nodeCount(system),
    values,
    product,
  })
}

function createLevel(system: GridSystem): Level {
  const vector = (): Vector => pointerTo(createGridVector(system))
  const steps = vector()
  const count = nodeCount(system)
  kernels.gridStepSizes({ ...system, slice: sliceOf(system), count, damping: DAMPING, steps })
  return { system, count, steps, wanted: vector(), values: vector(), product: vector() }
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
