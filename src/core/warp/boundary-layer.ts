// A pixel on an outline is a mixture of object and background. After Zitnick et al. 2004, the band round each step in
// depth is lifted into a layer with its own colour, depth and alpha, moved with the object, and composited after the fill.
import { CROSSING_WORDS, LayerPixel } from '../../kernels/generated/constants'
import type { Matrix4 } from '../base/geometry/matrix4'
import { kernelMatrix, parallaxPerUnit } from '../base/geometry/projection'
import { surfaceTolerance } from '../base/geometry/surface-tolerance'
import { EXACT_DEPTH } from '../base/picture/depth-treatment'
import { clonePlane, type BytePlane, type FloatPlane } from '../base/picture/plane'
import type { BoundaryLayer, LayeredView, SourceView } from '../base/picture/view'
import { allocate, copyElements, scoped } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'

/** The picture's blur is followed this many times as far as the softness. */
const BLUR_REACH = 4
/** A surface that shifts by this many pixels over four starts to alias. */
const LEAST_SHEAR = 1
const SHEAR_REACH = 2
/** Of a 3 by 3 filter, at the softness that is judged from the track. */
const SHEAR_SOFTENING = 0.6

export interface Layers {
  /** The source's disparity, NaN where only the boundary layer has the pixel. */
  readonly main: FloatPlane
  readonly boundary: BoundaryLayer
  /** Continues the background under the boundary layer in `main`, once that has been warped. */
  complete(): FloatPlane
}

/** Steps that the view pulls apart, or pushes together, by more than `tear` pixels get a boundary layer. */
export function layersOf(source: SourceView, virtualFromSource: Matrix4, tear: number): Layers {
  const { picture, disparity, treatment = EXACT_DEPTH } = source
  const { isEstimated, grow, softness } = treatment
  const gain = parallaxPerUnit(virtualFromSource, picture)
  const size = disparity.data.length
  const steps = allocate(Int32Array, size)
  const found = kernels.findSteps({ plane: disparity, count: size, stride: 1, threshold: tear / gain, indices: steps })
  const crossings = allocate(Int32Array, found * CROSSING_WORDS)
  const count = kernels.listCrossings({ disparity, steps, count: found, crossings })
  // Exact depth has blurred outlines only if the user says so.
  const reach = isEstimated || softness > 1 ? Math.ceil(BLUR_REACH * softness) : 0
  if (reach > 0) kernels.measureBlur({ picture, crossings, count, grow: Math.round(grow), reach })
  const main = clonePlane(disparity)
  const pixels = scoped((): Float32Array => {
    const widest = Math.ceil(grow + 2 * softness + 2 * reach + 5)
    const room = Math.min(2 * count * widest, size)
    const layer = allocate(Float32Array, room * LayerPixel.Words)
    const [matrix, run] = [kernelMatrix(virtualFromSource), allocate(Float32Array, 4 * (widest + 3))]
    const style = { isEstimated, grow, softness, tear }
    const laid = kernels.cutBoundaryLayer({
      ...style,
      picture,
      disparity,
      crossings,
      count,
      matrix,
      run,
      main,
      layer,
      room,
    })
    const exact = allocate(Float32Array, laid * LayerPixel.Words)
    copyElements(exact, 0, layer, 0, exact.length)
    return exact
  })
  const softening = isEstimated ? Math.min((SHEAR_SOFTENING * softness) / treatment.blur, 1) : 0
  return {
    main,
    // In this order a nearer layer comes after the one that it hides.
    boundary: { pixels, isReversed: virtualFromSource[2] > 0, softening, leastShear: LEAST_SHEAR / gain },
    complete(): FloatPlane {
      kernels.extendUnderLayer({ crossings, count, disparity, main })
      return main
    },
  }
}

/** In place; holes stay as they are. */
export function compositeBoundary({ picture, disparity }: SourceView, boundary: BoundaryLayer): void {
  const { pixels, isReversed, softening, leastShear } = boundary
  const [count, tolerance] = [pixels.length / LayerPixel.Words, surfaceTolerance(picture.width) / 2]
  kernels.compositeBoundaryLayer({ layer: pixels, count, isReversed, tolerance, picture, disparity })
  if (softening === 0) return
  scoped((): void => {
    const shear = { reach: SHEAR_REACH, least: leastShear, amount: softening }
    kernels.antialiasShear({ ...shear, picture: clonePlane(picture), disparity, softened: picture })
  })
}

/** For the overlay: 0 where the layer is absent or hidden, else its alpha from 1 to 255. It is a plain array. */
export function outlineAlpha({ disparity, boundary: { pixels } }: LayeredView): BytePlane {
  const { width, height } = disparity
  const data = new Uint8Array(width * height)
  const words = new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length)
  for (let at = 0; at < pixels.length; at += LayerPixel.Words) {
    const index = words[at + LayerPixel.Index]
    if (disparity.data[index] > pixels[at + LayerPixel.Disparity] + surfaceTolerance(width) / 2) continue
    data[index] = Math.max(data[index], 1.5 + 254 * Math.min(pixels[at + LayerPixel.Alpha], 1))
  }
  return { width, height, data }
}
