import { tearOf } from '../../base/geometry/projection'
import { bitDepthOf, createPicture, createPlane, type FloatPlane } from '../../base/picture/plane'
import { mappedPlane } from '../../base/picture/resample'
import { PixelState, type SourceView, type WarpedView } from '../../base/picture/view'
import { kernels } from '../../base/runtime/kernels'
import { createCanvas } from '../../fill/canvas'
import { extendBackground } from '../../fill/fillers/extend'
import { rimsOf } from '../../warp/rims'
import type { Side, TargetEye } from './optimiser/problem'

export interface ShiftedView extends WarpedView {
  /** The source column of each pixel that is no hole. */
  readonly columns: FloatPlane
}

/** Moves each pixel along its row. Unlike in `warp`, how far need not grow with its disparity. */
export function warpByShifts({ picture, disparity, treatment }: SourceView, shifts: FloatPlane): ShiftedView {
  const view = {
    picture: createPicture(picture, bitDepthOf(picture)),
    disparity: createPlane(Float32Array, picture, -Infinity),
    state: createPlane(Uint8Array, picture),
    columns: createPlane(Float32Array, picture, 0),
  }
  kernels.warpByShifts({
    picture,
    disparity,
    shifts,
    tear: tearOf(treatment, 1),
    warpedPicture: view.picture,
    warpedDisparity: view.disparity,
    state: view.state,
    origins: view.columns,
  })
  return view
}

export function warpAcross(first: SourceView, side: Side): ShiftedView {
  return warpByShifts(
    first,
    mappedPlane(first.disparity, (value: number): number => side * value),
  )
}

/** As `warpByShifts`, but a rim that its foreground moves away from becomes a hole, or it would stay as a ghost outline. */
export function warpWithoutRims(source: SourceView, shifts: FloatPlane): WarpedView {
  const { columns, ...view } = warpByShifts(source, shifts)
  // Grown foreground has taken its rim with it.
  if (source.treatment?.isEstimated) return view
  const { width, data } = source.disparity
  const isRim = rimsOf(source.disparity, shifts).data
  for (let row = 0; row < data.length; row += width) {
    for (let index = row; index < row + width; index++) {
      if (view.state.data[index] === PixelState.Hole || !isRim[row + Math.round(columns.data[index])]) continue
      view.state.data[index] = PixelState.Hole
      view.disparity.data[index] = -Infinity
    }
  }
  return view
}

/** The holes are free, and start as the background beside them. */
export function withHolesFree(view: WarpedView): TargetEye {
  const canvas = createCanvas(view)
  extendBackground(canvas)
  return { picture: canvas.picture, disparity: canvas.disparity, free: view.state }
}
