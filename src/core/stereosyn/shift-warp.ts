import { extendBackground } from '../fillers/extend'
import { createCanvas } from '../fillers/canvas'
import { address, bitDepthOf, createPicture, createPlane, isDeep, type FloatPlane } from '../picture/plane'
import { forEachRun } from '../picture/runs'
import { PixelState, type SourceView, type WarpedView } from '../pipeline/view'
import { kernels } from '../runtime/memory'
import { TEAR } from '../warp/projection'
import type { Side, TargetEye } from './optimiser/problem'
import { mappedPlane } from './resample'

export interface ShiftedView extends WarpedView {
  /** The source column of each pixel that is no hole. */
  readonly columns: FloatPlane
}

/** Moves each pixel along its row. Unlike in `warp`, how far need not grow with its disparity. */
export function warpByShifts({ picture, disparity }: SourceView, shifts: FloatPlane): ShiftedView {
  const view = {
    picture: createPicture(picture, bitDepthOf(picture)),
    disparity: createPlane(Float32Array, picture, -Infinity),
    state: createPlane(Uint8Array, picture),
    columns: createPlane(Float32Array, picture, 0),
  }
  // prettier-ignore
  kernels().warpByShifts(address(picture), isDeep(picture), address(disparity), address(shifts), picture.width,
    picture.height, TEAR, address(view.picture), address(view.disparity), address(view.state), address(view.columns))
  return view
}

export function warpAcross(first: SourceView, side: Side): ShiftedView {
  return warpByShifts(first, mappedPlane(first.disparity, (value: number): number => side * value))
}

/** The background beside a hole touched the foreground and carries its colour, so it joins the hole. */
export function widenHoles<View extends WarpedView>(view: View): View {
  const { state, disparity } = view
  const { width } = state
  const rim: number[] = []
  forEachRun(state, PixelState.Hole, (start: number, end: number, y: number): void => {
    if (start === y * width || end === (y + 1) * width) return
    const isLeft = disparity.data[start - 1] < disparity.data[end]
    for (let reach = 1; reach <= Math.min((end - start) / 2, 2); reach++) {
      const index = isLeft ? start - reach : end - 1 + reach
      if (index >= y * width && index < (y + 1) * width) rim.push(index)
    }
  })
  for (const index of rim) {
    state.data[index] = PixelState.Hole
    disparity.data[index] = -Infinity
  }
  return view
}

/** The holes are free, and start as the background beside them. */
export function withHolesFree(view: WarpedView): TargetEye {
  const canvas = createCanvas(view)
  extendBackground(canvas)
  return { picture: canvas.picture, disparity: canvas.disparity, free: view.state }
}
