import { describe, expect, it } from 'vitest'
import { extend } from '../../../../src/core/fill/fillers/extend'
import { scoreStage } from '../../../../src/core/analysis/metrics/score-stage'
import type { FrameScores } from '../../../../src/core/analysis/metrics/scores'
import type { Footage } from '../../../../src/core/graph/footage'
import { defineStage } from '../../../../src/core/graph/stage'
import { Synthesiser } from '../../../../src/engine/synthesis/synthesiser'
import { sampleFootage } from '../../../support/sample-footage'
import { pictureOf } from './seeded-pictures'

async function scoresOf(footage: Footage, truthFrames: number) {
  const synthesiser = new Synthesiser({ threads: 0 })
  const parameters = { method: 'extend', options: extend.options.parse({}), truthFrames }
  const scores: FrameScores[] = []
  const paidFor = new Set<string>()
  for await (const { value, cost } of synthesiser.stream(footage, scoreStage, { first: 0, last: 3 }, parameters)) {
    scores.push(value)
    for (const stage of cost.keys()) paidFor.add(stage)
  }
  await synthesiser.close()
  return { scores, paidFor, fills: synthesiser.times.get('extend')?.calls }
}

describe('scoreStage', () => {
  const footage = sampleFootage({ frameCount: 4 })

  it('scores against a truth for as long as it lasts, and fills each frame once', async () => {
    const { scores, fills } = await scoresOf(footage, 2)
    expect(fills).toBe(4)
    expect(scores.map(({ holes }) => [holes.flicker, holes.fValue, holes.psnr].map((score) => score !== null))).toEqual(
      [
        [false, false, true],
        [true, true, true],
        [true, false, false],
        [true, false, false],
      ],
    )
    expect(scores[0].whole.psnr).toBeGreaterThan(scores[0].holes.psnr! + 3)
    expect(scores[0].holeShare).toBeGreaterThan(0.01)
    expect(scores[0].seenShare).toBe(0)
  })

  it("does not count the estimating of depth as the method's time", async () => {
    const stage = defineStage({
      name: 'test-estimate',
      gather: ({ frame }) => footage.depth.read(frame),
      compute: (depth) => depth,
    })
    const { paidFor } = await scoresOf({ ...footage, estimate: { stage, options: {}, data: null, eye: 'left' } }, 4)
    expect(paidFor).toEqual(new Set(['extend', 'extend.composite', 'score']))
  })

  it('measures no change across a cut', async () => {
    const otherShot = () => pictureOf(footage.scene, 8, (_, y) => (y % 40 < 20 ? 10 : 250))
    const picture = {
      key: 'cut',
      read: async (frame: number) => (frame < 2 ? footage.picture.read(frame) : otherShot()),
    }
    const { scores } = await scoresOf({ ...footage, picture }, 0)
    expect(scores.map(({ holes }) => holes.flicker !== null)).toEqual([false, true, false, true])
  })
})
