import { InputError } from '../../base/input-error'
import type { Size } from '../../base/picture/plane'
import type { Footage } from '../footage'

/** One picture, channel after channel. */
export interface Tensor extends Size {
  readonly channels: number
  readonly data: Float32Array | Uint8Array
}

/** Of a model's first input. A side that the model leaves open is null. */
export interface InputShape {
  readonly channels: number
  readonly width: number | null
  readonly height: number | null
}

/** Runs models by their profile's name, off this thread. A stage calls it while it gathers. */
export interface ModelRunner {
  shapeOf(model: string, signal?: AbortSignal): Promise<InputShape>
  /** The inputs are in the profile's order. The result has `channels`, and is outside the shared memory. */
  run(model: string, inputs: readonly Tensor[], channels: number, signal?: AbortSignal): Promise<Tensor>
}

export function modelsOf({ models }: Footage): ModelRunner {
  if (!models) throw new InputError('Neural models cannot run on this footage.')
  return models
}
