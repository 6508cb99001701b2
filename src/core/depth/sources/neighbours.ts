import { z } from 'zod'
import type { FloatPlane } from '../../base/picture/plane'
import type { EstimationFootage } from '../../graph/footage'
import { framesOf, withinShot } from '../../graph/shots/cut-stage'
import type { Gathering } from '../../graph/stage'
import { flowsBetween, opticalFlowStage } from '../../vision/flow/flow-stage'
import { eyeCamera, gatherEyePicture, type EstimateCall } from '../estimate-inputs'
import { STEADYING_FLOW, type DepthFrame } from '../steady'

export function steadinessOption(frames: number): z.ZodDefault<z.ZodNumber> {
  return z.number().int().min(0).max(4).default(frames).meta({
    title: 'Source steadiness',
    description: 'How many frames on each side are compared with a frame, to remove flicker',
    unit: 'frames',
  })
}

/** The gathering frame, then the others of its shot within `reach`. `depthAt` must keep its value until the frame given. */
export async function gatherNeighbours(
  gathering: Gathering<EstimateCall, EstimationFootage>,
  reach: number,
  depthAt: (frame: number, keepUntil: number) => Promise<FloatPlane>,
): Promise<DepthFrame[]> {
  const { frame, footage, parameters, of } = gathering
  const camera = of(eyeCamera(footage, parameters.eye))
  const shot = await withinShot(gathering, { first: frame - reach, last: frame + reach }, reach)
  const others = framesOf(shot).filter((at: number): boolean => at !== frame)
  const frames = await Promise.all(
    [frame, ...others].map(async (at): Promise<DepthFrame | null> => {
      const [picture, depth, flows] = await Promise.all([
        gatherEyePicture(gathering, parameters.eye, at, at + reach),
        depthAt(at, at + reach),
        flowsBetween(frame, at, (from, direction) =>
          camera.get(opticalFlowStage, from, { ...STEADYING_FLOW, direction }, from + reach),
        ),
      ])
      return flows && { picture, depth, flows }
    }),
  )
  // The other eye may have a cut that this one has not.
  return frames.filter((found) => found !== null)
}
