import type { DepthMapping } from '../base/geometry/view-geometry'
import { barsOf, mirrorIntoBars } from '../base/picture/bars'
import type { DepthTreatment } from '../base/picture/depth-treatment'
import { clonePlane, type FloatPlane, type Picture, type Size, type StoredDepth } from '../base/picture/plane'
import type { SourceView } from '../base/picture/view'
import type { DepthFootage, Scene } from '../graph/footage'
import { SINGLE_USE } from '../graph/request-patterns'
import { DEPTH } from '../graph/roles'
import { defineStage, type Gathering, type Stage, type StageCall } from '../graph/stage'
import { filmedPictureStage, storedDepthStage } from '../graph/track-stages'
import { disparityFromStored, resizeFloats } from '../vision/disparity-from-stored'
import { cleanedDepth } from './clean-depth'
import { sharpenEstimatedRamps, sharpenRamps } from './sharpen-ramps'
import { snapEdges } from './snap-edges'
import { steadyDepthStage } from './steadiness/steady-depth-stage'

interface Fitting {
  readonly mapping: DepthMapping
  readonly treatment: DepthTreatment
}

/** The depth is disparity already where it is steadied. */
type Decoded = [StoredDepth, Picture]

/** In pixels of the depth, or of a picture 640 wide if those are larger. A longer ramp is a slanted surface. */
const LONGEST_RAMP = 12

const isSteadied = ({ treatment }: Fitting, scene: Scene): boolean => treatment.steadiness > 0 && scene.frameCount > 1

function longestRampOf(stored: Size, { width }: Size): number {
  return Math.round(LONGEST_RAMP * Math.max(1, width / stored.width, width / 640))
}

/** Its steps are moved to the picture's own edges. */
function fitExact(disparity: FloatPlane, picture: Picture, stored: Size, treatment: DepthTreatment): FloatPlane {
  const edges = sharpenRamps(disparity, longestRampOf(stored, picture))
  snapEdges(disparity, picture, edges, Math.max(1, Math.round(picture.width / 1000)))
  return cleanedDepth(disparity, treatment, picture)
}

function fit([stored, filmed]: Decoded, { parameters, scene }: StageCall<Fitting, Scene>): SourceView {
  const { mapping, treatment } = parameters
  const bars = barsOf(filmed)
  const picture = bars ? clonePlane(filmed) : filmed
  const steadied = isSteadied(parameters, scene) ? (stored as FloatPlane) : undefined
  const atFullSize = (plane: FloatPlane): FloatPlane =>
    plane.width === picture.width && plane.height === picture.height ? plane : resizeFloats(plane, picture)
  // Steadied depth is small, and is cleaned at that size unless bars must be covered first.
  const isSmall = steadied && treatment.isEstimated && !bars
  const given = steadied ? clonePlane(steadied) : disparityFromStored(stored, mapping, filmed)
  const plane = isSmall ? given : atFullSize(given)
  if (bars) for (const each of [picture, plane]) mirrorIntoBars(each, bars)
  if (!treatment.isEstimated)
    return { picture, bars, treatment, disparity: fitExact(plane, picture, stored, treatment) }
  const disparity = atFullSize(cleanedDepth(plane, treatment, picture))
  sharpenEstimatedRamps(disparity, longestRampOf(stored, picture))
  return { picture, bars, treatment, disparity }
}

/** The filmed frame with complete disparity, in which every outline is a step. */
export const fittedDepthStage: Stage<Fitting, SourceView, DepthFootage> = defineStage({
  name: 'fit-depth',
  role: DEPTH,
  isCommon: true,
  gather({ frame, scene, parameters, get }: Gathering<Fitting, DepthFootage>): Promise<Decoded> {
    const { mapping, treatment } = parameters
    // Steadying is asked for first, since it starts decoding at an earlier frame.
    const depth = isSteadied(parameters, scene)
      ? get(steadyDepthStage, frame, { mapping, steadiness: treatment.steadiness }, SINGLE_USE)
      : get(storedDepthStage, frame, null, SINGLE_USE)
    return Promise.all([depth, get(filmedPictureStage, frame, null)])
  },
  compute: fit,
})
