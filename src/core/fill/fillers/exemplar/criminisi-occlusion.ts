// "Criminisi's + Occ." of Choi, Ham and Sohn 2013: Criminisi's priority times their occlusion term, Eq. 12.
import { sourceStage } from '../../../depth/source-stage'
import { defineStage, type Gathering, type StageCall } from '../../../graph/stage'
import { PixelState, type FilledView, type SourceView, type WarpedView } from '../../../base/picture/view'
import { warpStage } from '../../../warp/warp-stage'
import { rimWidth } from '../../../warp/rims'
import type { BytePlane } from '../../../base/picture/plane'
import { Front, identifyFillFront, seedsOf } from '../../segmentation/fill-front'
import { TEAR } from '../../../base/geometry/projection'
import { createCanvas } from '../../canvas'
import type { Filler } from '../filler'
import { backgroundDisparityOf, disparitySpanOf } from './depth'
import { fillWithExemplars, forEachInPatch } from './exemplar-fill'
import { exemplarOptions, type ExemplarOptions } from './options'

/** Not quite the paper's zero, so that a hole with only foreground round it is filled, last. */
const FOREGROUND_PRIORITY = 1e-9
/** The share of the depth range within which pixels count as one layer. */
const LAYER = 0.08
const LEAST_HOMOGENEITY = 0.01

function occlusionTerm(canvas: FilledView, front: BytePlane, radius: number): (x: number, y: number) => number {
  const { state, disparity } = canvas
  const { range } = disparitySpanOf(disparity)
  const seeds = new Set([...seedsOf(front, Front.Background), ...seedsOf(front, Front.Open)])
  const behind = backgroundDisparityOf(canvas).data
  // A patch that straddles an outline copies foreground into the hole, and that must not become a front to work from.
  const isBackground = (index: number): boolean =>
    state.data[index] === PixelState.Invented
      ? disparity.data[index] <= behind[index] + TEAR + LAYER * range
      : seeds.has(index)
  return (x: number, y: number): number => {
    const { width, height } = state
    const centre = y * width + x
    const touchesBackground =
      (x > 0 && isBackground(centre - 1)) ||
      (x + 1 < width && isBackground(centre + 1)) ||
      (y > 0 && isBackground(centre - width)) ||
      (y + 1 < height && isBackground(centre + width))
    let [lowest, highest] = [Infinity, -Infinity]
    forEachInPatch(state, x, y, radius, (index: number): void => {
      if (state.data[index] === PixelState.Hole) return
      lowest = Math.min(lowest, disparity.data[index])
      highest = Math.max(highest, disparity.data[index])
    })
    return (touchesBackground ? 1 : FOREGROUND_PRIORITY) * Math.max(1 - (highest - lowest) / range, LEAST_HOMOGENEITY)
  }
}

export const criminisiOcclusion: Filler<ExemplarOptions> = {
  name: 'criminisi-occlusion',
  label: 'Criminisi + occlusion',
  summary: "Criminisi's method, working from the background's side of each hole.",
  options: exemplarOptions,
  stage: defineStage({
    name: 'criminisi-occlusion',
    gather: ({ frame, get }: Gathering<ExemplarOptions>): Promise<[SourceView, WarpedView]> =>
      Promise.all([get(sourceStage, frame, null), get(warpStage, frame, null)]),
    compute([source, view]: [SourceView, WarpedView], { scene, parameters }: StageCall<ExemplarOptions>): FilledView {
      const canvas = createCanvas(view)
      const front = identifyFillFront(view, source.disparity, scene.geometry.virtualFromSource, rimWidth(scene) + 2)
      fillWithExemplars(canvas, parameters, { priorityFactor: occlusionTerm(canvas, front, parameters.patchRadius) })
      return canvas
    },
  }),
}
