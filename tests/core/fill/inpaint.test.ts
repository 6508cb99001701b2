import { describe, expect, it } from 'vitest'
import { horizontalShift } from '../../../src/core/base/geometry/view-geometry'
import type { BitDepth } from '../../../src/core/base/picture/plane'
import { indicesOf } from '../../../src/core/base/picture/runs'
import { PixelState } from '../../../src/core/base/picture/view'
import { createCanvas } from '../../../src/core/fill/canvas'
import { inpaint } from '../../../src/core/fill/inpaint'
import { warpRows } from '../../../src/core/warp/warp'
import { colourAt, paintPicture, paintPlane, smoothNoise, sum, type Colour } from '../../support/painted'

const SIZE = { width: 200, height: 140 }
/** Pixels: the width of the band at the frame's edge, or of the hole beside the figure. */
const GAP = 30

type Wall = (x: number, y: number) => Colour

/**
 * Inpaints the right eye. Without a figure the wall slides out of the frame; a red figure slides over a wall that stays.
 * Returns each hole pixel with what the wall has there.
 */
function inpainted(wall: Wall, { hasFigure = false, parallax = 1, texture = 1, bits = 8 as BitDepth } = {}) {
  const isFigure = (x: number, y: number) => hasFigure && Math.hypot(x - 90, y - 70) < 45
  const disparity = paintPlane(Float32Array, SIZE, (x, y) => (isFigure(x, y) || !hasFigure ? GAP / parallax : 0))
  const picture = paintPicture(SIZE, bits, (x, y) => (isFigure(x, y) ? [255, 0, 0] : wall(x, y)))
  const canvas = createCanvas(warpRows({ picture, disparity }, -parallax, 0))
  const holes = indicesOf(canvas.state, PixelState.Hole)
  inpaint(canvas, { sourceDisparity: disparity, sourceFromVirtual: horizontalShift(parallax) }, texture)
  expect(holes.length).toBeGreaterThan(60 * GAP)
  return holes.map((at) => ({
    colour: colourAt(canvas.picture, at),
    left: colourAt(canvas.picture, at - 1),
    truth: wall((at % SIZE.width) + (hasFigure ? 0 : GAP), Math.floor(at / SIZE.width)),
  }))
}

/** Dark on one side of an edge and light on the other, 160 levels apart, by the signed distance from it. */
const twoTones = (distance: number): Colour => [0, 120 + 160 * Math.min(Math.max(distance / 2, -0.5), 0.5), 90]
const slanted: Wall = (x, y) => twoTones(0.9 * (y - 70) - 0.44 * (x - 170))
const round: Wall = (x, y) => twoTones(Math.hypot(x - 190, y - 130) - 80)
const grainy: Wall = (x, y) => [0, 80 + 80 * smoothNoise(x, y, 3), 90]

describe('inpainting', () => {
  it.each([
    ["a slanted edge at the frame's edge", slanted, {}],
    ['the same at 16 bits', slanted, { bits: 16 as const }],
    ['the same behind a figure', slanted, { hasFigure: true }],
    ['a curved edge', round, {}],
  ])('keeps %s sharp and on its course', (_, wall, options) => {
    const wrong = inpainted(wall, options).filter(({ colour, truth }) => Math.abs(colour[1] - truth[1]) > 40)
    // On average the edge strays, or is blurred, by under two pixels.
    expect(wrong.length).toBeLessThan(2 * GAP)
  })

  it("gives a band the wall's own grain, unless told not to", () => {
    const grainOf = (texture: number) =>
      sum(inpainted(grainy, { texture }).map(({ colour, left }) => Math.abs(colour[1] - left[1])))
    const real = sum(
      inpainted(grainy).map(({ truth }, at, all) => Math.abs(truth[1] - (all[at - 1]?.truth ?? truth)[1])),
    )
    expect(grainOf(1) / real).toBeGreaterThan(0.7)
    expect(grainOf(1) / real).toBeLessThan(1.2)
    expect(grainOf(0) / real).toBeLessThan(0.3)
  })

  it.each([1, 30])('takes nothing of the figure, at %i pixels of parallax to a unit of disparity', (parallax) => {
    const reds = inpainted(grainy, { hasFigure: true, parallax }).map(({ colour }) => colour[0])
    expect(reds.filter((red) => red > 24).length / reds.length).toBeLessThan(0.01)
  })
})
