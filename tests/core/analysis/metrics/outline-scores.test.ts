import { describe, expect, it } from 'vitest'
import { blemishesOf } from '../../../../src/core/analysis/metrics/blemishes'
import { scoreFrame } from '../../../../src/core/analysis/metrics/score-frame'
import { summarise } from '../../../../src/core/analysis/metrics/scores'
import { framesToCheck } from '../../../../src/core/analysis/metrics/standouts'
import { horizontalShift } from '../../../../src/core/base/geometry/view-geometry'
import { createPlane } from '../../../../src/core/base/picture/plane'
import { Origin, PixelState } from '../../../../src/core/base/picture/view'
import { scoped } from '../../../../src/core/base/runtime/heap'
import { noise, paintPicture, paintPlane, smoothNoise } from '../../../support/painted'

const SIZE = { width: 320, height: 240 }
const grey = (level) => [level, level, level]
const softWall = (x, y) => 120 + 100 * smoothNoise(x, y, 9)

/**
 * A dark post, 100 to 160 in the source, before a wall at no disparity. All pans by 2 pixels a frame. The view is the true
 * right eye but for `spoil`, and its hole counts as guessed with no confidence.
 */
function scored({ near = 6, wall = softWall, spoil = (_x, _y, _frame) => undefined, hasBefore = true }) {
  const isPost = (x) => x >= 100 && x < 160
  const isHole = (x) => isPost(x) && !isPost(x + near)
  const level = (x, y, shift) => (isPost(x + shift) ? 20 + 40 * smoothNoise(x + shift, y, 9, 1) : wall(x, y))
  const eye = (shift, frame, change?) =>
    paintPicture(SIZE, 8, (x, y) => grey(change?.(x, y, frame) ?? level(x + 2 * (frame - 1), y, shift)))
  return scoped(() => {
    const source = { picture: eye(0, 1), disparity: paintPlane(Float32Array, SIZE, (x) => (isPost(x) ? near : 0)) }
    const states = (inHole) => paintPlane(Uint8Array, SIZE, (x) => (isHole(x) ? inHole : PixelState.Warped))
    const disparity = paintPlane(Float32Array, SIZE, (x) => (isHole(x) ? -Infinity : isPost(x + near) ? near : 0))
    const warped = { picture: eye(near, 1, spoil), disparity, state: states(PixelState.Hole) }
    const origins = createPlane(Int16Array, { ...SIZE, width: Origin.Channels * SIZE.width }, 0)
    return scoreFrame(1, {
      view: warped.picture,
      viewBefore: hasBefore ? eye(near, 0, spoil) : undefined,
      holes: warped.state,
      fill: { state: states(PixelState.Invented), origins },
      provenance: {
        warped,
        sourceBlemishes: blemishesOf(source.picture, hasBefore ? eye(0, 0) : undefined),
        sourceDisparity: source.disparity,
        virtualFromSource: horizontalShift(-1),
      },
    })
  })
}

const holds = ({ x, y, width, height }, [atX, atY]) => atX >= x && atX < x + width && atY >= y && atY < y + height
/** 30 lone black pixels from row 150, in three columns from `left`. They pan with the wall. */
const crumbsAt = (left) => (x, y, frame) =>
  [0, 2, 4].includes(x + 2 * (frame - 1) - left) && y >= 150 && y < 180 && y % 3 === 0 ? 0 : undefined

describe('fray and sparkle', () => {
  it('are 1 for a true second eye in motion, which is not flagged', () => {
    const scores = scored({})
    expect([scores.fray.ratio, scores.sparkle.ratio]).toEqual([1, 1])
    expect(framesToCheck([scores])).toEqual([])
  })

  it('count crumbs at an outline as fray, and lead to them', () => {
    const scores = scored({ spoil: crumbsAt(157) })
    expect(scores.fray).toMatchObject({ inView: 30, inSource: 0 })
    expect(scores.sparkle.inView).toBe(0)
    expect([scores.fraySpot, scores.checkSpot].map((spot) => holds(spot, [159, 165]))).toEqual([true, true])
    expect(framesToCheck([scores])).toEqual([scores])
    expect(scored({ spoil: crumbsAt(250) }).fray.inView).toBe(0)
  })

  it('count a fill that flashes as sparkle, and hardly as fray', () => {
    const scores = scored({
      spoil: (x, y, frame) => (frame === 1 && x >= 154 && x < 160 && y >= 40 && y < 70 ? 255 : undefined),
    })
    expect(scores.sparkle.inView).toBeGreaterThan(0.9 * 6 * 30)
    expect(scores.fray.inView).toBeLessThanOrEqual(4)
    expect(holds(scores.sparkleSpot, [157, 55])).toBe(true)
  })

  it('do not blame a view for the grit that the source has too', () => {
    const scores = scored({ near: 4, wall: (x, y) => 100 + 120 * noise(x, y), hasBefore: false })
    expect(scores.fray.inSource).toBeGreaterThan(1000)
    expect(scores.fray.ratio).toBeLessThan(1.5)
    expect(scores.sparkle).toBeNull()
    expect(framesToCheck([scores])).toEqual([])
  })

  it('are not measured where the depth has no outline', () => {
    expect(scored({ near: 0 })).toMatchObject({ fray: null, sparkle: null, checkSpot: null })
  })

  it('pool by their counts', () => {
    const frames = [scored({}), scored({ spoil: crumbsAt(157), hasBefore: false })]
    const { fray, sparkle } = summarise(frames)
    expect(fray.inView).toBe(30)
    expect(fray.ratio).toBeCloseTo((frames[0].fray.ratio + frames[1].fray.ratio) / 2)
    expect(sparkle).toEqual(frames[0].sparkle)
  })
})

it('flags a wide guess in a detailed wall, and not in a plain one', () => {
  const stripes = (_, y) => (y % 6 < 3 ? 100 : 200)
  const [detailed, plain] = [stripes, () => 150].map((wall) => scored({ near: 30, wall, hasBefore: false }))
  expect(detailed.doubtSpot).toEqual(plain.doubtSpot)
  expect([detailed, plain].map((scores) => framesToCheck([scores]).length)).toEqual([1, 0])
})
