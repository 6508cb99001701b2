import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { strokeSchema } from '../../../../src/contract/strokes'
import { horizontalShift } from '../../../../src/core/base/geometry/view-geometry'
import { carryMask } from '../../../../src/core/vision/masks/carry-mask'
import { paintStrokes } from '../../../../src/core/vision/masks/draw-strokes'
import { emptyMask, packMask, softened, unpackMask } from '../../../../src/core/base/picture/mask'
import { selectObject } from '../../../../src/core/vision/masks/quick-select'
import { trackMask, type TrackedMask } from '../../../../src/core/vision/masks/track-mask'
import { flowBetween } from '../../../support/flow'
import type { SourceView } from '../../../../src/core/base/picture/view'
import { anySize, noise, paintPicture, paintPlane, SEEDED, smoothNoise } from '../../../support/painted'

const SIZE = { width: 160, height: 90 }
type Shape = (x: number, y: number) => boolean

const box =
  (left: number, top: number, width: number, height: number): Shape =>
  (x, y) =>
    x >= left && x < left + width && y >= top && y < top + height
const maskWhere = (shape: Shape) => paintPlane(Uint8Array, SIZE, (x, y) => Number(shape(x, y)))
const depthWhere = (shape: Shape, near = 14) => paintPlane(Float32Array, SIZE, (x, y) => (shape(x, y) ? near : 4))
const stroke = (fields: object) => strokeSchema.parse({ frame: 0, eye: 'left', ...fields })

function errors(mask: { data: Uint8Array }, shape: Shape) {
  const truth = maskWhere(shape).data
  return {
    missed: truth.filter((value, at) => value && !mask.data[at]).length,
    extra: truth.filter((value, at) => !value && mask.data[at]).length,
  }
}

const EXACT = { missed: 0, extra: 0 }

describe('a mask', () => {
  it('survives packing', () => {
    fc.assert(
      fc.property(anySize, fc.nat(99), (size, seed) => {
        const mask = paintPlane(Uint8Array, size, (x, y) => Number(noise(x, y, seed) > 0.5))
        expect(unpackMask(packMask(mask)).data).toEqual(mask.data)
      }),
      SEEDED,
    )
  })

  it('grows by whole pixels and then fades out', () => {
    const row = softened(maskWhere(box(20, 20, 10, 30)), 2, 3).data.subarray(30 * SIZE.width)
    expect([...row.subarray(29, 37)]).toEqual([255, 255, 255, 191, 127, 63, 0, 0])
  })

  it('takes lassos, brushes and erasers in their order, also beyond the picture', () => {
    const mask = emptyMask(SIZE)
    paintStrokes(mask, [
      stroke({ shape: 'lasso', points: [-20, -20, 50, -20, 50, 40, -20, 40] }),
      stroke({ shape: 'brush', erases: true, radius: 5, points: [-30, 20, 300, 20] }),
    ])
    expect(errors(mask, (x, y) => box(0, 0, 50, 40)(x, y) && (y < 15 || y >= 25))).toEqual(EXACT)
  })
})

describe('quick selection', () => {
  const figure: Shape = (x, y) => box(60, 20, 24, 50)(x, y) || box(84, 30, 30, 5)(x, y)
  const select = (isRed: Shape, isNear: Shape) => {
    const mask = emptyMask(SIZE)
    const colour = (x: number, y: number) =>
      isRed(x, y) ? [200 + 8 * noise(x, y), 40, 40] : [40, 90 + 60 * smoothNoise(x, y, 9), 90]
    const view = { picture: paintPicture(SIZE, 8, colour), disparity: depthWhere(isNear) }
    selectObject(mask, view, [stroke({ shape: 'select', radius: 2, points: [70, 30, 70, 55] })])
    return errors(mask, figure)
  }

  it('finds an object and its thin arm by depth alone', () => expect(select(() => false, figure)).toEqual(EXACT))

  it('finds a flat one by colour alone', () => {
    const { missed, extra } = select(figure, () => false)
    expect(missed + extra).toBeLessThan(140)
  })
})

