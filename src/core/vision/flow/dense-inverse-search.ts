// "Fast Optical Flow using Dense Inverse Search" (Kroeger, Timofte, Dai and Van Gool 2016). From coarse to fine, patches
// are searched for, their shifts are blended into a flow for each pixel, and that is refined variationally.
import { FLOW_MARGIN, FLOW_PATCH, FLOW_SYSTEM_FLOATS } from '../../../kernels/generated/constants'
import type { FlowLevel } from '../../../kernels/generated/wrappers'
import type { BytePlane, Size } from '../../base/picture/plane'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { allocate, allocateFilled, scoped } from '../../base/runtime/heap'
import { kernels, pointerTo, type Pointer } from '../../base/runtime/kernels'
import { structs } from '../../base/runtime/structs'
import { createFlow, type OpticalFlow } from './flow'
import type { LumaPyramid } from './luma-pyramid'

export type FlowQuality = 'fast' | 'fine'

interface Effort {
  /** Between patches, in pixels. */
  readonly spacing: number
  /** The most Gauss-Newton steps of one descent. */
  readonly iterations: number
  /** How often the refinement linearises. */
  readonly refinements: number
  readonly sweeps: number
}

/** The finest level has three quarters of all pixels, and an effort of its own. */
const EFFORTS: Record<FlowQuality, { finest: Effort; coarser: Effort }> = {
  fast: {
    finest: { spacing: 5, iterations: 3, refinements: 0, sweeps: 0 },
    coarser: { spacing: 4, iterations: 6, refinements: 1, sweeps: 4 },
  },
  fine: {
    finest: { spacing: 3, iterations: 8, refinements: 1, sweeps: 5 },
    coarser: { spacing: 2, iterations: 12, refinements: 2, sweeps: 5 },
  },
}

/** A `FlowLevel`, and what is needed to make more planes of its shape. */
export interface Level extends Size {
  readonly stride: number
  readonly record: Pointer<FlowLevel>
  readonly u: Float32Array
  readonly v: Float32Array
}

type Shape = Pick<Level, 'height' | 'stride'>

const lengthOf = ({ height, stride }: Shape): number => (height + 2 * FLOW_MARGIN) * stride

/** The index of the first pixel inside the margin. */
export const originOf = ({ stride }: Shape): number => FLOW_MARGIN * (stride + 1)

function floatsOf(level: Level, value: number): Pointer<Float32Array> {
  return pointerTo(allocateFilled(Float32Array, lengthOf(level), value), originOf(level))
}

/** With a flow of zero. */
export function levelOf(from: BytePlane, to: BytePlane): Level {
  const { width, height } = from
  const shape = { width, height, stride: 4 * Math.ceil(width / 4) + 2 * FLOW_MARGIN }
  const origin = originOf(shape)
  const withMargin = (plane: BytePlane): Pointer<Uint8Array> => {
    const padded = pointerTo(allocate(Uint8Array, lengthOf(shape)), origin)
    kernels.padForFlow({ plane, stride: shape.stride, padded })
    return padded
  }
  const [u, v] = [allocateFilled(Float32Array, lengthOf(shape)), allocateFilled(Float32Array, lengthOf(shape))]
  const planes = { from: withMargin(from), to: withMargin(to), u: pointerTo(u, origin), v: pointerTo(v, origin) }
  return { ...shape, u, v, record: structs.FlowLevel({ ...shape, ...planes }) }
}

function search(level: Level, coarser: Level | undefined, { spacing, iterations }: Effort): void {
  const patchesAlong = (side: number): number => Math.ceil(Math.max(side - FLOW_PATCH, 0) / spacing) + 1
  const [columns, rows] = [patchesAlong(level.width), patchesAlong(level.height)]
  const patches = structs.FlowPatches({ columns, rows, spacing, matches: allocate(Float32Array, 4 * columns * rows) })
  kernels.searchFlowPatches({ level: level.record, coarser: coarser?.record, patches, iterations })
  kernels.densifyFlow({ level: level.record, patches, weights: floatsOf(level, 0) })
}

interface Residuals {
  readonly level: Pointer<FlowLevel>
  readonly residuals: Pointer<Float32Array>
  readonly means: Pointer<Float32Array>
}

function refine({ stride, height }: Level, planes: Residuals, { refinements, sweeps }: Effort): void {
  const system = allocate(Float32Array, FLOW_SYSTEM_FLOATS * stride * height)
  for (let round = 0; round < refinements; round++) {
    kernels.flowResiduals(planes)
    kernels.lineariseFlow({ ...planes, system })
    for (let sweep = 0; sweep < sweeps; sweep++) kernels.relaxFlow({ level: planes.level, system })
  }
}

/** Where each pixel of `from` is in `to`, at the size of their first level. */
export function opticalFlow(from: LumaPyramid, to: LumaPyramid, quality: FlowQuality): OpticalFlow {
  return scoped((): OpticalFlow => {
    const flow = createFlow(from.levels[0], from.extent)
    let coarser: Level | undefined
    for (let index = from.levels.length - 1; index >= 0; index--) {
      throwIfCancelled()
      const level = levelOf(from.levels[index], to.levels[index])
      const effort = EFFORTS[quality][index === 0 ? 'finest' : 'coarser']
      scoped((): void => search(level, coarser, effort))
      scoped((): void => {
        const planes = { level: level.record, residuals: floatsOf(level, NaN), means: floatsOf(level, NaN) }
        refine(level, planes, effort)
        if (index > 0) return
        kernels.flowResiduals(planes)
        kernels.storeFlow({ ...planes, vectors: flow.vectors, confidence: flow.confidence })
      })
      coarser = level
    }
    return flow
  })
}
