import { IDENTITY, invert, type Matrix4 } from '../base/geometry/matrix4'
import { bitDepthOf, createPicture, createPlane } from '../base/picture/plane'
import type { SourceView, WarpedView } from '../base/picture/view'
import { allocate } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'
import { kernelMatrix, TEAR } from '../base/geometry/projection'

/** The source as the virtual camera sees it: sub-pixel, z-buffered, with cracks closed and real holes open. */
export function warp(source: SourceView, virtualFromSource: Matrix4, tear = TEAR): WarpedView {
  const isHorizontal = virtualFromSource.every(
    (value: number, cell: number): boolean => cell === 2 || cell === 3 || value === IDENTITY[cell],
  )
  return isHorizontal
    ? warpRows(source, virtualFromSource[2], virtualFromSource[3], tear)
    : warpGeneral(source, virtualFromSource, tear)
}

function emptyView({ picture }: SourceView, disparity?: number): WarpedView {
  return {
    picture: createPicture(picture, bitDepthOf(picture)),
    disparity: createPlane(Float32Array, picture, disparity),
    state: createPlane(Uint8Array, picture),
  }
}

export function warpRows(source: SourceView, perDisparity: number, offset: number, tear = TEAR): WarpedView {
  const { picture, disparity } = source
  const view = emptyView(source)
  kernels.warpRows({
    picture,
    disparity,
    perDisparity,
    offset,
    tear,
    warpedPicture: view.picture,
    warpedDisparity: view.disparity,
    state: view.state,
  })
  return view
}

/** Disparity goes forward through a z-buffer; colour is then fetched backward, so it is resampled once. */
export function warpGeneral(source: SourceView, virtualFromSource: Matrix4, tear = TEAR): WarpedView {
  const { picture, disparity } = source
  const { width, height } = picture
  const view = emptyView(source, -Infinity)
  const forward = kernelMatrix(virtualFromSource)
  const backward = kernelMatrix(invert(virtualFromSource))
  const scratch = allocate(Int32Array, 20)
  kernels.splatDisparity({
    disparity,
    left: 0,
    top: 0,
    right: width,
    bottom: height,
    matrix: forward,
    tear,
    target: view.disparity,
    scratch,
  })
  kernels.resampleThrough({
    picture,
    sourceFromVirtual: backward,
    warpedDisparity: view.disparity,
    warpedPicture: view.picture,
    state: view.state,
  })
  return view
}
