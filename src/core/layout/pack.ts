// The steps that the frame-packed layouts share.
import { address, bitDepthOf, createPicture, isDeep, type Picture, type Size } from '../picture/plane'
import { kernels } from '../runtime/memory'
import type { Eyes, Layout } from './layout'

export type Axis = 'width' | 'height'

/** The left eye first along `axis`. With `half`, each eye is squeezed to half its length, rounded up. */
export function packedLayout(name: string, label: string, axis: Axis, half: boolean): Layout {
  return {
    name,
    label,
    size: (eye: Size): Size => doubled(half ? halved(eye, axis) : eye, axis),
    arrange: ({ left, right }: Eyes): Picture =>
      half ? join(halve(left, axis), halve(right, axis), axis) : join(left, right, axis),
  }
}

function halved(size: Size, axis: Axis): Size {
  return { width: size.width, height: size.height, [axis]: Math.ceil(size[axis] / 2) }
}

function doubled(size: Size, axis: Axis): Size {
  return { width: size.width, height: size.height, [axis]: size[axis] * 2 }
}

function halve(picture: Picture, axis: Axis): Picture {
  const half = createPicture(halved(picture, axis), bitDepthOf(picture))
  kernels().halvePicture(
    address(picture),
    isDeep(picture),
    picture.width,
    picture.height,
    axis === 'width',
    address(half),
  )
  return half
}

function join(first: Picture, second: Picture, axis: Axis): Picture {
  const both = createPicture(doubled(first, axis), bitDepthOf(first))
  const run = axis === 'width' ? first.width * 4 : first.data.length
  for (let at = 0; at < first.data.length; at += run) {
    both.data.set(first.data.subarray(at, at + run), 2 * at)
    both.data.set(second.data.subarray(at, at + run), 2 * at + run)
  }
  return both
}
