import { describe, expect, it } from 'vitest'
import { weave } from '../../../../src/core/fill/fillers/weave/weave'
import { Origin, PixelState, type FilledView } from '../../../../src/core/base/picture/view'
import { colourAt, noise, paintedFootage, smoothNoise, valuesOf, type Colour } from '../../../support/painted'

const [WIDTH, HEIGHT, FRAMES] = [200, 120, 21]

/** What a layer shows at a place in the source camera's picture, if it covers it. */
interface Layer {
  disparity(frame: number): number
  colour(x: number, y: number, frame: number): Colour | undefined
}

const pattern = (u: number, v: number, seed: number) =>
  40 + 120 * smoothNoise(u, v, 7, seed) + 60 * smoothNoise(u, v, 19, seed)

function wall({ pan = 0, zoom = 0, roll = 0, fade = 0 } = {}): Layer {
  return {
    disparity: (frame) => 3 * (1 + zoom * frame),
    colour(x, y, frame) {
      const [across, down] = [x - WIDTH / 2, y - HEIGHT / 2].map((offset) => offset / (1 + zoom * frame))
      const [cos, sin] = [Math.cos(roll * frame), Math.sin(roll * frame)]
      const [u, v] = [500 + pan * frame + cos * across - sin * down, 500 + sin * across + cos * down]
      return [0, pattern(u, v, 1) * (1 - fade * frame), pattern(u, v, 2) * (1 - fade * frame)]
    },
  }
}

function figure({ start = 50, speed = 5, disparity = 15, half = 12, green = 0 } = {}): Layer {
  return {
    disparity: () => disparity,
    colour(x, y, frame) {
      const u = x - start - speed * frame
      return Math.abs(u) < half && y > 20 && y < 100 ? [pattern(u + 500, y, disparity), green, 0] : undefined
    },
  }
}

/** `layers` run from near to far. */
async function weaveOf(layers: Layer[], { frames = [6, 10], grain = 0, options = {} } = {}) {
  const [nearer, farthest] = [layers.slice(0, -1), layers.at(-1)!]
  const layerAt = (x: number, y: number, frame: number, eye: number) =>
    nearer.find((one) => one.colour(x + eye * one.disparity(frame), y, frame)) ?? farthest
  const look = (x: number, y: number, frame: number, eye: number) => {
    const layer = layerAt(x, y, frame, eye)
    return { layer, colour: layer.colour(x + eye * layer.disparity(frame), y, frame)! }
  }
  const footage = paintedFootage({
    width: WIDTH,
    height: HEIGHT,
    frameCount: FRAMES,
    colour: (x, y, frame) =>
      look(x, y, frame, 0).colour.map((level, channel) => level + grain * noise(x, y, 3 * frame + channel)),
    disparity: (x, y, frame) => layerAt(x, y, frame, 0).disparity(frame),
  })
  const views = await valuesOf(footage, weave.stage, weave.options.parse(options), { frames })
  // The pixels of the holes beside the figures, away from their soft outlines.
  const holes = views.flatMap((view, at) =>
    [...view.state.data.keys()]
      .filter((index) => index % WIDTH < WIDTH - 10 && [-3, 0, 3].every((step) => view.state.data[index + step] > 0))
      .map((index) => {
        const truth = look(index % WIDTH, Math.floor(index / WIDTH), frames[at], 1)
        const error = Math.max(
          ...colourAt(view.picture, index).map((level, channel) => Math.abs(level - truth.colour[channel])),
        )
        return { view, index, frame: frames[at], layer: truth.layer, error, state: view.state.data[index] }
      }),
  )
  expect(holes.length).toBeGreaterThan(300)
  return { views, holes, look }
}

const shareOf = <Item>(items: Item[], holds: (item: Item) => boolean) => items.filter(holds).length / items.length

