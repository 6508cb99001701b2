// The pixels along an outline are a mix of the object and what was behind it. A hard cut there looks pasted on, so the
// mix is measured in the source and made again over the fill.
import { transformPoint, type Matrix4 } from '../../../base/geometry/matrix4'
import { surfaceTolerance } from '../../../base/geometry/surface-tolerance'
import { peakOf, type Picture } from '../../../base/picture/plane'
import { forEachRun } from '../../../base/picture/runs'
import { PixelState, type FilledView, type WarpedView } from '../../../base/picture/view'

/** The object's usual share in its last pixel and in the first two of the hole. */
const USUAL_COVER = [0.8, 0.3, 0.05]
/** Squared levels of contrast at which the measured share and the usual one count the same. */
const CLEAR_CONTRAST = 1500
/** Texture alone makes a share seem this far from none or all. */
const DEAD_ZONE = 0.12
const INSIDE = 2
const OUTSIDE = 4

/** Changes `view.picture`: the object's last pixel before each hole of `warped`, and the hole's first two. */
export function softenOutlines(
  view: FilledView,
  warped: WarpedView,
  source: Picture,
  sourceFromVirtual: Matrix4,
): void {
  const { width, height, data } = view.picture
  const disparity = view.disparity.data
  const tolerance = surfaceTolerance(width)
  const peak = peakOf(source)
  const clearContrast = CLEAR_CONTRAST * (peak / 255) ** 2
  const [behind, mixed, object, fill] = [0, 0, 0, 0].map((): Float32Array => new Float32Array(3))

  const soften = (x: number, y: number, outward: number, room: number): void => {
    const last = y * width + x
    const inside = last - INSIDE * outward
    const own = disparity[last]
    if (own - disparity[last + outward] < 2 * tolerance || x < INSIDE || x >= width - INSIDE) return
    const [fromX, fromY] = transformPoint(sourceFromVirtual, x, y, own)
    if (!(fromX >= OUTSIDE && fromX < width - OUTSIDE - 1 && fromY > -0.5 && fromY < height - 0.5)) return
    const row = Math.round(fromY) * width
    sampleRow(source, row, fromX + OUTSIDE * outward, behind)
    const objectAt = Math.abs(disparity[inside] - own) < tolerance ? inside : last
    let contrast = 0
    for (let channel = 0; channel < 3; channel++) {
      object[channel] = warped.picture.data[objectAt * 4 + channel]
      fill[channel] = data[(last + outward) * 4 + channel]
      contrast += (object[channel] - behind[channel]) ** 2
    }
    for (let step = 0; step < USUAL_COVER.length && step <= room; step++) {
      sampleRow(source, row, fromX + step * outward, mixed)
      let along = 0
      for (let channel = 0; channel < 3; channel++)
        along += (mixed[channel] - behind[channel]) * (object[channel] - behind[channel])
      const seen = (along / (contrast + 1e-6) - DEAD_ZONE) / (1 - 2 * DEAD_ZONE)
      const measured = Math.min(Math.max(seen, 0), 1 / Math.max(step, 1))
      const share = (contrast * measured + clearContrast * USUAL_COVER[step]) / (contrast + clearContrast)
      for (let channel = 0, at = (last + step * outward) * 4; channel < 3; channel++, at++) {
        const change =
          step === 0 ? (1 - share) * (fill[channel] - behind[channel]) : share * (object[channel] - data[at])
        data[at] = Math.min(Math.max(data[at] + change + 0.5, 0), peak)
      }
    }
  }
  forEachRun(warped.state, PixelState.Hole, (start: number, end: number, y: number): void => {
    if (start > y * width) soften(start - y * width - 1, y, 1, end - start)
    if (end < (y + 1) * width) soften(end - y * width, y, -1, end - start)
  })
}

function sampleRow({ data }: Picture, row: number, x: number, colour: Float32Array): void {
  const at = (row + Math.floor(x)) * 4
  for (let channel = 0; channel < 3; channel++)
    colour[channel] = data[at + channel] + (x % 1) * (data[at + 4 + channel] - data[at + channel])
}
