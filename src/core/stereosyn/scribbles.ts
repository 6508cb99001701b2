// Depth from a few strokes: each spreads until the picture has an edge.
import { labOf } from '../picture/lab'
import { createPlane, type FloatPlane, type Picture } from '../picture/plane'
import { createGridGraph } from '../solver/grid-graph'
import { solveDirichlet } from '../solver/dirichlet'
import { scoped } from '../runtime/heap'

/** The step in Lab that lets through 1/e as much. */
const EDGE = 2.5
/** What the strongest edge lets through, so that every pixel is reached. */
const LEAK = 1e-4

/** `seeds` is NaN where nothing is scribbled. */
export function spreadScribbles(picture: Picture, seeds: FloatPlane): FloatPlane {
  return scoped((): FloatPlane => {
    const { width, height } = picture
    const { data } = labOf(picture)
    const lab = new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    const link = (a: number, b: number): number => {
      let squares = 0
      for (let channel = 0; channel < 3; channel++) squares += (lab[4 * a + channel] - lab[4 * b + channel]) ** 2
      return LEAK + Math.exp(-Math.sqrt(squares) / EDGE)
    }
    const graph = createGridGraph({ width, height, depth: 1 })
    for (let index = 0; index < width * height; index++) {
      if ((index + 1) % width > 0) graph.east[index] = link(index, index + 1)
      if (index + width < width * height) graph.south[index] = link(index, index + width)
    }
    const spread = createPlane(Float32Array, picture)
    spread.data.set(solveDirichlet(graph, seeds.data, 0.5, { tolerance: 1e-3, maximumSteps: 40 }))
    return spread
  })
}
