import type { Stroke } from '../../../contract/strokes'
import type { EditCall } from '../edit'
import { RegionCode } from '../region-codes'
import { drawStroke } from '../../vision/masks/draw-strokes'
import { emptyMask } from '../../base/picture/mask'
import type { BytePlane } from '../../base/picture/plane'
import { defineStage, type Stage, type StageCall } from '../../graph/stage'

export type StrokedCall = EditCall<{ strokes: Stroke[] }>

/** Shows strokes that are not a mask, each in the eye that it was drawn in. */
export const strokeRegionsStage: Stage<StrokedCall, BytePlane[]> = defineStage({
  name: 'stroke-regions',
  gather: async (): Promise<null> => null,
  compute: (_: null, { scene, parameters: { eyes, settings } }: StageCall<StrokedCall>): BytePlane[] =>
    eyes.map((eye: Stroke['eye']): BytePlane => {
      const codes = emptyMask(scene)
      for (const stroke of settings.strokes)
        if (stroke.eye === eye) drawStroke(codes, stroke, stroke.erases ? RegionCode.None : RegionCode.Mask)
      return codes
    }),
})
