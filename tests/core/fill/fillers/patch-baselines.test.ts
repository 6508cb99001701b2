import { describe, expect, it } from 'vitest'
import { fillerNamed } from '../../../../src/core/fill/fillers/registry'
import type { Footage } from '../../../../src/core/graph/footage'
import { Origin, PixelState, type FilledView } from '../../../../src/core/base/picture/view'
import { holePsnr } from '../../../support/hole-psnr'
import { colourAt, paintedFootage, paintPicture, smoothNoise, valuesOf, type Colour } from '../../../support/painted'

const SIZE = { width: 140, height: 72 }
const EXEMPLAR_METHODS = ['criminisi', 'criminisi-occlusion', 'daribo']

function fill(name: string, footage: Footage, options = {}) {
  const filler = fillerNamed(name)
  return valuesOf(footage, filler.stage, filler.options.parse(options))
}

const filledIn = ({ state }: FilledView) =>
  [...state.data.keys()].filter((at) => state.data[at] === PixelState.Invented)

/** A red figure before a wall with no red in it, which leaves a hole 16 pixels wide. */
const figure = paintedFootage({
  ...SIZE,
  colour: (x, y) =>
    isFigure(x, y) ? [90 + 160 * smoothNoise(x, y, 3), 0, 0] : [0, 110 + 60 * smoothNoise(x, y, 6), 0],
  disparity: (x, y) => (isFigure(x, y) ? 16 : 0),
})
function isFigure(x: number, y: number) {
  return Math.hypot(x - 70, y - 36) < 24
}

describe.each([...EXEMPLAR_METHODS, 'wexler'])('%s', (name) => {
  it('continues stripes into a hole', async () => {
    const stripes = (_: number, y: number): Colour => (y % 12 < 6 ? [200, 180, 40] : [30, 60, 120])
    const views = await fill(name, paintedFootage({ ...SIZE, colour: stripes, disparity: () => 24 }))
    expect(filledIn(views[0]).length).toBeGreaterThan(700)
    expect(holePsnr(views, [paintPicture(SIZE, 8, stripes)])).toBeGreaterThan(35)
  })

  it('records a real pixel of about the same colour as the origin of each filled one', async () => {
    const [view] = await fill(name, figure)
    const errors = filledIn(view).map((at) => {
      const [x, y] = view.origins.data.subarray(at * Origin.Channels)
      expect(view.state.data[y * SIZE.width + x]).toBe(PixelState.Warped)
      const origin = colourAt(view.picture, y * SIZE.width + x)
      return Math.hypot(...colourAt(view.picture, at).map((level, channel) => level - origin[channel]))
    })
    expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThanOrEqual(name === 'wexler' ? 5 : 0)
  })
})

it('lets less foreground into a hole with depth than without', async () => {
  const leaks = []
  for (const name of EXEMPLAR_METHODS) {
    const [view] = await fill(name, figure)
    leaks.push(filledIn(view).filter((at) => colourAt(view.picture, at)[0] > 40).length)
  }
  const [blind, withOcclusion, withDepth] = leaks
  expect(withOcclusion).toBeLessThan(0.6 * blind)
  expect(withDepth).toBeLessThan(0.3 * blind)
})

it("fills from the frames that saw the background, by Wexler's method", async () => {
  // A pane with the wall's own picture stands in front for two frames, so only the wall lies round its hole.
  const wall = (x: number, y: number) => [0, 1, 2].map((channel) => 255 * smoothNoise(x, y, 5, channel))
  const isPane = (x: number, y: number, frame: number) => frame < 2 && Math.abs(x - 70) < 15 && Math.abs(y - 36) < 12
  const scene = {
    ...SIZE,
    colour: (x: number, y: number, frame: number) => wall(isPane(x, y, frame) ? x - 10 : x, y),
    disparity: (x: number, y: number, frame: number) => (isPane(x, y, frame) ? 10 : 0),
  }
  const truth = [paintPicture(SIZE, 8, wall)]
  const [alone] = await fill('wexler', paintedFootage(scene))
  const [inClip] = await fill('wexler', paintedFootage({ ...scene, frameCount: 8 }))
  expect(holePsnr([inClip], truth)).toBeGreaterThan(holePsnr([alone], truth) + 10)
  const offsets = filledIn(inClip).map((at) => inClip.origins.data[at * Origin.Channels + Origin.FrameOffset])
  expect(Math.min(...offsets)).toBeGreaterThanOrEqual(2)
})
