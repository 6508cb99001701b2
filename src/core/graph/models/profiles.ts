// The models that Stereoloom knows how to feed. Names and sizes of tensors are read from the file.
import { InputError } from '../../base/input-error'

export type TensorType = 'float32' | 'uint8'

/** An input of shape [1, channels, height, width]. */
export interface InputProfile {
  readonly type: TensorType
  /** Any of these. It tells a model's inputs apart. */
  readonly channels: readonly number[]
}

export interface ModelProfile {
  readonly name: string
  readonly label: string
  readonly purpose: string
  readonly licence: string
  /** Absent for a model that comes only as a file of the user's. */
  readonly download?: { readonly repository: string; readonly file: string; readonly aboutMegabytes: number }
  readonly inputs: readonly InputProfile[]
}

/** A level becomes (level / 255 - mean) / deviation, for red, green and blue. */
export interface Levels {
  readonly mean: readonly number[]
  readonly deviation: readonly number[]
}

export interface InpaintingProfile extends ModelProfile {
  readonly levels: Levels
  /** The values of the mask. The result runs from 0 to 255. */
  readonly mask: { readonly hole: number; readonly known: number }
}

const UNIT_LEVELS: Levels = { mean: [0, 0, 0], deviation: [1, 1, 1] }

export const depthAnythingProfile: ModelProfile & { readonly levels: Levels } = {
  name: 'depth-anything',
  label: 'Depth Anything V2 Small',
  purpose: 'Depth from flat footage',
  licence: 'Apache-2.0',
  download: { repository: 'onnx-community/depth-anything-v2-small', file: 'onnx/model.onnx', aboutMegabytes: 100 },
  inputs: [{ type: 'float32', channels: [3] }],
  levels: { mean: [0.485, 0.456, 0.406], deviation: [0.229, 0.224, 0.225] },
}

export const hitnetProfile: ModelProfile = {
  name: 'hitnet',
  label: 'HITNet',
  purpose: 'Depth from a stereo pair',
  licence: "As its file's source says",
  inputs: [{ type: 'float32', channels: [2, 6] }],
}

export const lamaProfile: InpaintingProfile = {
  name: 'lama',
  label: 'LaMa',
  purpose: 'Invention for the neural method',
  licence: 'Apache-2.0',
  download: { repository: 'Carve/LaMa-ONNX', file: 'lama_fp32.onnx', aboutMegabytes: 210 },
  inputs: [
    { type: 'float32', channels: [3] },
    { type: 'float32', channels: [1] },
  ],
  levels: UNIT_LEVELS,
  mask: { hole: 1, known: 0 },
}

export const miganProfile: InpaintingProfile = {
  name: 'mi-gan',
  label: 'MI-GAN',
  purpose: 'Quicker invention for the neural method',
  licence: 'MIT',
  download: { repository: 'andraniksargsyan/migan', file: 'migan_pipeline_v2.onnx', aboutMegabytes: 30 },
  inputs: [
    { type: 'uint8', channels: [3] },
    { type: 'uint8', channels: [1] },
  ],
  levels: { mean: [0, 0, 0], deviation: [1 / 255, 1 / 255, 1 / 255] },
  mask: { hole: 0, known: 255 },
}

export const modelProfiles: readonly ModelProfile[] = [depthAnythingProfile, hitnetProfile, lamaProfile, miganProfile]

export function modelNamed(name: string): ModelProfile {
  const found = modelProfiles.find((profile: ModelProfile): boolean => profile.name === name.toLowerCase())
  if (found) return found
  const names = modelProfiles.map((profile: ModelProfile): string => profile.name).join(', ')
  throw new InputError(`There is no model named "${name}". Choose one of: ${names}.`)
}
