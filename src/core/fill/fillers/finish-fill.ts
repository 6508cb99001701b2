// What every method's fill gets last: the boundary layer over it, and the letterbox bars, in which it saw the mirrored picture.
import { copyBars, forEachBar } from '../../base/picture/bars'
import { clonePlane, type Picture } from '../../base/picture/plane'
import { PixelState, type FilledView, type LayeredView } from '../../base/picture/view'
import { pictureStage } from '../../depth/source-stage'
import { SINGLE_USE } from '../../graph/request-patterns'
import { defineStage, type Gathering, type Stage } from '../../graph/stage'
import { compositeBoundary } from '../../warp/boundary-layer'
import { warpStage } from '../../warp/warp-stage'
import type { Filler } from './filler'

interface Unfinished extends Pick<LayeredView, 'boundary' | 'bars' | 'treatment'> {
  readonly fill: FilledView
  readonly filmed?: Picture
}

function finish({ fill, boundary, bars, treatment, filmed }: Unfinished): FilledView {
  const view = { ...fill, picture: clonePlane(fill.picture), disparity: clonePlane(fill.disparity), treatment }
  compositeBoundary(view, boundary)
  if (!bars) return view
  const state = clonePlane(fill.state)
  copyBars(view.picture, filmed!, bars)
  forEachBar(state, bars, (start, end) => void state.data.fill(PixelState.Warped, start, end))
  return { ...view, state, bars }
}

export function finishing(filler: Filler): Filler {
  return { ...filler, stage: finishingStage(filler.name, filler.stage) }
}

export function finishingStage<Options>(name: string, stage: Stage<Options, FilledView>): Stage<Options, FilledView> {
  return defineStage({
    name: `${name}.composite`,
    async gather({ frame, parameters, get }: Gathering<Options>): Promise<Unfinished> {
      const [fill, { boundary, bars, treatment }] = await Promise.all([
        get(stage, frame, parameters, SINGLE_USE),
        get(warpStage, frame, null, SINGLE_USE),
      ])
      return { fill, boundary, bars, treatment, filmed: bars && (await get(pictureStage, frame, null)) }
    },
    compute: finish,
  })
}
