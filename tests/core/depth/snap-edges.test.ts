import { expect, it } from 'vitest'
import { sourceStage } from '../../../src/core/depth/source-stage'
import { noise, paintedFootage, valuesOf } from '../../support/painted'

/** The columns of row 20 that end up near, for an object on columns 30 to 59 whose depth is given by `nearness`. */
async function nearColumns(nearness: (x: number) => number) {
  const footage = paintedFootage({
    width: 90,
    height: 40,
    colour: (x, y) => (x >= 30 && x < 60 ? [180, 60, 40] : [40, 90, 140]).map((level) => level + 20 * noise(x, y)),
    disparity: (x) => 2 + 12 * Math.min(Math.max(nearness(x), 0), 1),
  })
  const [{ disparity }] = await valuesOf(footage, sourceStage, null)
  const row = disparity.data.subarray(20 * 90, 21 * 90)
  expect(new Set(row)).toEqual(new Set([2, 14]))
  return [row.indexOf(14), row.lastIndexOf(14)]
}

it.each([-3, -1, 0, 2])('moves a soft depth edge that is %i pixels off onto the outline', async (offset) => {
  expect(await nearColumns((x) => 0.5 + (15 - Math.abs(x - 44.5 - offset)) / 4)).toEqual([30, 59])
})

it('grows a sharp edge that lies inside the object', async () => {
  expect(await nearColumns((x) => Number(x >= 32 && x < 58))).toEqual([30, 59])
})

it('leaves a sharp edge that lies outside it, which makes no ghost', async () => {
  expect(await nearColumns((x) => Number(x >= 28 && x < 62))).toEqual([28, 61])
})
