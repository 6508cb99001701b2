import { allocateFilled } from '../runtime/heap'

export interface GridShape {
  readonly width: number
  readonly height: number
  /** 1 for a picture, more for a stack of frames. */
  readonly depth: number
}

/** Each array holds the weight of a node's link to its neighbour in that direction; 0 on the grid's last face. */
export interface GridGraph extends GridShape {
  readonly east: Float32Array
  readonly south: Float32Array
  readonly later: Float32Array
}

export function nodeCount({ width, height, depth }: GridShape): number {
  return width * height * depth
}

/** Zeros, one a node, inside the margin that the solver's kernels read. Being a subarray, it must not leave its scope. */
export function createGridVector(shape: GridShape): Float32Array {
  const margin = 8 + (shape.depth > 1 ? shape.width * shape.height : shape.width)
  return allocateFilled(Float32Array, nodeCount(shape) + 2 * margin).subarray(margin, margin + nodeCount(shape))
}

export function createGridGraph({ width, height, depth }: GridShape): GridGraph {
  const shape = { width, height, depth }
  return { ...shape, east: createGridVector(shape), south: createGridVector(shape), later: createGridVector(shape) }
}
