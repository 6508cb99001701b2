// Choi, Ham and Sohn 2013, section IV-A: the background, by random-walker segmentation of the warped depth.
import { createPlane, type BytePlane, type FloatPlane, type Size } from '../../base/picture/plane'
import type { SourceView, WarpedView } from '../../base/picture/view'
import { allocateFilled } from '../../base/runtime/heap'
import { solveDirichlet } from '../../base/solver/dirichlet'
import { createGridGraph } from '../../base/solver/grid-graph'
import { sourceStage } from '../../depth/source-stage'
import { SINGLE_USE } from '../../graph/request-patterns'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { rimWidth } from '../../warp/rims'
import { warpStage } from '../../warp/warp-stage'
import { Front, identifyFillFront, seedsOf } from './fill-front'

export interface SampleSpace {
  /** `Front` labels. */
  readonly front: BytePlane
  /** The walker's probability of background, 0 to 255; 0 in holes. */
  readonly probability: BytePlane
  /** 1 where patches may be taken from. */
  readonly background: BytePlane
  /** The frame's nearest disparity less its farthest. */
  readonly disparityRange: number
}

export interface SampleSpaceOptions {
  /** Pixels between the graph's nodes. The paper has 1. */
  readonly spacing: number
  /** The paper's sigma_D. */
  readonly depthSensitivity: number
}

export const WEAKEST_LINK = 1e-6
const THINNED_NODES = 50_000

export function defaultSampleSpaceOptions({ width, height }: Size): SampleSpaceOptions {
  return { spacing: Math.max(2, Math.round(Math.sqrt((width * height) / THINNED_NODES))), depthSensitivity: 80 }
}

/** Null parameters take the defaults. */
export const sampleSpaceStage: Stage<SampleSpaceOptions | null, SampleSpace> = defineStage({
  name: 'sample-space',
  gather: ({ frame, get }: Gathering<SampleSpaceOptions | null>): Promise<[SourceView, WarpedView]> =>
    Promise.all([get(sourceStage, frame, null, SINGLE_USE), get(warpStage, frame, null)]),
  compute(
    [source, view]: [SourceView, WarpedView],
    { scene, parameters }: StageCall<SampleSpaceOptions | null>,
  ): SampleSpace {
    const front = identifyFillFront(view, source.disparity, scene.geometry.virtualFromSource, rimWidth(scene) + 2)
    return segmentBackground(view.disparity, front, parameters ?? defaultSampleSpaceOptions(scene))
  },
})

function segmentBackground(disparity: FloatPlane, front: BytePlane, options: SampleSpaceOptions): SampleSpace {
  const { width } = disparity
  const { spacing } = options
  const nodes = subsample(disparity, spacing)
  const disparityRange = rangeOf(nodes.data)
  const sensitivity = options.depthSensitivity / disparityRange
  const seeds = allocateFilled(Float32Array, nodes.data.length, NaN)
  const backgroundSeeds = seedsOf(front, Front.Background)
  for (const [pixels, value] of [
    [seedsOf(front, Front.Foreground), 0],
    [backgroundSeeds, 1],
  ] as const) {
    for (const pixel of pixels) {
      const node = likestNode(nodes, spacing, pixel % width, Math.floor(pixel / width), disparity.data[pixel])
      if (Math.abs(nodes.data[node] - disparity.data[pixel]) * sensitivity < 1) seeds[node] = value
    }
  }
  const solution = walkOnDepth(nodes, seeds, sensitivity / spacing ** 0.5)
  const probability = createPlane(Uint8Array, disparity, 0)
  const background = createPlane(Uint8Array, disparity, 0)
  for (let y = 0, pixel = 0; y < disparity.height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      if (disparity.data[pixel] === -Infinity) continue
      const chance = Math.min(Math.max(solution[likestNode(nodes, spacing, x, y, disparity.data[pixel])], 0), 1)
      probability.data[pixel] = Math.round(chance * 255)
      background.data[pixel] = chance >= 0.5 ? 1 : 0
    }
  }
  for (const pixel of backgroundSeeds) [probability.data[pixel], background.data[pixel]] = [255, 1]
  return { front, probability, background, disparityRange }
}

/** Eq. 9. Holes are not part of the graph, and parts that no seed reaches count as background. */
function walkOnDepth({ width, height, data }: FloatPlane, seeds: Float32Array, sensitivity: number): Float32Array {
  const graph = createGridGraph({ width, height, depth: 1 })
  const weight = (a: number, b: number): number =>
    a === -Infinity || b === -Infinity ? 0 : Math.exp(-sensitivity * Math.abs(a - b)) + WEAKEST_LINK
  for (let node = 0; node < data.length; node++) {
    if (node % width < width - 1) graph.east[node] = weight(data[node], data[node + 1])
    if (node + width < data.length) graph.south[node] = weight(data[node], data[node + width])
  }
  return solveDirichlet(graph, seeds, 1, { tolerance: 1e-4, maximumSteps: 300 })
}

function subsample({ width, height, data }: FloatPlane, spacing: number): FloatPlane {
  const nodes = createPlane(Float32Array, { width: Math.ceil(width / spacing), height: Math.ceil(height / spacing) })
  for (let y = 0, node = 0; y < height; y += spacing) {
    for (let x = 0; x < width; x += spacing) nodes.data[node++] = data[y * width + x]
  }
  return nodes
}

function rangeOf(values: Float32Array): number {
  let [lowest, highest] = [Infinity, -Infinity]
  for (const value of values) {
    if (value > -Infinity && value < lowest) lowest = value
    if (value > highest) highest = value
  }
  return Math.max(highest - lowest, 1)
}

/** Of the four nodes round a pixel, the one nearest in depth, so that labels keep the depth's edges. */
function likestNode(
  { width, height, data }: FloatPlane,
  spacing: number,
  x: number,
  y: number,
  disparity: number,
): number {
  const column = Math.floor(x / spacing)
  const row = Math.floor(y / spacing)
  const right = column + 1 < width && column * spacing < x ? 1 : 0
  const down = row + 1 < height && row * spacing < y ? width : 0
  const first = row * width + column
  let best = first
  for (let corner = 1; corner < 4; corner++) {
    const node = first + (corner & 1 ? right : 0) + (corner & 2 ? down : 0)
    if (Math.abs(data[node] - disparity) < Math.abs(data[best] - disparity)) best = node
  }
  return best
}
