import { expect, it } from 'vitest'
import { PixelState, type FilledView } from '../../../../src/core/base/picture/view'
import { colourAt, largestDifference, paintedFootage, smoothNoise, upTo } from '../../../support/painted'
import {
  alphaErrors,
  mean,
  POST,
  softScene,
  texturedWall,
  viewOfScene,
  type SoftScene,
} from '../../../support/soft-scenes'

const WALK = { isEstimated: true, width: 192, height: 64, frameCount: 17, speed: 3, near: 18 }
const FRAME = 8

/** The hole beside the post, without the rim of background that moves with it. */
function holeOf(scene: SoftScene, { state }: FilledView) {
  return upTo(state.data.length).filter((at) => {
    const beyond = (at % scene.width) - scene.middleOf(0, FRAME, 1) - POST.halfWidth
    return state.data[at] !== PixelState.Warped && beyond > 5 && beyond < 30
  })
}

function errorOver(pixels: number[], { width, colour }: SoftScene, { picture }: FilledView, frame = FRAME) {
  const truthAt = (at: number) => colour(at % width, Math.floor(at / width), frame)
  return mean(pixels.map((at) => largestDifference(colourAt(picture, at), truthAt(at))))
}

const shareSeen = (pixels: number[], { state }: FilledView) =>
  mean(pixels.map((at) => Number(state.data[at] === PixelState.Seen)))

function summaryOf(scene: SoftScene, view: FilledView) {
  const hole = holeOf(scene, view)
  expect(hole.length).toBeGreaterThan(8 * scene.height)
  return { error: errorOver(hole, scene, view), seen: shareSeen(hole, view) }
}

it.each([
  ['stands', 0],
  ['pans', 1.3],
])('takes the real background from other frames where the camera %s', async (_, pan) => {
  const scene = softScene(POST, { ...WALK, wall: (x, y, frame) => texturedWall(x + pan * frame, y) })
  const woven = summaryOf(scene, await viewOfScene(scene, 'weave', FRAME))
  const alone = summaryOf(scene, await viewOfScene(scene, 'weave', FRAME, { reach: 0 }))
  expect(alone.seen).toBe(0)
  expect(woven.seen).toBeGreaterThan(0.85)
  expect(woven.error).toBeLessThan(alone.error / 2.5)
})

/** Ripples that are new in every frame, over a bed that the camera can be tracked by. */
const water = (x: number, y: number, frame: number) =>
  y < 24 ? texturedWall(x, y) : [0, 40 + 170 * smoothNoise(x + 99, y, 6, 70 + frame), 140]

it('gives a swell the fill of its own frame, though the post stands still and no frame sees behind it', async () => {
  const swell = (x: number, y: number, frame: number) =>
    y < 24 ? texturedWall(x, y) : [0, 130 + 70 * Math.sin(y / 4 - frame) + 20 * smoothNoise(x, y, 5, frame), 140]
  const scene = softScene(POST, { ...WALK, speed: 0, wall: swell })
  for (const frame of [5, 7]) {
    const view = await viewOfScene(scene, 'weave', frame)
    const onWater = holeOf(scene, view).filter((at) => at >= 30 * scene.width)
    const [before, own, after] = [-1, 0, 1].map((by) => errorOver(onWater, scene, view, frame + by))
    expect(own).toBeLessThan(0.7 * Math.min(before, after))
  }
})

it('takes the wall above moving water from other frames, but not the water', async () => {
  const scene = softScene(POST, { ...WALK, wall: water })
  const view = await viewOfScene(scene, 'weave', FRAME)
  const seenIn = (top: number, bottom: number) =>
    shareSeen(
      holeOf(scene, view).filter((at) => at >= top * scene.width && at < bottom * scene.width),
      view,
    )
  expect(seenIn(0, 8)).toBeGreaterThan(0.8)
  expect(seenIn(44, 64)).toBeLessThan(0.1)
})

/** A stick, which is at `column` in frame 4 and gone after it, stands `rise` before the wall. The post walks at `speed`. */
async function ghostOfStick(speed: number, column: number, rise: number) {
  const scene = softScene(POST, { ...WALK, speed })
  const isStick = (x: number, y: number, frame: number) =>
    frame <= 4 && Math.abs(x - column - 1.5 * (frame - 4)) < 1.5 && scene.alpha(x, y, frame, 0) === 0
  const footage = paintedFootage({
    ...scene.painted,
    colour: (x, y, frame) => (isStick(x, y, frame) ? [240, 40, 30] : scene.painted.colour(x, y, frame)),
    disparity: (x, y, frame) => scene.painted.disparity(x, y, frame) + (isStick(x, y, frame) ? rise : 0),
  })
  const { picture } = await viewOfScene({ footage }, 'weave', FRAME)
  return alphaErrors(picture, (x, y) => scene.alpha(x, y, FRAME)).ghost
}

it.each([
  ['misses', 0],
  ['shows', 6],
])('leaves no ghost of a thin mover that the depth %s, where other frames show the wall', async (_, rise) => {
  expect(await ghostOfStick(5, 147, rise)).toBeLessThan(0.1)
})

it('leaves no ghost of a thin mover where only one reference frame shows the place', async () => {
  expect(await ghostOfStick(3, 131, 0)).toBeLessThan(0.1)
})
