import type { Size } from '../picture/plane'
import { dropRim } from '../warp/drop-rim'
import { warp } from '../warp/warp'
import { sourceStage } from './source-stage'
import { defineStage, type Gathering, type Stage, type StageCall } from './stage'
import type { SourceView, WarpedView } from './view'

/** How many pixels beside an object's outline carry its colour. Lenses and codecs spread it further in larger pictures. */
export function rimWidth({ width }: Size): number {
  return Math.max(2, Math.round(width / 800))
}

export const warpStage: Stage<null, WarpedView> = defineStage({
  name: 'warp',
  gather: ({ frame, get }: Gathering<null>): Promise<SourceView> => get(sourceStage, frame, null),
  compute(source: SourceView, { scene }: StageCall<null>): WarpedView {
    const view = warp(source, scene.geometry.virtualFromSource)
    dropRim(view, source, scene.geometry.virtualFromSource, rimWidth(scene))
    return view
  },
})