describe('a carried mask', () => {
  const carry = (marked: Shape, own: Shape, other: Shape) =>
    carryMask(maskWhere(marked), depthWhere(own), depthWhere(other), horizontalShift(-1))

  it('takes its soft rim along with the object, not with the background', () => {
    expect(
      errors(carry(box(58, 20, 24, 30), box(60, 20, 20, 30), box(46, 20, 20, 30)), box(44, 20, 24, 30)).missed,
    ).toBe(0)
  })

  it('covers the object and leaves what only the other eye sees behind it', () => {
    const [own, other] = [box(60, 20, 20, 30), box(46, 20, 20, 30)]
    expect(errors(carry(own, own, other), other)).toEqual(EXACT)
  })

  it('spares what hides the marked surface in the other eye', () => {
    const other = box(46, 20, 20, 30)
    expect(errors(carry(box(40, 20, 16, 30), box(60, 20, 20, 30), other), box(36, 20, 10, 30))).toEqual(EXACT)
  })

  it('goes on where the object runs out of the marked eye', () => {
    const [own, other] = [box(150, 20, 30, 30), box(136, 20, 30, 30)]
    expect(errors(carry(own, own, other), other)).toEqual(EXACT)
  })
})

describe('a tracked mask', () => {
  const step = (tracked: TrackedMask, before: SourceView, after: SourceView) =>
    trackMask(tracked, before, after, flowBetween(before.picture, after.picture))

  function follow(shapeAt: (frame: number) => Shape, speed: number, near: number, frames: number) {
    const viewAt = (frame: number) => ({
      picture: paintPicture(SIZE, 8, (x, y) => {
        const level =
          255 * (shapeAt(frame)(x, y) ? smoothNoise(x - speed * frame + 99, y, 4, 1) : smoothNoise(x, y, 4, 2))
        return [level, level, level]
      }),
      disparity: depthWhere(shapeAt(frame), near),
    })
    let tracked: TrackedMask = { mask: maskWhere(shapeAt(0)), lag: [0, 0] }
    for (let frame = 1; frame <= frames; frame++) tracked = step(tracked, viewAt(frame - 1), viewAt(frame))
    return errors(tracked.mask, shapeAt(frames))
  }

  it('adds up a drift of less than half a pixel a frame, and does not spread over a flat surface', () => {
    const { missed, extra } = follow((frame) => box(40 + 0.4 * frame, 20, 40, 40), 0.4, 4, 25)
    expect(missed + extra).toBeLessThanOrEqual(80)
  })

  it('keeps a limb that swings, and leaves no trail', () => {
    const walker =
      (frame: number): Shape =>
      (x, y) =>
        box(40 + 3 * frame, 10, 30, 70)(x, y) || box(70 + 3 * frame, 20 + 4 * frame, 25, 6)(x, y)
    const { missed, extra } = follow(walker, 3, 14, 8)
    expect(missed).toBe(0)
    // A rim of two pixels round the whole outline would be 500.
    expect(extra).toBeLessThan(600)
  })

  it('lets go of a figure that passes close behind a loose mask', () => {
    const front = box(60, 10, 30, 70)
    const behind = (frame: number) => box(104 - 5 * frame, 30, 8, 30)
    const viewAt = (frame: number) => ({
      picture: paintPicture(SIZE, 8, (x, y) => [
        255 * smoothNoise(x, y, 4),
        90,
        !front(x, y) && behind(frame)(x, y) ? 255 : 0,
      ]),
      disparity: paintPlane(Float32Array, SIZE, (x, y) => (front(x, y) ? 10 : behind(frame)(x, y) ? 8 : 4)),
    })
    let tracked: TrackedMask = { mask: maskWhere(box(54, 4, 42, 82)), lag: [0, 0] }
    for (let frame = 1; frame <= 14; frame++) tracked = step(tracked, viewAt(frame - 1), viewAt(frame))
    expect(errors(tracked.mask, front).missed).toBe(0)
    expect(errors(tracked.mask, behind(14)).missed).toBe(8 * 30)
  })
})
