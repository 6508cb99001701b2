import { z } from 'zod'
import { keyframesAround, SCRIBBLES, scribblesSchema, strokesOn, type Scribbles } from '../../../contract/scribbles'
import { clonePlane, createPlane, type FloatPlane, type Picture } from '../../base/picture/plane'
import { resizedTo8Bits, type BytePicture } from '../../base/picture/resize'
import type { EstimationFootage } from '../../graph/footage'
import { ESTIMATION } from '../../graph/roles'
import { defineStage, type Gathering } from '../../graph/stage'
import { filmedPictureStage } from '../../graph/track-stages'
import type { EstimateCall } from '../estimate-inputs'
import { fitToEdges } from '../fit-to-edges'
import { MIDDLE_DEPTH } from '../scribbles/spread'
import { smallPictureStage, spreadStage } from '../scribbles/stages'
import type { DepthSource } from './depth-source'

const options = z.object({
  edges: z.number().min(0.2).max(4).default(1).meta({
    title: 'Hold to edges',
    description: 'Higher stops depth at fainter edges; lower lets it flow across texture',
  }),
  width: z.number().int().min(160).max(2048).default(512).meta({
    title: 'Widest spread',
    description:
      'Wider pictures are worked on at a half, a third and so on, and the depth is enlarged along their edges',
    unit: 'px',
  }),
})

export type ScribbleOptions = z.infer<typeof options>

interface Sides {
  readonly picture: Picture
  readonly small: BytePicture
  /** From the keyframes on either side, as far as they are in the shot. */
  readonly depths: readonly { readonly depth: FloatPlane; readonly distance: number }[]
}

async function gatherSides({
  footage,
  frame,
  parameters,
  get,
}: Gathering<EstimateCall<ScribbleOptions>, EstimationFootage>): Promise<Sides> {
  const { strokes } = parameters.data as Scribbles
  const [picture, small] = await Promise.all([
    get(filmedPictureStage, frame, null),
    get(smallPictureStage, frame, parameters.options.width, frame + 1),
  ])
  const depths = []
  for (const keyframe of keyframesAround(strokes, frame)) {
    if (keyframe >= footage.scene.frameCount) continue
    const spread = await get(spreadStage, frame, { ...parameters.options, strokes: strokesOn(strokes, keyframe) })
    if (spread) depths.push({ depth: spread.depth, distance: Math.abs(frame - keyframe) })
  }
  return { picture, small, depths }
}

function blendSides({ picture, small, depths }: Sides): FloatPlane {
  if (depths.length === 0) return createPlane(Float32Array, picture, MIDDLE_DEPTH)
  const [first, second] = depths
  const depth = clonePlane(first.depth)
  if (second) {
    const share = first.distance / (first.distance + second.distance)
    for (let at = 0; at < depth.data.length; at++) depth.data[at] += share * (second.depth.data[at] - depth.data[at])
  }
  return fitToEdges(depth, small, resizedTo8Bits(picture, picture), { radius: 3, tolerance: 0.03 })
}

export const scribbles: DepthSource<ScribbleOptions> = {
  name: SCRIBBLES,
  label: 'Scribbles',
  summary: "Paint a few strokes of near and far. They spread along the picture's edges and follow its motion.",
  options,
  data: scribblesSchema,
  yields: 'relative',
  assumptions: (data: unknown): string[] =>
    (data as Scribbles).strokes.length === 0
      ? ["The picture stays flat until near and far are painted in the window's Scribbles view."]
      : [],
  stage: defineStage({ name: SCRIBBLES, role: ESTIMATION, gather: gatherSides, compute: blendSides }),
}
