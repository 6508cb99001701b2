import { extend } from '../fillers/extend'
import type { Footage } from '../pipeline/footage'
import type { Gathering } from '../pipeline/stage'
import { pictureStage } from '../pipeline/track-stages'
import type { SourceView } from '../pipeline/view'
import { derivedFootage } from './edited-footage'

/** For an eye of a pair that came without disparity: its own picture, with that of `own` warped to it. */
export function warpedPartner(own: Footage, partner: Footage): Footage {
  return derivedFootage(partner, `warped from ${own.picture.key}`, {
    async source({ frame, getFrom }: Gathering<unknown>): Promise<SourceView> {
      const [picture, { disparity }] = await Promise.all([
        getFrom(partner, pictureStage, frame, null),
        getFrom(own, extend.stage, frame, {}),
      ])
      return { picture, disparity }
    },
  })
}
