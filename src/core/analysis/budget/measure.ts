// What one frame holds in depth. Parallax is x_right - x_left in percent of the width, so behind the screen is positive.
import { IDENTITY, transformPoint, type Point3 } from '../../base/geometry/matrix4'
import type { FloatingWindow, ViewGeometry } from '../../base/geometry/view-geometry'
import type { Picture } from '../../base/picture/plane'
import type { SourceView } from '../../base/picture/view'
import { largestRowError, measureAlignment } from '../../depth/matching/alignment'
import { ALIGNMENT_WIDTH, resizedPair } from '../../depth/matching/survey-pair'
import { pictureStage, sourceStage, truthStage } from '../../depth/source-stage'
import { isFilmed } from '../../graph/build-footage'
import { cutStage } from '../../graph/shots/cut-stage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { windowOfPair } from '../../output/layout/floating-window'
import { HISTOGRAM_BINS, type FrameDepth } from './frame-depth'

const SAMPLES_A_SIDE = 160
/** Of the picture. Less than this is taken for a fault in the depth, and not for an object. */
const OUTLIER_SHARE = 0.005
/** An edge is this share of the width, and counts where something covers `EDGE_COVER` of its height. */
const EDGE_WIDTH = 0.02
const EDGE_COVER = 0.1
/** The subject is taken to be the nearest quarter of the middle of the picture. */
const SUBJECT_SHARE = 0.25
const NO_BARS = { top: 0, bottom: 0, left: 0, right: 0 }

interface Inputs {
  readonly source: SourceView
  readonly startsShot: boolean
  /** The source's picture and the other eye's, where both were filmed. */
  readonly filmed?: readonly Picture[]
}

/** The horizontal and the vertical parallax of a source pixel, in pixels. */
export function parallaxOf({ virtualFromSource, otherEyeFromSource, eye }: ViewGeometry, point: Point3): number[] {
  const [view, other] = [
    transformPoint(virtualFromSource, ...point),
    transformPoint(otherEyeFromSource ?? IDENTITY, ...point),
  ]
  const sign = eye === 'right' ? 1 : -1
  return [sign * (view[0] - other[0]), sign * (view[1] - other[1])]
}

function rigOf([own, other]: readonly Picture[], { eye }: ViewGeometry): { vertical: number; window: FloatingWindow } {
  const eyes = eye === 'right' ? { left: own, right: other } : { left: other, right: own }
  const alignment = measureAlignment(resizedPair(eyes, ALIGNMENT_WIDTH))
  return { vertical: (100 * largestRowError(alignment, own)) / own.width, window: windowOfPair(eyes.left, eyes.right) }
}

function measureFrame({ source, startsShot, filmed }: Inputs, { scene, frame }: StageCall<null>): FrameDepth {
  const { width, height, data } = source.disparity
  const rig = filmed && rigOf(filmed, scene.geometry)
  const bars = source.bars ?? NO_BARS
  // A pair that has a floating window already shows nothing under it.
  const masked = (side: keyof FloatingWindow): number =>
    bars[side] + Math.ceil((Math.abs(rig?.window[side] ?? 0) * width) / 100)
  const [left, right, top, bottom] = [masked('left'), width - masked('right'), bars.top, height - bars.bottom]
  const sorted = (fromX: number, toX: number, fromY: number, toY: number, axis: 0 | 1 = 0): Float32Array => {
    const values: number[] = []
    const [across, down] = [Math.ceil((toX - fromX) / SAMPLES_A_SIDE), Math.ceil((toY - fromY) / SAMPLES_A_SIDE)]
    for (let y = Math.floor(fromY); y < toY; y += down) {
      for (let x = Math.floor(fromX); x < toX; x += across) {
        const pixels = parallaxOf(scene.geometry, [x, y, data[y * width + x]])[axis]
        if (Number.isFinite(pixels)) values.push((100 * (axis ? Math.abs(pixels) : pixels)) / width)
      }
    }
    return Float32Array.from(values).sort()
  }
  const quantile = (values: Float32Array, share: number): number => values[Math.round(share * (values.length - 1))] ?? 0
  const all = sorted(left, right, top, bottom)
  const [near, far] = [quantile(all, OUTLIER_SHARE), quantile(all, 1 - OUTLIER_SHARE)]
  const histogram = new Array<number>(HISTOGRAM_BINS).fill(0)
  for (const value of all) {
    const bin = Math.floor((HISTOGRAM_BINS * (value - near)) / (far - near || 1))
    histogram[Math.min(Math.max(bin, 0), HISTOGRAM_BINS - 1)] += 1 / all.length
  }
  const [edge, quarterX, quarterY] = [EDGE_WIDTH * width, (right - left) / 4, (bottom - top) / 4]
  return {
    frame,
    startsShot,
    near,
    far,
    subject: quantile(sorted(left + quarterX, right - quarterX, top + quarterY, bottom - quarterY), SUBJECT_SHARE),
    leftEdge: quantile(sorted(left, Math.min(left + edge, right), top, bottom), EDGE_COVER),
    rightEdge: quantile(sorted(Math.max(right - edge, left), right, top, bottom), EDGE_COVER),
    vertical: quantile(sorted(left, right, top, bottom, 1), 1 - OUTLIER_SHARE),
    rig: rig ?? null,
    histogram,
  }
}

export const frameDepthStage: Stage<null, FrameDepth> = defineStage({
  name: 'frame-depth',
  async gather({ footage, frame, get }: Gathering<null>): Promise<Inputs> {
    const [startsShot, source, filmed] = await Promise.all([
      get(cutStage, frame, null),
      get(sourceStage, frame, null),
      isFilmed(footage) ? Promise.all([get(pictureStage, frame, null), get(truthStage, frame, null)]) : undefined,
    ])
    return { source, startsShot, filmed }
  },
  compute: measureFrame,
})
