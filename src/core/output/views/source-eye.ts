import type { SourceView } from '../../base/picture/view'
import { pictureStage, sourceStage } from '../../depth/source-stage'
import type { FillerOptions } from '../../fill/fillers/filler'
import { fillerNamed } from '../../fill/fillers/registry'
import { defineStage, type Gathering, type Stage } from '../../graph/stage'
import { otherEyeFootage } from '../../warp/derived-footage'

export interface Method {
  readonly method: string
  /** Parsed by the method's schema. */
  readonly options: FillerOptions
}

/** The eye that the view is paired with: the source itself, or a second filled view where the parallax is split. */
export const sourceEyeStage: Stage<Method, SourceView> = defineStage({
  name: 'source-eye',
  async gather({ footage, frame, parameters, get, of }: Gathering<Method>): Promise<SourceView> {
    const other = otherEyeFootage(footage)
    if (other) return of(other).get(fillerNamed(parameters.method).stage, frame, parameters.options)
    const [source, picture] = await Promise.all([get(sourceStage, frame, null), get(pictureStage, frame, null)])
    return { ...source, picture }
  },
})
