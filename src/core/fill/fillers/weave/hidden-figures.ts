// A figure that passes behind another is still there for the other eye. It is taken from a frame that showed it.
import { TILE } from '../../../../kernels/generated/constants'
import { multiply, type Matrix4, type Point3 } from '../../../base/geometry/matrix4'
import { findFigure, shifted, type Figure } from '../../../vision/motion/figures'
import { forEachPixelOfCell } from '../../../vision/motion/moving-cells'
import { surfaceTolerance } from '../../../base/geometry/surface-tolerance'
import { createPlane, type FloatPlane } from '../../../base/picture/plane'
import { rangesOfSquares } from '../../../base/picture/square-ranges'
import type { SourceView } from '../../../base/picture/view'
import { rimWidth } from '../../../warp/rims'
import type { PlacedReference } from '../../references/reproject'
import type { SourceReference } from '../../references/reference-frame'

/** Frames. Beyond this a figure has changed too much. */
const REACH = 9
/** How far a figure may stray from its course, as a share of the width a frame. */
const STRAYING = 0.002
const LEAST_HIDDEN = 0.04
const MOST_CONTRADICTED = 0.3
const MOST_CUT_OUTS = 4

interface Placed {
  readonly reference: PlacedReference & SourceReference
  readonly figure: Figure
  readonly virtualFromReference: Matrix4
  /** A whole figure is followed better than a fragment of it, and a recent one has changed less. */
  readonly worth: number
}

/** Reference frames for the figures that are partly hidden in `source`, the best first. */
export function hiddenFigures(
  source: SourceView,
  references: readonly (PlacedReference & SourceReference)[],
  virtualFromSource: Matrix4,
  sourceFromVirtual: Matrix4,
): PlacedReference[] {
  const matches: Placed[] = []
  for (const reference of references) {
    const frames = -reference.frameOffset
    for (const figure of Math.abs(frames) <= REACH ? reference.figures : []) {
      const [x, y, disparity] = figure.velocity
      const course: Point3 = [x * frames, y * frames, disparity * frames]
      const expected = shifted(course, multiply(sourceFromVirtual, reference.virtualFromReference))
      const radius = 1 + STRAYING * source.picture.width * Math.abs(frames)
      const { shift, visible, hidden } = findFigure(figure.samples, source, expected, radius)
      if (hidden < LEAST_HIDDEN || 1 - visible - hidden > MOST_CONTRADICTED) continue
      const worth = figure.cells.length / (REACH + Math.abs(frames))
      matches.push({
        reference,
        figure,
        worth,
        virtualFromReference: multiply(virtualFromSource, shifted(shift, expected)),
      })
    }
  }
  matches.sort((a: Placed, b: Placed): number => b.worth - a.worth)
  return matches.slice(0, MOST_CUT_OUTS).map(({ reference, figure, virtualFromReference }: Placed): PlacedReference => {
    const background = cutOut(reference, figure)
    return { ...reference, background, ranges: rangesOfSquares(background, TILE), virtualFromReference }
  })
}

/** Without the pixels beside nearer things, which carry their colour. */
function cutOut({ view: { disparity }, moving }: SourceReference, figure: Figure): FloatPlane {
  const background = createPlane(Float32Array, disparity, NaN)
  const { width, data } = disparity
  const [rim, step] = [rimWidth(disparity), 2 * surfaceTolerance(width)]
  const copy = (index: number): void => {
    const nearest = Math.max(data[index - rim], data[index + rim], data[index - rim * width], data[index + rim * width])
    if (!(nearest > data[index] + step)) background.data[index] = data[index]
  }
  for (const cell of figure.cells) forEachPixelOfCell(disparity, moving, cell, copy)
  return background
}
