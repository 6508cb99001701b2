import type { SourceView } from '../../base/picture/view'
import { sourceStage } from '../../depth/source-stage'
import type { SourceFootage } from '../../graph/footage'
import { SOURCE } from '../../graph/roles'
import { cutStage } from '../../graph/shots/cut-stage'
import { defineStage, type Gathering, type Stage } from '../../graph/stage'
import { blemishesOf, type Blemishes } from './blemishes'

type Frames = [before: SourceView | undefined, now: SourceView]

/** What fray and sparkle are held against. All methods and views share it. */
export const sourceBlemishStage: Stage<null, Blemishes, SourceFootage> = defineStage({
  name: 'source-blemishes',
  role: SOURCE,
  isCommon: true,
  async gather({ frame, get }: Gathering<null, SourceFootage>): Promise<Frames> {
    const follows = frame > 0 && !(await get(cutStage, frame, null))
    return Promise.all([
      follows ? get(sourceStage, frame - 1, null, frame) : undefined,
      get(sourceStage, frame, null, frame + 1),
    ])
  },
  compute: ([before, now]: Frames): Blemishes => blemishesOf(now.picture, before?.picture),
})
