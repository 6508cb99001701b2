import { expect, it } from 'vitest'
import { opticalFlowStage } from '../../../../src/core/vision/flow/flow-stage'
import { Synthesiser } from '../../../../src/engine/synthesis/synthesiser'
import { flowAt } from '../../../support/flow'
import { paintedFootage, smoothNoise, valuesOf } from '../../../support/painted'

const CALL = { workingWidth: 96, quality: 'fast' } as const

/** The first shot moves two pixels to the left a frame, and the second, from frame 3, four to the right. */
const footage = paintedFootage({
  ...{ width: 192, height: 96, frameCount: 5, disparity: () => 0 },
  colour: (x, y, frame) =>
    frame < 3
      ? [90, 255 * smoothNoise(x + 2 * frame, y, 9), 0]
      : [255 * smoothNoise(x - 4 * frame + 99, y, 9, 3), 20, 250],
})

it.each([
  [1, [-1, -1, null, 2, null]],
  [-1, [null, 1, 1, null, -2]],
] as const)('gives the flow in direction %i, but none across a cut or out of the clip', async (direction, shifts) => {
  const flows = await valuesOf(footage, opticalFlowStage, { ...CALL, direction }, { threads: 1 })
  expect(flows.map((flow) => flow && flowAt(flow, 48, 24)[0])).toEqual(
    shifts.map((shift) => shift && expect.closeTo(shift, 0.6)),
  )
})

it('reduces each picture once, and keeps its flows when the depth changes', async () => {
  const synthesiser = new Synthesiser({ threads: 0 })
  const { depth } = paintedFootage({ ...footage.scene, colour: () => [], disparity: () => 1 })
  for (const variant of [footage, { ...footage, depth }]) {
    for (const direction of [1, -1] as const)
      (await synthesiser.request(variant, opticalFlowStage, 1, { ...CALL, direction })).release()
  }
  await synthesiser.close()
  expect(['luma-pyramid', 'optical-flow'].map((name) => synthesiser.times.get(name)?.calls)).toEqual([3, 2])
})
