import type { z } from 'zod'
import type { DepthRange } from '../../base/geometry/nearness'
import type { FloatPlane, Picture } from '../../base/picture/plane'
import type { Stage } from '../../graph/stage'

export type DepthOptions = Record<string, unknown>

/** The middle frame's findings are shown; the range is taken over several. */
export interface Inspection {
  /** In the unit of the source's values. */
  readonly range: DepthRange
  /** One sentence each. Those that begin with "Warning:" point to a likely mistake. */
  readonly assumptions: string[]
}

/** A way to estimate a camera's depth. Flags and panel controls are made from its schema. */
export interface DepthSource<Options extends DepthOptions = DepthOptions> {
  /** As `--estimate` takes it. */
  readonly name: string
  readonly label: string
  readonly summary: string
  /** As a filler's: a flat object of numbers, booleans and enums, each with a default and a `.meta` description. */
  readonly options: z.ZodObject & z.ZodType<Options>
  /** Checks what it keeps in the project, which may be undefined. Its stages find the result in `footage.estimate.data`. */
  readonly data?: z.ZodType
  /** What the user should know about that data, one sentence each. */
  assumptions?(data: unknown): string[]
  /** `disparity` is pixels and needs the other eye's picture. `relative` runs from 0, far, to 1. */
  readonly yields: 'disparity' | 'relative'
  /** The neural model that it runs. */
  readonly model?: string
  /** Depth at the picture's size. It and the stages under it must not depend on the view: see `estimateIdentity`. */
  readonly stage: Stage<EstimateCall<Options>, FloatPlane>
  /** A quick look at one frame of a pair, when the clip is opened. A source of disparity must have it. */
  inspect?(left: Picture, right: Picture, options: Options): Inspection
}

export interface EstimateCall<Options extends DepthOptions = DepthOptions> {
  readonly options: Options
  /** Whose depth is wanted. A lone camera is the left eye. */
  readonly eye: 'left' | 'right'
}
