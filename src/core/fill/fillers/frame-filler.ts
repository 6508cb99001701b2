import type { FilledView, WarpedView } from '../../base/picture/view'
import { SINGLE_USE } from '../../graph/request-patterns'
import { defineStage, type Gathering, type StageCall } from '../../graph/stage'
import { warpStage } from '../../warp/warp-stage'
import { createCanvas } from '../canvas'
import type { Filler, FillerOptions } from './filler'

interface FrameFillerDefinition<Options extends FillerOptions> extends Omit<Filler<Options>, 'stage'> {
  /** Paints every `Hole` pixel of the canvas, and no other. */
  readonly fill: (canvas: FilledView, options: Options) => void
}

/** For a stage that is the warped view's last user. */
export function gatherWarped({ frame, get }: Gathering<unknown>): Promise<WarpedView> {
  return get(warpStage, frame, null, SINGLE_USE)
}

/** A filler that looks at one frame alone. */
export function defineFrameFiller<Options extends FillerOptions>({
  fill,
  ...description
}: FrameFillerDefinition<Options>): Filler<Options> {
  const stage = defineStage({
    name: description.name,
    gather: gatherWarped,
    compute(view: WarpedView, { parameters }: StageCall<Options>): FilledView {
      const canvas = createCanvas(view)
      fill(canvas, parameters)
      return canvas
    },
  })
  return { ...description, stage }
}
