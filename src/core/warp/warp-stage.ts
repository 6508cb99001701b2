import type { SourceView, WarpedView } from '../base/picture/view'
import { sourceStage } from '../depth/source-stage'
import type { Footage } from '../graph/footage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../graph/stage'
import { blendViews, type CameraView } from './blend-views'
import { extraFootage } from './derived-footage'
import { dropRim } from './drop-rim'
import { openBehindBars } from './open-behind-bars'
import { rimWidth } from './rims'
import { warp } from './warp'

/** The first camera's frame, then the further cameras' warped ones. */
type Cameras = [SourceView, ...CameraView[]]

export const warpStage: Stage<null, WarpedView> = defineStage({
  name: 'warp',
  isCommon: true,
  gather({ footage, frame, get, read, of }: Gathering<null>): Promise<Cameras> {
    const warped = async (extra: Footage): Promise<CameraView> => ({
      view: await of(extra).get(warpStage, frame, null),
      virtualFromSource: read(extra.view, frame).virtualFromSource,
    })
    const running = extraFootage(footage).filter(({ scene }: Footage): boolean => frame < scene.frameCount)
    return Promise.all([get(sourceStage, frame, null), ...running.map(warped)])
  },
  compute([source, ...others]: Cameras, { scene }: StageCall<null>): WarpedView {
    const { virtualFromSource } = scene.geometry
    const view = warp(source, virtualFromSource)
    dropRim(view, source, virtualFromSource, rimWidth(scene))
    if (source.bars) openBehindBars(view, source.bars, virtualFromSource)
    blendViews({ view, virtualFromSource }, others)
    return view
  },
})
