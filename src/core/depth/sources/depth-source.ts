import type { z } from 'zod'
import type { FloatPlane, Picture } from '../../base/picture/plane'
import type { EstimationFootage } from '../../graph/footage'
import type { Stage } from '../../graph/stage'
import type { DepthOptions, EstimateCall } from '../estimate-inputs'
import type { Inspection } from '../matching/describe-pair'

/** A way to estimate a camera's depth. Flags and panel controls are made from its schema. */
export interface DepthSource<Options extends DepthOptions = DepthOptions> {
  /** As `--estimate` takes it. */
  readonly name: string
  readonly label: string
  readonly summary: string
  /** As a filler's: a flat object of numbers, booleans and enums, each with a default and a `.meta` description. */
  readonly options: z.ZodObject & z.ZodType<Options>
  /** Checks what it keeps in the project, which may be undefined. Its stages find the result in their call's `data`. */
  readonly data?: z.ZodType
  /** What the user should know about that data, one sentence each. */
  assumptions?(data: unknown): string[]
  /** `disparity` is pixels and needs the other eye's picture. `relative` runs from 0, far, to 1. */
  readonly yields: 'disparity' | 'relative'
  /** The neural model that it runs. */
  readonly model?: string
  /** Depth at the picture's size. */
  readonly stage: Stage<EstimateCall<Options>, FloatPlane, EstimationFootage>
  /** A quick look at one frame of a pair, when the clip is opened. A source of disparity must have it. */
  inspect?(left: Picture, right: Picture, options: Options): Inspection
}
