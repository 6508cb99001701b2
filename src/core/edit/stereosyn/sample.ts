// What `texture` and `stylize` share: both eyes made wholly from the patches of one flat picture.
import type { EditCall } from '../edit'
import { InputError } from '../../base/input-error'
import { MARKED } from '../../base/picture/mask'
import { createPlane, type Picture } from '../../base/picture/plane'
import type { Gathering } from '../../graph/stage'
import type { SourceView } from '../../base/picture/view'
import { gatherTrack, requireOneFrame } from './frame'
import { SMALLEST_SIDE, type Problem, type TargetEye } from './optimiser/problem'
import { synthesise } from './optimiser/synthesise'

export async function gatherSample(name: string, gathering: Gathering<EditCall>): Promise<Picture | undefined> {
  requireOneFrame(name, gathering.parameters)
  const sample = await gatherTrack(gathering, 'sample')
  if (!sample || Math.min(sample.width, sample.height) >= SMALLEST_SIDE) return sample
  throw new InputError(
    `The sample has ${sample.width}x${sample.height} pixels. Give one of at least ${SMALLEST_SIDE} each way.`,
  )
}

export function paintedWith(
  sample: Picture,
  guesses: readonly SourceView[],
  rest: Omit<Problem, 'source' | 'target'>,
): SourceView[] {
  const source = [{ picture: sample, disparity: createPlane(Float32Array, sample, 0) }]
  const target = guesses.map((guess: SourceView): TargetEye => ({
    ...guess,
    free: createPlane(Uint8Array, guess.picture, MARKED),
  }))
  return synthesise({ ...rest, source, target })
}
