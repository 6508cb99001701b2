// What the stages of a depth source read.
import type { Eye } from '../../contract/strokes'
import { InputError } from '../base/input-error'
import type { Picture } from '../base/picture/plane'
import type { CameraFootage, DepthFootage, EstimationFootage } from '../graph/footage'
import type { Gathering } from '../graph/stage'
import { filmedPictureStage } from '../graph/track-stages'

export type DepthOptions = Record<string, unknown>

export interface EstimateCall<Options extends DepthOptions = DepthOptions> {
  /** Parsed by the source's schema, as `data` is. */
  readonly options: Options
  readonly data?: unknown
  /** Whose depth is wanted. A lone camera is the left eye. */
  readonly eye: Eye
}

/** The `Derivation` of estimated depth. */
export interface Estimation {
  readonly stage: string
  readonly footage: EstimationFootage
  readonly parameters: EstimateCall
}

export function findEstimation({ depth }: DepthFootage): Estimation | undefined {
  return depth.kind === 'estimate' ? (depth.frames as Estimation) : undefined
}

export function estimationOf(footage: DepthFootage): Estimation {
  const estimation = findEstimation(footage)
  if (!estimation) throw new InputError('This needs depth that is estimated, not read from a track. Add --estimate.')
  return estimation
}

export function eyeCamera({ scene, picture: left, right }: EstimationFootage, eye: Eye): CameraFootage {
  const picture = eye === 'left' ? left : right
  if (!picture) throw new InputError('This needs depth that is estimated from a stereo pair. Add --estimate stereo.')
  return { scene, picture }
}

export function gatherEyePicture(
  { footage, of }: Gathering<unknown, EstimationFootage>,
  eye: Eye,
  frame: number,
  keepUntil?: number,
): Promise<Picture> {
  return of(eyeCamera(footage, eye)).get(filmedPictureStage, frame, null, keepUntil)
}

/** The left picture, then the right. */
export function gatherPair(gathering: Gathering<unknown, EstimationFootage>): Promise<[Picture, Picture]> {
  const { frame } = gathering
  return Promise.all([gatherEyePicture(gathering, 'left', frame), gatherEyePicture(gathering, 'right', frame)])
}
