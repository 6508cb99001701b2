import { IDENTITY, invert, type Matrix4 } from '../base/geometry/matrix4'
import { address, bitDepthOf, createPicture, createPlane, isDeep } from '../base/picture/plane'
import type { SourceView, WarpedView } from '../base/picture/view'
import { allocate } from '../base/runtime/heap'
import { kernels } from '../base/runtime/memory'
import { kernelMatrix, TEAR } from '../base/geometry/projection'

/** The source as the virtual camera sees it: sub-pixel, z-buffered, with cracks closed and real holes open. */
export function warp(source: SourceView, virtualFromSource: Matrix4): WarpedView {
  const isHorizontal = virtualFromSource.every(
    (value: number, cell: number): boolean => cell === 2 || cell === 3 || value === IDENTITY[cell],
  )
  return isHorizontal
    ? warpRows(source, virtualFromSource[2], virtualFromSource[3])
    : warpGeneral(source, virtualFromSource)
}

function emptyView({ picture }: SourceView, disparity?: number): WarpedView {
  return {
    picture: createPicture(picture, bitDepthOf(picture)),
    disparity: createPlane(Float32Array, picture, disparity),
    state: createPlane(Uint8Array, picture),
  }
}

export function warpRows(source: SourceView, perDisparity: number, offset: number): WarpedView {
  const { picture, disparity } = source
  const view = emptyView(source)
  kernels().warpRows(
    address(picture),
    isDeep(picture),
    address(disparity),
    picture.width,
    picture.height,
    perDisparity,
    offset,
    TEAR,
    address(view.picture),
    address(view.disparity),
    address(view.state),
  )
  return view
}

/** Disparity goes forward through a z-buffer; colour is then fetched backward, so it is resampled once. */
export function warpGeneral(source: SourceView, virtualFromSource: Matrix4): WarpedView {
  const { picture, disparity } = source
  const { width, height } = picture
  const view = emptyView(source, -Infinity)
  const forward = kernelMatrix(virtualFromSource)
  const backward = kernelMatrix(invert(virtualFromSource))
  const scratch = allocate(Int32Array, 20).byteOffset
  const zBuffer = address(view.disparity)
  kernels().splatDisparity(address(disparity), width, height, 0, 0, width, height, forward, TEAR, zBuffer, scratch)
  kernels().resampleThrough(
    address(picture),
    isDeep(picture),
    width,
    height,
    backward,
    zBuffer,
    address(view.picture),
    address(view.state),
  )
  return view
}
