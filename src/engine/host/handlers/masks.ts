// The planes of one code a pixel that the page colours as overlays.
import type { MaskName } from '../../../contract/ipc/requests/picture'
import type { BytePlane, FloatPlane } from '../../../core/base/picture/plane'
import { depthCodes, frontCodes, probabilityCodes, provenanceCodes } from '../../../core/base/preview/codes'
import { sourceStage } from '../../../core/depth/source-stage'
import { randomWalkOptions, sampleSpaceOptions } from '../../../core/fill/fillers/random-walk/options'
import { randomWalk } from '../../../core/fill/fillers/random-walk/random-walk'
import { sampleSpaceStage, type SampleSpace } from '../../../core/fill/segmentation/sample-space'
import { isFilmed } from '../../../core/graph/build-footage'
import { outlineAlpha } from '../../../core/warp/boundary-layer'
import { warpStage } from '../../../core/warp/warp-stage'
import { filledView, optionsOf, type RequestContext } from '../handler'

type MaskMaker = (context: RequestContext, frame: number, method: string) => Promise<BytePlane>

/** As the random walk makes it with the project's options. */
function sampleSpace({ project, clip, get }: RequestContext, frame: number): Promise<SampleSpace> {
  const options = randomWalkOptions.parse(optionsOf(project, randomWalk.name))
  return get(sampleSpaceStage, frame, sampleSpaceOptions(options, clip.footage.scene))
}

async function depth({ clip }: RequestContext, disparity: FloatPlane): Promise<BytePlane> {
  return depthCodes(disparity, (await clip.space()).depthRange)
}

export function blankMask({ clip }: RequestContext): BytePlane {
  const { width, height } = clip.footage.scene
  return { width, height, data: new Uint8Array(width * height) }
}

export const masks: Record<MaskName, MaskMaker> = {
  async holes({ get }: RequestContext, frame: number): Promise<BytePlane> {
    return (await get(warpStage, frame, null)).state
  },
  async provenance(context: RequestContext, frame: number, method: string): Promise<BytePlane> {
    if (isFilmed(context.clip.footage)) return blankMask(context)
    return provenanceCodes(await filledView(context, frame, method))
  },
  async 'outline-alpha'(context: RequestContext, frame: number): Promise<BytePlane> {
    if (isFilmed(context.clip.footage)) return blankMask(context)
    return outlineAlpha(await context.get(warpStage, frame, null))
  },
  async 'source-depth'(context: RequestContext, frame: number): Promise<BytePlane> {
    return depth(context, (await context.get(sourceStage, frame, null)).disparity)
  },
  async depth(context: RequestContext, frame: number, method: string): Promise<BytePlane> {
    return depth(context, (await filledView(context, frame, method)).disparity)
  },
  async front(context: RequestContext, frame: number): Promise<BytePlane> {
    return frontCodes((await sampleSpace(context, frame)).front)
  },
  async samples(context: RequestContext, frame: number): Promise<BytePlane> {
    return (await sampleSpace(context, frame)).background
  },
  async probability(context: RequestContext, frame: number): Promise<BytePlane> {
    const { probability } = await sampleSpace(context, frame)
    return probabilityCodes(probability, (await context.get(warpStage, frame, null)).state)
  },
}
