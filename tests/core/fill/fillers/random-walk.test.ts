import { expect, it } from 'vitest'
import { truthStage } from '../../../../src/core/depth/source-stage'
import { randomWalk } from '../../../../src/core/fill/fillers/random-walk/random-walk'
import { holePsnr } from '../../../support/hole-psnr'
import { valuesOf } from '../../../support/painted'
import { sampleFootage } from '../../../support/sample-footage'

it('fills a small clip by default better than with the exact parameters', async () => {
  const footage = sampleFootage({ width: 128, height: 72, frameCount: 3, from: 'left' })
  const anchors = { frames: [0, 2] }
  const truth = await valuesOf(footage, truthStage, null, anchors)
  const psnrWith = async (options: object) =>
    holePsnr(await valuesOf(footage, randomWalk.stage, randomWalk.options.parse(options), anchors), truth)
  const exact = await psnrWith({ exact: true })
  // Without the guess, the thinned graph and the sampled search are the only differences. On a clip this small
  // one other patch changes the rest of a hole: with the picture's size, this goes from -1.6 to 1 dB.
  expect(Math.abs((await psnrWith({ guidance: 0, blend: 0 })) - exact)).toBeLessThan(2)
  expect(await psnrWith({})).toBeGreaterThan(exact + 2)
})
