// Decoded stills, and how they become the pipeline's pictures and depth.
import type { Rate } from '../../contract/project'
import { createPicture, type Picture, type Size, type StoredDepth } from '../../core/base/picture/plane'
import { linearToSrgb } from '../../core/base/picture/srgb'
import { allocate, type HeapArrayType } from '../../core/base/runtime/heap'
import { kernels } from '../../core/base/runtime/kernels'
import type { SampleType } from './track-info'

type Samples = Uint8Array | Uint16Array | Float32Array

/** Interleaved grey, grey and alpha, RGB or RGBA, outside the shared memory. */
export interface Raster extends Size {
  readonly channels: number
  readonly samples: Samples
  /** Whether it carries a colour profile other than sRGB. */
  readonly hasOwnProfile?: boolean
  /** Where the file states them. */
  readonly pixelAspect?: number
  readonly rate?: Rate
}

export const SAMPLE_ARRAYS = { uint8: Uint8Array, uint16: Uint16Array, float32: Float32Array } as const

export function samplesIn(bytes: Uint8Array, type: SampleType): Samples {
  const Samples = SAMPLE_ARRAYS[type]
  const aligned = bytes.byteOffset % Samples.BYTES_PER_ELEMENT === 0 ? bytes : new Uint8Array(bytes)
  return new Samples(aligned.buffer as ArrayBuffer, aligned.byteOffset, bytes.length / Samples.BYTES_PER_ELEMENT)
}

/** Alpha is dropped. Floats are linear light with white at 1. */
export function pictureFromRaster(raster: Raster): Picture {
  const { channels, samples, width, height } = raster
  const picture = createPicture(raster, samples instanceof Uint8Array ? 8 : 16)
  const coded = samples instanceof Float32Array ? codedLevels(samples) : samples
  if (channels === 4) {
    picture.data.set(coded)
  } else {
    const { data } = picture
    const step = channels < 3 ? 0 : 1
    for (let from = 0, to = 0; to < data.length; from += channels, to += 4) {
      data[to] = coded[from]
      data[to + 1] = coded[from + step]
      data[to + 2] = coded[from + 2 * step]
    }
  }
  kernels.makeOpaque({ picture, count: width * height })
  return picture
}

export function depthFromRaster(raster: Raster): StoredDepth {
  const { width, height, channels, samples } = raster
  const data = allocate(samples.constructor as HeapArrayType<Samples>, width * height)
  if (channels === 1) data.set(samples)
  else for (let index = 0; index < data.length; index++) data[index] = samples[index * channels]
  return { width, height, data }
}

function codedLevels(light: Float32Array): Uint16Array {
  const levels = new Uint16Array(light.length)
  for (let at = 0; at < light.length; at++) {
    const linear = light[at]
    if (linear > 0) levels[at] = linear >= 1 ? 65535 : 65535 * linearToSrgb(linear) + 0.5
  }
  return levels
}
