import type { Picture, Size } from '../../src/core/base/picture/plane'
import { opticalFlow, type FlowQuality } from '../../src/core/vision/flow/dense-inverse-search'
import { createFlow, type OpticalFlow } from '../../src/core/vision/flow/flow'
import { lumaPyramidOf } from '../../src/core/vision/flow/luma-pyramid'
import { FLOW_STEPS } from '../../src/kernels/generated/constants'

export function flowBetween(from: Picture, to: Picture, quality: FlowQuality = 'fine', workingWidth = 480) {
  return opticalFlow(lumaPyramidOf(from, workingWidth), lumaPyramidOf(to, workingWidth), quality)
}

/** `at` gives the shift in x and y, and the confidence. */
export function paintFlow(size: Size, at: (x: number, y: number) => number[]) {
  const flow = createFlow(size, size)
  for (let index = 0; index < size.width * size.height; index++) {
    const [x, y, confidence] = at(index % size.width, Math.floor(index / size.width))
    flow.vectors.set([Math.round(x * FLOW_STEPS), Math.round(y * FLOW_STEPS)], 2 * index)
    flow.confidence.data[index] = confidence
  }
  return flow
}

/** The shift in x and y, and the confidence, of one of the flow's own pixels. */
export function flowAt({ vectors, confidence }: OpticalFlow, x: number, y: number) {
  const at = y * confidence.width + x
  return [vectors[2 * at] / FLOW_STEPS, vectors[2 * at + 1] / FLOW_STEPS, confidence.data[at]]
}
