import { describe, expect, it } from 'vitest'
import type { Scribble } from '../../../../src/contract/scribbles'
import { scribbles } from '../../../../src/core/depth/sources/scribbles'
import { labOf } from '../../../../src/core/base/picture/lab'
import type { FloatPlane } from '../../../../src/core/base/picture/plane'
import type { CameraFootage } from '../../../../src/core/graph/footage'
import type { Stage } from '../../../../src/core/graph/stage'
import { scoped } from '../../../../src/core/base/runtime/heap'
import { carriedStrokes } from '../../../../src/core/depth/scribbles/carry'
import { flowBetween } from '../../../support/flow'
import { paintedFootage, paintPicture, smoothNoise, valuesOf } from '../../../support/painted'

const SIZE = { width: 192, height: 96 }
const CUT = 20

/** A ball crosses a wall to the right while the camera pans. Another shot follows. */
const ballX = (frame: number) => 40 + 4.5 * frame
const fromBall = (x: number, y: number, frame: number) => Math.hypot(x - ballX(frame), y - 48) - 22
function colour(x: number, y: number, frame: number) {
  if (frame >= CUT) return [20, 20, 150 + 100 * smoothNoise(x, y, 9, 7)]
  if (fromBall(x, y, frame) < 0) return [170 + 60 * smoothNoise(x - ballX(frame) + 99, y, 5, 1), 50, 40]
  const shade = 50 * smoothNoise(x + 1.25 * frame, y, 6, 2)
  return [60 + shade, 120 + shade, 70 + shade]
}

const strokesAt = (frame: number, ball: number): Scribble[] => [
  { frame, depth: ball, radius: 2, points: [ballX(frame) - 10, 48, ballX(frame) + 10, 48] },
  { frame, depth: 0, radius: 2, points: [10, 8, 180, 8] },
]

function depthOf(strokes: Scribble[], frames: number[]) {
  const footage = paintedFootage({ ...SIZE, frameCount: CUT + 2, colour, disparity: () => 0 })
  const call = { options: scribbles.options.parse({}), data: { strokes }, eye: 'left' } as const
  return valuesOf(footage, scribbles.stage as Stage<typeof call, FloatPlane, CameraFootage>, call, { frames })
}

/** The share of pixels, clear of the outline, that are more than 0.1 off. */
function shareWrong({ data, width }: FloatPlane, frame: number, ball: number) {
  const isWrong = (depth: number, at: number) => {
    const outside = fromBall(at % width, Math.floor(at / width), frame)
    return Math.abs(outside) > 1.5 && Math.abs(depth - (outside < 0 ? ball : 0)) > 0.1
  }
  return data.filter(isWrong).length / data.length
}

describe('scribbles', () => {
  it('fill an object to its outline, and follow it forwards and backwards, but not over a cut', async () => {
    const frames = [10, 19, 0, CUT]
    const depths = await depthOf(strokesAt(10, 1), frames)
    for (const at of [0, 1, 2]) expect(shareWrong(depths[at], frames[at], 1)).toBeLessThan(0.005)
    expect(new Set(depths[3].data)).toEqual(new Set([0.5]))
  })

  it('glide from one keyframe to the next, whatever the seek order', async () => {
    const strokes = [...strokesAt(0, 1), ...strokesAt(16, 0.2)]
    const [early, late] = await depthOf(strokes, [4, 12])
    expect(shareWrong(early, 4, 0.8)).toBeLessThan(0.005)
    expect(shareWrong(late, 12, 0.4)).toBeLessThan(0.005)
    expect((await depthOf(strokes, [15, 12, 4])).slice(1)).toEqual([late, early])
  })

  it('leave the picture flat without strokes, or with all of them outside it', async () => {
    for (const strokes of [[], [{ frame: 0, depth: 1, radius: 2, points: [-50, -50] }], strokesAt(900, 1)])
      expect(new Set((await depthOf(strokes, [0]))[0].data)).toEqual(new Set([0.5]))
  })

  it('move each stroke with what it was painted on', () => {
    const [ball, wall] = scoped(() => {
      const pictures = [0, 1, 2, 3, 4].map((frame) => paintPicture(SIZE, 8, (x, y) => colour(x, y, frame)))
      const flows = pictures.slice(1).map((picture, at) => flowBetween(pictures[at], picture))
      return carriedStrokes({ from: labOf(pictures[0]), to: labOf(pictures[4]), flows }, strokesAt(0, 1), SIZE)
    })
    expect(ball.points[0]).toBeCloseTo(ballX(4) - 10, 0)
    expect(wall.points.at(-2)).toBeCloseTo(175, 0)
  })
})
