// The steps that the frame-packed layouts share.
import { bitDepthOf, createPicture, type Picture, type Size } from '../../base/picture/plane'
import { yuvFromPicture, yuvPlanes, type YuvFormat } from '../../base/picture/yuv'
import { allocate, copyElements, type HeapArray } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import { gatherEyes, type Eyes } from './eyes'
import type { Arrangement } from './layout'

export type Axis = 'width' | 'height'

/** With `half`, each eye is squeezed to half its length, rounded up. */
export function packed(
  packing: 'left_right' | 'right_left' | 'top_bottom',
  length: 'full' | 'half',
): Arrangement<Eyes> {
  const axis = packing === 'top_bottom' ? 'height' : 'width'
  const fittedSize = (eye: Size): Size => (length === 'half' ? halved(eye, axis) : eye)
  const fitted = (eye: Picture): Picture => (length === 'half' ? halve(eye, axis) : eye)
  const inOrder = ({ left, right }: Eyes): [Picture, Picture] =>
    packing === 'right_left' ? [fitted(right), fitted(left)] : [fitted(left), fitted(right)]
  return {
    packing,
    colour: 'any',
    size: (eye: Size): Size => doubled(fittedSize(eye), axis),
    gather: gatherEyes,
    arrange: (eyes: Eyes): Picture => join(...inOrder(eyes), axis),
    // At an odd length, one chroma sample lies across the seam.
    arrangeYuv: (eyes: Eyes, format: YuvFormat): Uint8Array | undefined =>
      fittedSize(eyes.left)[axis] % 2 === 0 ? joinAsYuv(...inOrder(eyes), axis, format) : undefined,
  }
}

export function doubled(size: Size, axis: Axis): Size {
  return { width: size.width, height: size.height, [axis]: size[axis] * 2 }
}

export function join(first: Picture, second: Picture, axis: Axis): Picture {
  const both = createPicture(doubled(first, axis), bitDepthOf(first))
  alternate(first.data, second.data, axis === 'width' ? first.height : 1, both.data)
  return both
}

/** YUV is joined plane by plane, which moves far fewer bytes than joining RGBA. */
function joinAsYuv(first: Picture, second: Picture, axis: Axis, format: YuvFormat): Uint8Array {
  const [one, other] = [yuvFromPicture(first, format), yuvFromPicture(second, format)]
  const both = allocate(Uint8Array, 2 * one.length)
  let at = 0
  for (const { rows, bytes } of yuvPlanes(first, format)) {
    const end = at + bytes
    alternate(one.subarray(at, end), other.subarray(at, end), axis === 'width' ? rows : 1, both.subarray(2 * at))
    at = end
  }
  return both
}

/** Cuts two arrays into `runs` each, and copies from them in turn. */
function alternate<Data extends HeapArray>(first: Data, second: Data, runs: number, target: Data): void {
  const run = first.length / runs
  for (let at = 0; at < first.length; at += run) {
    copyElements(target, 2 * at, first, at, run)
    copyElements(target, 2 * at + run, second, at, run)
  }
}

function halved(size: Size, axis: Axis): Size {
  return { width: size.width, height: size.height, [axis]: Math.ceil(size[axis] / 2) }
}

function halve(picture: Picture, axis: Axis): Picture {
  const half = createPicture(halved(picture, axis), bitDepthOf(picture))
  kernels.halvePicture({ source: picture, across: axis === 'width', target: half })
  return half
}
