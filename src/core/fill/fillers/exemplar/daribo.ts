// Daribo and Saito, "A novel inpainting-based layered depth video for 3DTV", 2011.
import { z } from 'zod'
import type { BytePlane } from '../../../base/picture/plane'
import { PixelState, type FilledView } from '../../../base/picture/view'
import type { Filler } from '../filler'
import { defineFrameFiller } from '../frame-filler'
import { backgroundDisparityOf, depthLevelsOf } from './depth'
import { fillWithExemplars, forEachInPatch } from './exemplar-fill'
import { exemplarOptions } from './options'

const options = exemplarOptions.extend({
  depthWeight: z.number().int().min(0).max(30).default(1).meta({
    title: 'Depth weight',
    description: "How much a difference in depth counts beside one in colour (the paper's β).",
  }),
})

type DariboOptions = z.infer<typeof options>

/** The paper's L: 1 where the known part of the patch is at one depth, falling with its variance. */
function levelRegularity(levels: BytePlane, state: BytePlane, x: number, y: number, radius: number): number {
  let [count, sum, squares] = [0, 0, 0]
  const area = forEachInPatch(state, x, y, radius, (index: number): void => {
    if (state.data[index] === PixelState.Hole) return
    count++
    sum += levels.data[index]
    squares += levels.data[index] ** 2
  })
  return area / (area + squares - sum ** 2 / count)
}

export const daribo: Filler<DariboOptions> = defineFrameFiller({
  name: 'daribo',
  label: 'Daribo',
  summary: "Daribo and Saito 2011: depth is completed first, and guides Criminisi's order and choice of patches.",
  options,
  fill(canvas: FilledView, parameters: DariboOptions): void {
    const completed = backgroundDisparityOf(canvas)
    const levels = depthLevelsOf(completed)
    fillWithExemplars(canvas, parameters, {
      priorityFactor: (x: number, y: number): number =>
        levelRegularity(levels, canvas.state, x, y, parameters.patchRadius),
      depth: { levels, weight: parameters.depthWeight },
    })
    canvas.disparity.data.set(completed.data)
  },
})