describe('weave', () => {
  it.each([
    ['a locked camera', {}],
    ['a pan', { pan: -1.3 }],
    ['a zoom', { zoom: 0.012 }],
    ['a roll', { roll: 0.012 }],
    ['a fade', { fade: 0.015 }],
  ])('finds the real background under %s', async (_, camera) => {
    const { holes } = await weaveOf([figure(), wall(camera)])
    expect(shareOf(holes, ({ state, error }) => state === PixelState.Seen && error < 8)).toBeGreaterThan(0.95)
  })

  it('finds it behind a post when only the camera moves', async () => {
    // Each layer moves by a third of its disparity a frame, as under a tracking shot.
    const post = figure({ start: 140, speed: -5 })
    const rail: Layer = {
      disparity: () => 9,
      colour: (x, y, frame) => (y >= 100 ? [0, 0, pattern(500 + x + 3 * frame, y, 5)] : undefined),
    }
    const { holes } = await weaveOf([post, rail, wall({ pan: 1 })])
    expect(shareOf(holes, ({ state, error }) => state === PixelState.Seen && error < 8)).toBeGreaterThan(0.9)
  })

  it('names the frame and the place that each seen pixel came from', async () => {
    const { holes, look } = await weaveOf([figure(), wall({ pan: 2 })])
    const isFromItsOrigin = ({ view, index, frame }: (typeof holes)[number]) => {
      const [x, y, offset] = view.origins.data.subarray(index * Origin.Channels)
      return offset !== 0 && Math.abs(look(x, y, frame + offset, 0).colour[1] - colourAt(view.picture, index)[1]) < 5
    }
    expect(shareOf(holes, isFromItsOrigin)).toBeGreaterThan(0.95)
  })

  it('keeps a figure that passes behind another', async () => {
    const far = figure({ start: 60, speed: 4, disparity: 10, green: 200 })
    const near = figure({ start: 140, speed: -4, disparity: 22, half: 14 })
    const { holes } = await weaveOf([near, far, wall()], { frames: [9, 10, 11] })
    const onFigure = holes.filter(({ layer }) => layer === far)
    expect(onFigure.length).toBeGreaterThan(300)
    expect(shareOf(onFigure, ({ error }) => error < 25)).toBeGreaterThan(0.85)
  })

  it('does not show the wall through a body, behind its own arm', async () => {
    const arm = figure({ disparity: 19, half: 4, green: 200 })
    const { views } = await weaveOf([arm, figure({ half: 24 }), wall()], { frames: [10] })
    const behindArm = [...Array(60).keys()].map((row) => (30 + row) * WIDTH + 87)
    expect(behindArm.every((index) => views[0].state.data[index] !== PixelState.Warped)).toBe(true)
    expect(Math.max(...behindArm.map((index) => colourAt(views[0].picture, index)[2]))).toBeLessThan(30)
  })

  it('moves what it invents with the background, through an anchor', async () => {
    const frames = [14, 15, 16, 17, 18]
    const { views, holes } = await weaveOf([figure({ start: 130, speed: -2 }), wall({ pan: 2 })], { frames })
    expect(shareOf(holes, ({ state }) => state === PixelState.Invented)).toBeGreaterThan(0.95)
    const changes = holes
      .filter(({ frame }) => frame < 18)
      .map(({ view, index, frame }) =>
        Math.abs(colourAt(view.picture, index)[1] - colourAt(views[frame - 13].picture, index - 2)[1]),
      )
    expect(shareOf(changes, (change) => change <= 5)).toBeGreaterThan(0.95)
  })

  it('is less sure of what it invented than of what was seen', async () => {
    const { views } = await weaveOf([figure(), wall()], { frames: [10] })
    const confidences = ({ state, origins }: FilledView, wanted: number) =>
      [...state.data.keys()]
        .filter((at) => state.data[at] === wanted)
        .map((at) => origins.data[at * Origin.Channels + Origin.Confidence])
    const [seen, invented] = [PixelState.Seen, PixelState.Invented].map((state) => confidences(views[0], state))
    expect(Math.min(seen.length, invented.length)).toBeGreaterThan(100)
    expect(Math.max(...invented)).toBeLessThan(Math.min(...seen))
  })

  it("plays the footage's noise over a fill, unless told not to", async () => {
    const liveliness = async (options: object) => {
      const { views, holes } = await weaveOf([figure({ start: 100, speed: 0 }), wall()], {
        frames: [9, 10],
        grain: 5,
        options,
      })
      const changes = holes.map(({ index }) =>
        Math.abs(views[0].picture.data[index * 4 + 1] - views[1].picture.data[index * 4 + 1]),
      )
      return changes.reduce((sum, change) => sum + change) / changes.length
    }
    // Two draws from 0 to 5 differ by 5/3 on average.
    expect(await liveliness({ grain: 1 })).toBeCloseTo(5 / 3, 0)
    expect(await liveliness({ grain: 0 })).toBeLessThan(0.8)
  })
})
