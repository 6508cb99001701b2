// The steps that the frame-packed layouts share.
import { address, bitDepthOf, createPicture, isDeep, type Picture, type Size } from '../picture/plane'
import { kernels } from '../runtime/memory'
import { gatherEyes, type Eyes } from './eyes'
import type { Arrangement } from './layout'

export type Axis = 'width' | 'height'

/** With `half`, each eye is squeezed to half its length, rounded up. */
export function packed(
  packing: 'left_right' | 'right_left' | 'top_bottom',
  length: 'full' | 'half',
): Arrangement<Eyes> {
  const axis = packing === 'top_bottom' ? 'height' : 'width'
  const fitted = (eye: Picture): Picture => (length === 'half' ? halve(eye, axis) : eye)
  return {
    packing,
    colour: 'any',
    size: (eye: Size): Size => doubled(length === 'half' ? halved(eye, axis) : eye, axis),
    gather: gatherEyes,
    arrange: ({ left, right }: Eyes): Picture =>
      packing === 'right_left' ? join(fitted(right), fitted(left), axis) : join(fitted(left), fitted(right), axis),
  }
}

export function doubled(size: Size, axis: Axis): Size {
  return { width: size.width, height: size.height, [axis]: size[axis] * 2 }
}

export function join(first: Picture, second: Picture, axis: Axis): Picture {
  const both = createPicture(doubled(first, axis), bitDepthOf(first))
  const bytes = first.data.byteLength
  const run = axis === 'width' ? bytes / first.height : bytes
  for (let at = 0; at < bytes; at += run) {
    kernels().copyBytes(address(both) + 2 * at, address(first) + at, run)
    kernels().copyBytes(address(both) + 2 * at + run, address(second) + at, run)
  }
  return both
}

function halved(size: Size, axis: Axis): Size {
  return { width: size.width, height: size.height, [axis]: Math.ceil(size[axis] / 2) }
}

function halve(picture: Picture, axis: Axis): Picture {
  const half = createPicture(halved(picture, axis), bitDepthOf(picture))
  const { width, height } = picture
  kernels().halvePicture(address(picture), isDeep(picture), width, height, axis === 'width', address(half))
  return half
}
