import { InputError } from '../../base/input-error'
import type { Size } from '../../base/picture/plane'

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
  /** Stands for the models' files, where results are kept while those may be replaced. */
  readonly key?: string
  shapeOf(model: string, signal?: AbortSignal): Promise<InputShape>
  /** The inputs are in the profile's order. The result has `channels`, and is outside the shared memory. */
  run(model: string, inputs: readonly Tensor[], channels: number, signal?: AbortSignal): Promise<Tensor>
}

const refuse = (): Promise<never> => Promise.reject(new InputError('Neural models cannot run on this footage.'))

export const NO_MODELS: ModelRunner = { shapeOf: refuse, run: refuse }
