// The other eye as it is shown and exported: filmed or synthesised, with the edits made on it.
import { createPlane } from '../../base/picture/plane'
import { PixelState, type FilledView, type SourceView } from '../../base/picture/view'
import { sourceStage } from '../../depth/source-stage'
import { derivedFootage } from '../../edit/edited-footage'
import { createCanvas } from '../../fill/canvas'
import { fillerNamed } from '../../fill/fillers/registry'
import { NO_TOUCH_UPS, partnerFootage } from '../../graph/build-footage'
import type { Footage } from '../../graph/footage'
import { defineStage, derivation, type Gathering, type Stage } from '../../graph/stage'
import type { Method } from './source-eye'

const fillAsSourceStage: Stage<Method, SourceView> = defineStage({
  name: 'fill-as-source',
  async gather({ frame, parameters: { method, options }, get }: Gathering<Method>): Promise<SourceView> {
    const { picture, disparity, treatment } = await get(fillerNamed(method).stage, frame, options)
    return { picture, disparity, treatment }
  },
})

/** The synthesised eye as footage of its own, before its touch-ups. */
export function fillFootage(footage: Footage, method: Method): Footage {
  return derivedFootage(footage, derivation(fillAsSourceStage, { ...footage, touchUps: NO_TOUCH_UPS }, method))
}

const filmedViewStage: Stage<null, FilledView> = defineStage({
  name: 'filmed-view',
  gather: ({ footage, frame, of }: Gathering<null>): Promise<SourceView> =>
    of(partnerFootage(footage)!).get(sourceStage, frame, null),
  compute: (view: SourceView): FilledView =>
    createCanvas({ ...view, state: createPlane(Uint8Array, view.picture, PixelState.Warped) }),
})

/** A painted-over pixel keeps the state and the origin of its first fill. */
export const finishedViewStage: Stage<Method, FilledView> = defineStage({
  name: 'finished-view',
  async gather({ footage, frame, parameters, get, read, of }: Gathering<Method>): Promise<FilledView> {
    if (partnerFootage(footage)) return get(filmedViewStage, frame, null)
    const filled = await get(fillerNamed(parameters.method).stage, frame, parameters.options)
    if (!read(footage.touchUps, frame)) return filled
    const touchedUp = footage.touchUps.applyTo(fillFootage(footage, parameters))
    const { picture, disparity } = await of(touchedUp).get(sourceStage, frame, null)
    return { ...filled, picture, disparity }
  },
})
