import { createPlane, peakOf, type FloatPlane, type Picture, type Size } from '../../base/picture/plane'
import { allocate } from '../../base/runtime/heap'
import type { Tensor } from './model-runner'
import type { Levels, TensorType } from './profiles'

export interface Window extends Size {
  readonly left: number
  readonly top: number
}

export function createTensor(type: TensorType, channels: number, { width, height }: Size): Tensor {
  const length = channels * width * height
  return {
    channels,
    width,
    height,
    data: type === 'uint8' ? allocate(Uint8Array, length) : allocate(Float32Array, length),
  }
}

/** Calls `visit` with each pixel's index in the window and in the plane. Beyond the plane, its edge repeats. */
export function forEachInWindow(window: Window, plane: Size, visit: (inWindow: number, inPlane: number) => void): void {
  for (let y = 0, at = 0; y < window.height; y++) {
    const row = Math.min(Math.max(window.top + y, 0), plane.height - 1) * plane.width
    for (let x = 0; x < window.width; x++) visit(at++, row + Math.min(Math.max(window.left + x, 0), plane.width - 1))
  }
}

export function tensorOfPicture(
  picture: Picture,
  type: TensorType,
  { mean, deviation }: Levels,
  window?: Window,
): Tensor {
  const part = window ?? { left: 0, top: 0, width: picture.width, height: picture.height }
  const tensor = createTensor(type, 3, part)
  const [count, peak, rounding] = [part.width * part.height, peakOf(picture), type === 'uint8' ? 0.5 : 0]
  const [values, levels] = [tensor.data, picture.data]
  forEachInWindow(part, picture, (to: number, from: number): void => {
    for (let channel = 0; channel < 3; channel++) {
      values[channel * count + to] = (levels[4 * from + channel] / peak - mean[channel]) / deviation[channel] + rounding
    }
  })
  return tensor
}

export function planeOfTensor(tensor: Tensor): FloatPlane {
  const plane = createPlane(Float32Array, tensor)
  plane.data.set(tensor.data)
  return plane
}
