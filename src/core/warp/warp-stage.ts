import type { LayeredView, SourceView } from '../base/picture/view'
import { sourceStage } from '../depth/source-stage'
import type { Footage } from '../graph/footage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../graph/stage'
import { blendViews, type CameraView } from './blend-views'
import { extraFootage } from './derived-footage'
import { layeredWarp } from './layered-warp'
import { openBehindBars } from './open-behind-bars'

/** The first camera's frame, then the further cameras' warped ones. */
type Cameras = [SourceView, ...CameraView[]]

export const warpStage: Stage<null, LayeredView> = defineStage({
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
  compute([source, ...others]: Cameras, { scene }: StageCall<null>): LayeredView {
    const { virtualFromSource } = scene.geometry
    const view = layeredWarp(source, virtualFromSource)
    if (source.bars) openBehindBars(view, source.bars, virtualFromSource)
    blendViews({ view, virtualFromSource }, others)
    return view
  },
})
