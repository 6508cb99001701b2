import { describe, expect, it } from 'vitest'
import { horizontalShift } from '../../../../src/core/base/geometry/view-geometry'
import { warpStage } from '../../../../src/core/warp/warp-stage'
import { Front, seedsOf } from '../../../../src/core/fill/segmentation/fill-front'
import { sampleSpaceStage } from '../../../../src/core/fill/segmentation/sample-space'
import { paintedFootage, paintPlane, valuesOf } from '../../../support/painted'

const SIZE = { width: 91, height: 61 }
const FIGURE = 16

/** A figure on a floor that comes nearer than the figure itself, so that no threshold of depth separates them. */
async function segmented(sign: number, spacing: number) {
  const isFigure = (x: number, y: number) => x >= 35 && x < 55 && y >= 6 && y < 26
  const footage = paintedFootage({
    ...SIZE,
    virtualFromSource: horizontalShift(sign),
    colour: (x, y) => (isFigure(x, y) ? [220, 0, 0] : [0, 90, 0]),
    disparity: (x, y) => (isFigure(x, y) ? FIGURE : 3 + 0.125 * y + 0.25 * Math.max(y - 30, 0)),
  })
  const [view] = await valuesOf(footage, warpStage, null)
  const [space] = await valuesOf(footage, sampleSpaceStage, { spacing, depthSensitivity: 80 })
  return { view, space }
}

describe('the fill front', () => {
  it.each([-1, 1])(
    "tells the figure's side from the background's and the frame's edge (direction %i)",
    async (sign) => {
      const { space } = await segmented(sign, 2)
      const labels = [...space.front.data.subarray(16 * 91, 17 * 91)].filter((label) => label !== Front.None)
      expect(sign < 0 ? labels : labels.reverse()).toEqual([Front.Foreground, Front.Background, Front.Open])
    },
  )

  it('drops isolated seeds', () => {
    const front = paintPlane(Uint8Array, { width: 9, height: 5 }, (x, y) => Number(x === 2 || (x === 6 && y === 2)))
    expect(seedsOf(front, Front.Foreground)).toEqual([11, 20, 29])
  })
})

describe('the sample space', () => {
  it.each([1, 2, 4])('is the floor and none of the figure, with nodes %i px apart', async (spacing) => {
    const { view, space } = await segmented(-1, spacing)
    const expected = view.disparity.data.map((value, at) =>
      Number(value > -Infinity && !(value === FIGURE && at < 26 * 91)),
    )
    expect([...expected.keys()].filter((at) => space.background.data[at] > expected[at])).toEqual([])
    // The Laplacian is blind at a hole's corners, which costs a few pixels of floor.
    expect(expected.filter((value, at) => space.background.data[at] < value).length).toBeLessThan(0.01 * 91 * 61)
  })

  it('is everything where nothing stands in front', async () => {
    const footage = paintedFootage({ ...SIZE, colour: () => [9, 9, 9], disparity: () => 0 })
    const [{ background }] = await valuesOf(footage, sampleSpaceStage, null)
    expect(new Set(background.data)).toEqual(new Set([1]))
  })
})
