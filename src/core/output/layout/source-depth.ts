// The depth that a view starts from, whether read or estimated, and for a matched pair what each eye alone sees.
import type { DepthMapping } from '../../base/geometry/view-geometry'
import { InputError } from '../../base/input-error'
import { pictureOfLevels } from '../../base/picture/bit-depth'
import { createPlane, type FloatPlane, type Picture } from '../../base/picture/plane'
import { findEstimation } from '../../depth/estimate-inputs'
import { visibilityOf, type Eye } from '../../depth/matching/match-pair'
import { sourceStage } from '../../depth/source-stage'
import type { DepthFootage } from '../../graph/footage'
import { gatherDerived, type Gathering } from '../../graph/stage'
import { storedDepthStage } from '../../graph/track-stages'
import { eyeSize, oneFileLayout, type Arrangement, type Layout, type Rendition } from './layout'
import { depthArrangement, type MappedDepth } from './passes'

function gatherEstimate(gathering: Gathering<Rendition>, eye: Eye): Promise<FloatPlane> {
  const estimation = findEstimation(gathering.footage)
  if (!estimation?.footage.right) {
    throw new InputError(
      'Maps of both eyes need depth that is estimated from a stereo pair. Give a pair, and no depth track.',
    )
  }
  return gatherDerived(gathering, { ...estimation, parameters: { ...estimation.parameters, eye } })
}

function mappingOf({ depth }: DepthFootage): DepthMapping | null {
  return depth.kind === 'derived' ? null : depth.mapping
}

/** White where only this eye sees. */
function onlySeenBy(eye: Eye): Arrangement<FloatPlane> {
  const measure = (disparity: FloatPlane): FloatPlane => {
    const [seen, alone] = [visibilityOf(disparity, eye).data, createPlane(Float32Array, disparity)]
    const shares = alone.data
    for (let index = 0; index < seen.length; index++) shares[index] = seen[index] ? 0 : 1
    return alone
  }
  return {
    colour: 'none',
    size: eyeSize,
    gather: (gathering: Gathering<Rendition>): Promise<FloatPlane> => gatherEstimate(gathering, eye),
    arrange: (disparity: FloatPlane, { bitDepth }: Rendition): Picture =>
      pictureOfLevels(measure(disparity), 0, 1, bitDepth),
    measure,
  }
}

const depthOfEye = (eye: Eye): Arrangement<unknown> =>
  depthArrangement(async (gathering: Gathering<Rendition>): Promise<MappedDepth> => ({
    depth: await gatherEstimate(gathering, eye),
    mapping: mappingOf(gathering.footage),
  }))

export const sourceDepth: Layout = oneFileLayout(
  { name: 'source-depth', label: 'Depth of the source camera' },
  depthArrangement(async ({ footage, frame, get, read }: Gathering<Rendition>): Promise<MappedDepth> =>
    read(footage.edits, frame)
      ? { depth: (await get(sourceStage, frame, null)).disparity, mapping: null }
      : { depth: await get(storedDepthStage, frame, null), mapping: mappingOf(footage) },
  ),
)

export const stereoMaps: Layout = {
  name: 'stereo-maps',
  label: 'Depth and visibility files of a pair',
  size: eyeSize,
  files: [
    { suffix: 'left', arrangement: depthOfEye('left') },
    { suffix: 'right', arrangement: depthOfEye('right') },
    { suffix: 'left-only', arrangement: onlySeenBy('left') },
    { suffix: 'right-only', arrangement: onlySeenBy('right') },
  ],
}
