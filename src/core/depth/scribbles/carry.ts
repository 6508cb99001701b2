// Takes what was painted on one frame to another. Whatever has changed colour on the way is no longer the same surface.
import type { Scribble } from '../../../contract/scribbles'
import type { LabPicture } from '../../base/picture/lab'
import type { FloatPlane, Size } from '../../base/picture/plane'
import { moveAlongFlow, type OpticalFlow } from '../../vision/flow/flow'
import { colourDistance } from './spread'

/** Two frames, and the flows that lead from the first to the second, a frame at a time. */
export interface FlowChain {
  readonly from: LabPicture
  readonly to: LabPicture
  readonly flows: readonly OpticalFlow[]
}

const LARGEST_CHANGE = 20
/** A stroke has few points to lose, and its user sees where they went. */
const LARGEST_STROKE_CHANGE = 45

const indexOf = ({ width }: Size, [x, y]: Float32Array): number => Math.floor(y) * width + Math.floor(x)

/** False if the place is covered or leaves the picture on the way. */
function follow(place: Float32Array, flows: readonly OpticalFlow[], size: Size): boolean {
  for (const flow of flows) if (moveAlongFlow(place, flow, size) === 0) return false
  return true
}

/** The `depth` of the chain's last frame for each pixel of its first; NaN where the last does not show that place. */
export function carriedDepth({ from, to, flows }: FlowChain, depth: FloatPlane): Float32Array {
  const { width, height } = from
  const carried = new Float32Array(width * height).fill(NaN)
  const place = new Float32Array(2)
  for (let y = 0, node = 0; y < height; y++) {
    for (let x = 0; x < width; x++, node++) {
      place[0] = x + 0.5
      place[1] = y + 0.5
      if (!follow(place, flows, to)) continue
      const origin = Math.floor(place[1]) * width + Math.floor(place[0])
      if (colourDistance(from.data[node], to.data[origin]) < LARGEST_CHANGE) carried[node] = depth.data[origin]
    }
  }
  return carried
}

/** The strokes are in pixels of `full`. One breaks where a point is lost, or is pulled away from the last. */
export function carriedStrokes({ from, to, flows }: FlowChain, strokes: readonly Scribble[], full: Size): Scribble[] {
  const [scaleX, scaleY] = [to.width / full.width, to.height / full.height]
  return strokes.flatMap(({ points, ...stroke }: Scribble): Scribble[] => {
    const pieces: number[][] = []
    let lastShift: number[] | undefined
    for (const [x, y] of evenPoints(points, 3 / scaleX, full)) {
      const place = Float32Array.of(x * scaleX, y * scaleY)
      const colour = from.data[indexOf(from, place)]
      if (!follow(place, flows, to) || colourDistance(colour, to.data[indexOf(to, place)]) > LARGEST_STROKE_CHANGE) {
        lastShift = undefined
        continue
      }
      const shift = [place[0] - x * scaleX, place[1] - y * scaleY]
      if (!lastShift || Math.hypot(shift[0] - lastShift[0], shift[1] - lastShift[1]) > 3) pieces.push([])
      pieces.at(-1)!.push(Math.round((10 * place[0]) / scaleX) / 10, Math.round((10 * place[1]) / scaleY) / 10)
      lastShift = shift
    }
    // A lone survivor of a long stroke is more likely astray than right.
    const kept = pieces.filter((piece: number[]): boolean => piece.length > 2 || points.length <= 4)
    return kept.map((piece: number[]): Scribble => ({ ...stroke, points: piece }))
  })
}

/** Those inside the picture, at most `spacing` apart. */
function* evenPoints(points: readonly number[], spacing: number, { width, height }: Size): Generator<[number, number]> {
  for (let at = 0; at < points.length; at += 2) {
    const [fromX, fromY] = points.slice(Math.max(at - 2, 0), at + 2)
    const [across, down] = [points[at] - fromX, points[at + 1] - fromY]
    const steps = Math.max(Math.ceil(Math.hypot(across, down) / spacing), 1)
    for (let step = 1; step <= steps; step++) {
      const [x, y] = [fromX + (across * step) / steps, fromY + (down * step) / steps]
      if (x >= 0 && y >= 0 && x < width - 0.5 && y < height - 0.5) yield [x, y]
    }
  }
}
