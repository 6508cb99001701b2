// A partner for footage whose other eye has no depth, or no picture either.
import { invert } from '../base/geometry/matrix4'
import type { FrameView } from '../base/geometry/view-geometry'
import { InputError } from '../base/input-error'
import type { Picture } from '../base/picture/plane'
import type { SourceView } from '../base/picture/view'
import { sourceStage, truthStage } from '../depth/source-stage'
import { fillerNamed } from '../fill/fillers/registry'
import { withTruth } from '../graph/build-footage'
import type { Footage, FrameReader } from '../graph/footage'
import { defineStage, derivation, type Gathering, type Stage } from '../graph/stage'
import { derivedFootage } from './edited-footage'

function lookingBack(own: Footage): Footage {
  const back = ({ virtualFromSource }: FrameView): Partial<FrameView> => ({
    virtualFromSource: invert(virtualFromSource),
  })
  return { ...own, view: own.view.mapped(back, own.view.eye === 'left' ? 'right' : 'left') }
}

const warpedPartnerStage: Stage<null, SourceView> = defineStage({
  name: 'warped-partner',
  async gather({ frame, get }: Gathering<null>): Promise<SourceView> {
    const [picture, { disparity, treatment }] = await Promise.all([
      get(truthStage, frame, null),
      get(fillerNamed('extend').stage, frame, {}),
    ])
    return { picture, disparity, treatment }
  },
})

/** For an eye of a pair that came without disparity: its own picture, with that of `own` warped to it. */
export function warpedPartner(own: Footage, picture: FrameReader<Picture>): Footage {
  return derivedFootage({ ...lookingBack(own), picture }, derivation(warpedPartnerStage, withTruth(own, picture), null))
}

const synthesisedPartnerStage: Stage<null, SourceView> = defineStage({
  name: 'synthesised-partner',
  async gather({ scene, frame, get }: Gathering<null>): Promise<SourceView> {
    const { stage, options } = fillerNamed(scene.frameCount > 1 ? 'weave' : 'extend')
    const [{ bars, treatment }, { picture, disparity }] = await Promise.all([
      get(sourceStage, frame, null),
      get(stage, frame, options.parse({})),
    ])
    return { picture, disparity, bars, treatment }
  },
})

/** A second eye for footage that has none, for an edit that makes both. In a still the edit replaces all of it. */
export function synthesisedPartner(own: Footage): Footage {
  if (own.view.isSplit)
    throw new InputError('An edit that makes both eyes cannot split the parallax between them. Turn the split off.')
  return derivedFootage(lookingBack(own), derivation(synthesisedPartnerStage, own, null))
}
