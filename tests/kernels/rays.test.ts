import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { horizontalShift } from '../../src/core/base/geometry/view-geometry'
import { continueBackground, paintContinuation } from '../../src/core/vision/continue-background'
import type { BitDepth, Size } from '../../src/core/base/picture/plane'
import { indicesOf } from '../../src/core/base/picture/runs'
import { PixelState } from '../../src/core/base/picture/view'
import { warpRows } from '../../src/core/warp/warp'
import { anyBits, colourAt, largestDifference, paintPicture, paintPlane, SEEDED, type Colour } from '../support/painted'

/** A figure 10 px in front of a wall that does not move. Returns each hole pixel's error against the wall. */
function errorsBehindFigure(size: Size, bits: BitDepth, wall: (x: number, y: number) => Colour, sign = -1) {
  const isFigure = (x: number, y: number) => x >= 14 && x < 26 && y >= 4 && y < size.height - 4
  const disparity = paintPlane(Float32Array, size, (x, y) => (isFigure(x, y) ? 10 : 0))
  const picture = paintPicture(size, bits, (x, y) => (isFigure(x, y) ? [255, 0, 0] : wall(x, y)))
  const view = warpRows({ picture, disparity }, sign, 0)
  const texture = paintPlane(Uint8Array, size, () => 0)
  const visibility = { sourceDisparity: disparity, sourceFromVirtual: horizontalShift(-sign) }
  paintContinuation(view.picture, continueBackground(view, texture, visibility))
  return indicesOf(view.state, PixelState.Hole).map((at) =>
    largestDifference(colourAt(view.picture, at), wall(at % size.width, Math.floor(at / size.width))),
  )
}

describe('rays into a hole', () => {
  it("carry a flat wall's colour, and next to none of the figure's", () => {
    const anySize = fc.record({ width: fc.integer({ min: 40, max: 51 }), height: fc.integer({ min: 9, max: 31 }) })
    fc.assert(
      fc.property(anySize, anyBits, fc.constantFrom(-1, 1), (size, bits, sign) => {
        const errors = errorsBehindFigure(size, bits, () => [20, 140, 90], sign)
        expect(errors).toHaveLength(10 * (size.height - 8))
        expect(Math.max(...errors)).toBeLessThan(16)
      }),
      SEEDED,
    )
  })

  it('continue an edge that runs into the hole', () => {
    const errors = errorsBehindFigure({ width: 51, height: 41 }, 8, (_, y) => (y < 20 ? [0, 40, 40] : [0, 200, 200]))
    // One mean colour would be 80 off everywhere.
    expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(30)
  })
})
