// Steadies a depth track in time, within the shot: its scale over the whole window, and its outlines over the nearest frames.
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import type { DepthMapping } from '../../base/geometry/view-geometry'
import type { FloatPlane, Size, StoredDepth } from '../../base/picture/plane'
import { sizeWithin } from '../../base/picture/resize'
import type { DepthFootage, Scene } from '../../graph/footage'
import { SINGLE_USE } from '../../graph/request-patterns'
import { UNTREATED_DEPTH } from '../../graph/roles'
import { framesOf } from '../../graph/shots/cut-stage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { storedDepthStage } from '../../graph/track-stages'
import { disparityFromStored } from '../../vision/disparity-from-stored'
import { chainedFlow, type OpticalFlow } from '../../vision/flow/flow'
import type { Direction } from '../../vision/flow/flow-stage'
import { BLEND_REACH, blendedAlongFlow, withRanges, type Neighbour, type RangedDepth } from './blend-along-flow'
import {
  chainedScale,
  inverseScale,
  SAME_SCALE,
  scaleBetween,
  trendScale,
  type DepthScale,
  type ScaleInTime,
} from './depth-scale'
import { pairMotionStage, type PairMotion } from './pair-motion-stage'

export interface SteadyDepthCall {
  readonly mapping: DepthMapping
  /** Frames each way. */
  readonly steadiness: number
}

const WIDEST = 1280

/** A mapping's ray is in the picture's pixels. */
function mappingAtSize(mapping: DepthMapping, picture: Size, size: Size): DepthMapping {
  const [x, y, one] = mapping.ray
  const [across, down] = [(x * picture.width) / size.width, (y * picture.height) / size.height]
  return { ...mapping, ray: [across, down, one + (across - x + down - y) / 2] }
}

const workingDepthStage: Stage<DepthMapping, RangedDepth, DepthFootage> = defineStage({
  name: 'steady-depth.read',
  role: UNTREATED_DEPTH,
  gather: ({ frame, get }: Gathering<DepthMapping, DepthFootage>): Promise<StoredDepth> =>
    get(storedDepthStage, frame, null, SINGLE_USE),
  compute(stored: StoredDepth, { parameters, scene }: StageCall<DepthMapping, Scene>): RangedDepth {
    const size = sizeWithin(stored.width < scene.width ? stored : scene, WIDEST)
    return withRanges(disparityFromStored(stored, mappingAtSize(parameters, scene, size), size))
  },
})

type Pair = [PairMotion | null, RangedDepth, RangedDepth]

function isRepeated({ data }: FloatPlane, next: FloatPlane): boolean {
  for (let index = 0; index < data.length; index++) if (data[index] !== next.data[index]) return false
  return true
}

/** From a frame's depth to the next one's, in one shot. Null if the track repeats its frame, as a still does. */
const scaleStage: Stage<DepthMapping, DepthScale | null, DepthFootage> = defineStage({
  name: 'steady-depth.scale',
  role: UNTREATED_DEPTH,
  gather: ({ frame, parameters, get }: Gathering<DepthMapping, DepthFootage>): Promise<Pair> =>
    Promise.all([
      get(pairMotionStage, frame, null),
      get(workingDepthStage, frame, parameters),
      get(workingDepthStage, frame + 1, parameters),
    ]),
  compute(
    [motion, { depth: from }, { depth: to }]: Pair,
    { scene }: StageCall<DepthMapping, Scene>,
  ): DepthScale | null {
    if (!motion || isRepeated(from, to)) return null
    return scaleBetween({ from, to, flow: motion.forward, size: scene, bars: motion.bars })
  },
})

/** One frame farther from the steadied one. */
interface Step {
  readonly scale: DepthScale | null
  /** Only within the blend's reach. */
  readonly near: (RangedDepth & { readonly flow: OpticalFlow }) | null
}

interface Window {
  readonly own: RangedDepth
  readonly before: readonly Step[]
  readonly after: readonly Step[]
}

async function gatherWindow(gathering: Gathering<SteadyDepthCall, DepthFootage>): Promise<Window> {
  const { frame, scene, parameters, get } = gathering
  const { mapping, steadiness } = parameters
  // A pair of frames goes by its earlier one. All are asked for in the clip's order, in which frames are decoded.
  const pairs = { first: Math.max(frame - steadiness, 0), last: Math.min(frame + steadiness, scene.frameCount - 1) - 1 }
  const motions = await Promise.all(framesOf(pairs).map((at) => get(pairMotionStage, at, null, at + steadiness)))
  const motionOf = (pair: number): PairMotion | null => motions[pair - pairs.first] ?? null
  let [first, last] = [frame, frame]
  while (motionOf(first - 1)) first--
  while (motionOf(last)) last++

  const depthAt = (at: number): Promise<RangedDepth> => get(workingDepthStage, at, mapping, at + BLEND_REACH)
  const stepOver = async (pair: number): Promise<Step> => {
    const [at, direction] = pair < frame ? [pair, 'backward' as const] : [pair + 1, 'forward' as const]
    const [scale, depth] = await Promise.all([
      get(scaleStage, pair, mapping, pair + steadiness),
      Math.abs(at - frame) <= BLEND_REACH ? depthAt(at) : null,
    ])
    return { scale, near: depth && { ...depth, flow: motionOf(pair)![direction] } }
  }
  const [steps, own] = await Promise.all([
    Promise.all(framesOf({ first, last: last - 1 }).map(stepOver)),
    depthAt(frame),
  ])
  return { own, before: steps.slice(0, frame - first).reverse(), after: steps.slice(frame - first) }
}

/** Chains the steps to one side. A repeated frame of depth was not made for its picture, and is left out. */
function walk(steps: readonly Step[], direction: Direction): { scales: ScaleInTime[]; neighbours: Neighbour[] } {
  const scales: ScaleInTime[] = []
  const neighbours: Neighbour[] = []
  let scale = SAME_SCALE
  let flow: OpticalFlow | undefined
  for (const [index, step] of steps.entries()) {
    if (step.near) flow = flow ? chainedFlow(flow, step.near.flow) : step.near.flow
    if (!step.scale) continue
    scale = chainedScale(scale, direction > 0 ? step.scale : inverseScale(step.scale))
    scales.push({ after: direction * (index + 1), scale })
    if (step.near && flow) neighbours.push({ ...step.near, flow, scale: inverseScale(scale) })
  }
  return { scales, neighbours }
}

/** The frame's disparity, complete and with its ramps, at the track's size or a whole fraction of the picture's. */
export const steadyDepthStage: Stage<SteadyDepthCall, FloatPlane, DepthFootage> = defineStage({
  name: 'steady-depth',
  role: UNTREATED_DEPTH,
  isCommon: true,
  gather: gatherWindow,
  compute({ own, before, after }: Window, { parameters, scene }: StageCall<SteadyDepthCall, Scene>): FloatPlane {
    const sides = [walk(before, -1), walk(after, 1)]
    const scales = [{ after: 0, scale: SAME_SCALE }, ...sides.flatMap((side) => side.scales)]
    const neighbours = sides.map((side) => side.neighbours)
    return blendedAlongFlow(own, neighbours, trendScale(scales, parameters.steadiness), surfaceTolerance(scene.width))
  },
})
