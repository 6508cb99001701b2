import { describe, expect, it } from 'vitest'
import { pointCloud } from '../../../../src/core/analysis/cloud/point-cloud'
import { rigOf } from '../../../../src/core/base/geometry/rig'
import { viewSpace } from '../../../../src/core/base/geometry/view-space'
import { PixelState } from '../../../../src/core/base/picture/view'
import { BASELINE, SCREEN_DISTANCE, focalLength } from '../../../../src/core/top/sample/rig'
import { sampleCameras } from '../../../../src/core/top/sample/sample-footage'

const size = { width: 64, height: 36 }
const cameras = sampleCameras(size)
const view = { from: ['centre'], to: { kind: 'camera', name: 'right' }, strength: null, convergence: null } as const
// From 3 to 6 metres, so the cloud's unit is 4.
const space = viewSpace(
  { cameras, view, picture: size, depth: { width: 64, sampleType: 'uint16' } },
  { far: 1 / 6, near: 1 / 3 },
)
const UNIT = 4
const focal = focalLength(size)

function wallAt(metres: number) {
  const plane = (type, channels, value) => ({ ...size, data: new type(64 * 36 * channels).fill(value) })
  return {
    picture: plane(Uint16Array, 4, 200 * 257),
    disparity: plane(Float32Array, 1, (focal * BASELINE) / metres),
    state: plane(Uint8Array, 1, PixelState.Invented),
  }
}

const closeTo = (point: number[]) => point.map((metres) => expect.closeTo(metres / UNIT, 4))

describe('pointCloud', () => {
  it("puts a pixel where the target camera's ray meets the surface", () => {
    const { positions, colours } = pointCloud(wallAt(5), space, [], 1e6)
    const centreX = cameras[2].calibration!.intrinsics[2]
    expect([...positions.subarray(0, 3)]).toEqual(closeTo([BASELINE - (5 * centreX) / focal, (5 * 17.5) / focal, -5]))
    expect([...colours.subarray(-4)]).toEqual([200, 200, 200, PixelState.Invented])
  })

  it('places each camera once, and the screen where nothing has parallax', () => {
    const { frusta, screen } = pointCloud(wallAt(5), space, rigOf(cameras).cameras, 1e6)
    expect(frusta).toMatchObject([
      { role: 'other', apex: closeTo([-BASELINE, 0, 0]) },
      { role: 'source', apex: closeTo([0, 0, 0]) },
      { role: 'target', apex: closeTo([BASELINE, 0, 0]) },
    ])
    expect(screen![2]).toEqual(closeTo([32 / focal, -18 / focal, -1].map((value) => value * SCREEN_DISTANCE)))
  })

  it('thins the points to the budget, and keeps the sky finite and in front', () => {
    const { positions } = pointCloud(wallAt(Infinity), space, [], 600)
    expect(positions.length / 3).toBe(32 * 18)
    expect(positions.every(Number.isFinite)).toBe(true)
    expect(positions[2]).toBeLessThan(-100)
  })
})
