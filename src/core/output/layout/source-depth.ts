// The depth that a view starts from, whether read or estimated, and for a matched pair what each eye alone sees.
import { disparityFromStored } from '../../vision/disparity-from-stored'
import { estimateOf } from '../../depth/estimate-inputs'
import { InputError } from '../../base/input-error'
import { visibilityOf, type Eye } from '../../depth/matching/match-pair'
import { pictureOfLevels } from '../../base/picture/bit-depth'
import { createPlane, type FloatPlane, type Picture } from '../../base/picture/plane'
import type { Scene, StoredDepth } from '../../graph/footage'
import { sourceStage } from '../../depth/source-stage'
import type { Gathering } from '../../graph/stage'
import { storedDepthStage } from '../../graph/track-stages'
import { eyeSize, oneFileLayout, type Arrangement, type Layout, type Rendition } from './layout'
import { depthPicture } from './passes'

/** Without a scene it is disparity already, as an edit leaves it. */
type Stored = [StoredDepth, Scene | undefined]

function gatherEstimate({ footage, frame, get }: Gathering<Rendition>, eye: Eye): Promise<FloatPlane> {
  if (!footage.estimate?.partner) {
    throw new InputError(
      'Maps of both eyes need depth that is estimated from a stereo pair. Give a pair, and no depth track.',
    )
  }
  const { stage, options } = estimateOf(footage)
  return get(stage, frame, { options, eye })
}

function depthOf(
  gatherStored: (gathering: Gathering<Rendition>) => Promise<StoredDepth>,
  isEdited = (_: Gathering<Rendition>): boolean => false,
): Arrangement<Stored> {
  const measure = ([stored, scene]: Stored): FloatPlane =>
    scene ? disparityFromStored(stored, scene.geometry.depth, scene) : (stored as FloatPlane)
  return {
    colour: 'none',
    showsDepth: true,
    size: eyeSize,
    gather: async (gathering: Gathering<Rendition>): Promise<Stored> => [
      await gatherStored(gathering),
      isEdited(gathering) ? undefined : gathering.scene,
    ],
    arrange: (stored: Stored, rendition: Rendition): Picture => depthPicture(measure(stored), rendition),
    measure,
  }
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

const depthOfEye = (eye: Eye): Arrangement<Stored> =>
  depthOf((gathering: Gathering<Rendition>): Promise<StoredDepth> => gatherEstimate(gathering, eye))

export const sourceDepth: Layout = oneFileLayout(
  { name: 'source-depth', label: 'Depth of the source camera' },
  depthOf(
    async ({ footage, get, frame }: Gathering<Rendition>): Promise<StoredDepth> =>
      footage.derive ? (await get(sourceStage, frame, null)).disparity : get(storedDepthStage, frame, null),
    ({ footage }: Gathering<Rendition>): boolean => footage.derive !== undefined,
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
