// The other eye as it is shown and exported: filmed or synthesised, with the edits made on it.
import { createCanvas } from '../../fill/canvas'
import { fillerNamed } from '../../fill/fillers/registry'
import { createPlane } from '../../base/picture/plane'
import type { Footage } from '../../graph/footage'
import { sourceStage } from '../../depth/source-stage'
import { defineStage, type Gathering, type Stage } from '../../graph/stage'
import { PixelState, type FilledView, type SourceView } from '../../base/picture/view'
import type { Method } from './source-eye'
import { derivedFootage, footageKey, withEdit } from '../../edit/edited-footage'

/** The synthesised eye as footage of its own, after the edits that the footage lists for it. */
export function viewFootage(footage: Footage, { method, options }: Method): Footage {
  const key = JSON.stringify([method, options, footageKey(footage)])
  const source = async ({ frame, of }: Gathering<unknown>): Promise<SourceView> => {
    const { picture, disparity } = await of(footage).get(fillerNamed(method).stage, frame, options)
    return { picture, disparity }
  }
  const filled = derivedFootage({ ...footage, viewEdits: undefined }, key, { source })
  return (footage.viewEdits ?? []).reduce(withEdit, filled)
}

const filmedViewStage: Stage<null, FilledView> = defineStage({
  name: 'filmed-view',
  gather: ({ footage, frame, of }: Gathering<null>): Promise<SourceView> =>
    of(footage.partner!).get(sourceStage, frame, null),
  compute: (view: SourceView): FilledView =>
    createCanvas({ ...view, state: createPlane(Uint8Array, view.picture, PixelState.Warped) }),
})

/** A painted-over pixel keeps the state and the origin of its first fill. */
export const finishedViewStage: Stage<Method, FilledView> = defineStage({
  name: 'finished-view',
  identity: (footage: Footage): string => footageKey(footage, footage.viewEdits),
  async gather({ footage, frame, parameters, get, of }: Gathering<Method>): Promise<FilledView> {
    if (footage.partner) return get(filmedViewStage, frame, null)
    const [filled, edited] = await Promise.all([
      get(fillerNamed(parameters.method).stage, frame, parameters.options),
      footage.viewEdits?.length ? of(viewFootage(footage, parameters)).get(sourceStage, frame, null) : undefined,
    ])
    return edited ? { ...filled, picture: edited.picture, disparity: edited.disparity } : filled
  },
})
