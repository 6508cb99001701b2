import { extend } from '../fill/fillers/extend'
import { weave } from '../fill/fillers/weave/weave'
import { invert } from '../base/geometry/matrix4'
import { InputError } from '../base/input-error'
import { sourceStage } from '../depth/source-stage'
import type { Footage } from '../graph/footage'
import type { Gathering } from '../graph/stage'
import { pictureStage } from '../graph/track-stages'
import type { SourceView } from '../base/picture/view'
import { derivedFootage, footageKey } from './edited-footage'

/** For an eye of a pair that came without disparity: its own picture, with that of `own` warped to it. */
export function warpedPartner(own: Footage, partner: Footage): Footage {
  return derivedFootage(partner, `warped from ${own.picture.key}`, {
    async source({ frame, of }: Gathering<unknown>): Promise<SourceView> {
      const [picture, { disparity }] = await Promise.all([
        of(partner).get(pictureStage, frame, null),
        of(own).get(extend.stage, frame, {}),
      ])
      return { picture, disparity }
    },
  })
}

/** A second eye for footage that has none, for an edit that makes both. In a still the edit replaces all of it. */
export function synthesisedPartner(own: Footage): Footage {
  const { geometry, frameCount } = own.scene
  if (geometry.otherEyeFromSource)
    throw new InputError('An edit that makes both eyes cannot split the parallax between them. Turn the split off.')
  const { stage, options } = frameCount > 1 ? weave : extend
  const across = {
    ...geometry,
    virtualFromSource: invert(geometry.virtualFromSource),
    eye: geometry.eye === 'left' ? 'right' : 'left',
  } as const
  const base = { scene: { ...own.scene, geometry: across }, picture: own.picture, depth: own.depth }
  return derivedFootage(base, `synthesised from ${footageKey(own)}`, {
    async source({ frame, of }: Gathering<unknown>): Promise<SourceView> {
      const [{ bars }, { picture, disparity }] = await Promise.all([
        of(own).get(sourceStage, frame, null),
        of(own).get(stage, frame, options.parse({})),
      ])
      return { picture, disparity, bars }
    },
  })
}
