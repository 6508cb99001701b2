// These edits mark regions as a removal does: by strokes or a matte in either eye, carried to the other.
import type { Stroke } from '../../../contract/strokes'
import type { EditCall } from '../edit'
import type { BytePlane } from '../../base/picture/plane'
import { defineStage, type Gathering, type Stage } from '../../graph/stage'
import { gatherRegions, regionsStage, type Regions, type RemovalCall } from '../removal/regions'
import { removalSettings } from '../removal/settings'

export type MaskedCall = EditCall<{ strokes: Stroke[]; seed: number; grow?: number }>

export function asRemoval(call: MaskedCall): RemovalCall {
  const { strokes, seed, grow } = call.settings
  return { ...call, settings: removalSettings.parse({ strokes, seed, grow, follow: false }) }
}

export function gatherMasks(gathering: Gathering<MaskedCall>): Promise<Regions> {
  return gatherRegions({ ...gathering, parameters: asRemoval(gathering.parameters) })
}

export const maskRegionsStage: Stage<MaskedCall, BytePlane[]> = defineStage({
  name: 'mask-regions',
  gather: ({ get, frame, parameters }: Gathering<MaskedCall>): Promise<BytePlane[]> =>
    get(regionsStage, frame, asRemoval(parameters)),
})
