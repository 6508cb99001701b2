// Fillers see the picture mirrored into its bars. This puts the bars back, flat, over whatever a filler made.
import { copyBars, forEachBar, type Bars } from '../../base/picture/bars'
import { clonePlane, type Picture } from '../../base/picture/plane'
import { PixelState, type FilledView } from '../../base/picture/view'
import { pictureStage, sourceStage } from '../../depth/source-stage'
import { defineStage, type Gathering, type Stage } from '../../graph/stage'
import type { Filler } from './filler'

type Barred = [view: FilledView, filmed: Picture, bars: Bars]

function withBars([view, filmed, bars]: Barred): FilledView {
  const [picture, state] = [clonePlane(view.picture), clonePlane(view.state)]
  copyBars(picture, filmed, bars)
  forEachBar(state, bars, (start: number, end: number): void => void state.data.fill(PixelState.Warped, start, end))
  return { ...view, picture, state, bars }
}

export function keepingBars(filler: Filler): Filler {
  return { ...filler, stage: stageKeepingBars(filler.name, filler.stage) }
}

export function stageKeepingBars<Options>(name: string, fill: Stage<Options, FilledView>): Stage<Options, FilledView> {
  const barredStage: Stage<Options, FilledView> = defineStage({
    name: `${name}.bars`,
    async gather({ frame, parameters, get }: Gathering<Options>): Promise<Barred> {
      const [view, filmed, { bars }] = await Promise.all([
        get(fill, frame, parameters),
        get(pictureStage, frame, null),
        get(sourceStage, frame, null),
      ])
      return [view, filmed, bars!]
    },
    compute: withBars,
  })
  return defineStage({
    name: `${name}.view`,
    async gather({ frame, parameters, get }: Gathering<Options>): Promise<FilledView> {
      const [view, { bars }] = await Promise.all([get(fill, frame, parameters), get(sourceStage, frame, null)])
      return bars ? get(barredStage, frame, parameters) : view
    },
  })
}
