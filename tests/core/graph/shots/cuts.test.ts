import { describe, expect, it } from 'vitest'
import { cutStage } from '../../../../src/core/graph/shots/cut-stage'
import { anchorsAround } from '../../../../src/core/graph/shots/segments'
import { defineStage, type Gathering } from '../../../../src/core/graph/stage'
import { noise, paintedFootage, smoothNoise, valuesOf, type PaintedScene } from '../../../support/painted'

const landscape = (x: number, y: number, shot = 0) =>
  [0, 1, 2].map((channel) => 30 + 190 * smoothNoise(x + 500, y + 500, 9, 3 * shot + channel))
const clip = (frameCount: number, colour: PaintedScene['colour'], bits: 8 | 16 = 8) =>
  paintedFootage({ width: 97, height: 65, frameCount, bits, colour, disparity: () => 0 })
const cutsIn = async (...given: Parameters<typeof clip>) =>
  (await valuesOf(clip(...given), cutStage, null)).flatMap((isCut, frame) => (isCut ? [frame] : []))

describe('cut detection', () => {
  it.each([8, 16] as const)(
    'finds cuts between like shots, and round a shot of one frame, at %i bits',
    async (bits) => {
      expect(await cutsIn(6, (x, y, frame) => landscape(x + frame, y, [0, 0, 1, 2, 2, 2][frame]), bits)).toEqual([2, 3])
    },
  )

  it('finds cuts to and from black', async () => {
    expect(await cutsIn(4, (x, y, frame) => (frame % 3 ? [0, 0, 0] : landscape(x, y)))).toEqual([1, 3])
  })

  it.each<[string, PaintedScene['colour']]>([
    ['a fast pan', (x, y, frame) => landscape(x + 7 * frame, y + 2 * frame)],
    ['a zoom', (x, y, frame) => landscape((x - 48) * 0.95 ** frame, (y - 32) * 0.95 ** frame)],
    ['a fade', (x, y, frame) => landscape(x, y).map((level) => level * (1 - 0.05 * frame))],
    ['a large figure entering', (x, y, frame) => (x < 16 * frame ? [250, 20, 20] : landscape(x, y))],
    ['grain on a blank wall', (x, y, frame) => Array(3).fill(120 + 8 * noise(x, y, frame))],
  ])('finds none in %s', async (_, colour) => {
    expect(await cutsIn(4, colour)).toEqual([])
  })
})

describe('anchorsAround', () => {
  it("stops at multiples of the length, at cuts and at the clip's end", async () => {
    const stage = defineStage({
      name: 'anchors',
      gather: (gathering: Gathering<null>) => anchorsAround(gathering, 4, 0),
    })
    const spans = await valuesOf(
      clip(12, (x, y, frame) => landscape(x, y, frame < 6 ? 0 : 1)),
      stage,
      null,
    )
    expect(spans.map(({ first, last }) => `${first}-${last}`).join(' ')).toBe(
      '0-0 0-4 0-4 0-4 4-4 5-5 6-6 6-8 8-8 8-11 8-11 11-11',
    )
  })
})
