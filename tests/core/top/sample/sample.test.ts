import { describe, expect, it } from 'vitest'
import type { Picture } from '../../../../src/core/base/picture/plane'
import { renderSampleFrame, renderSampleFrames } from '../../../../src/core/top/sample/render-sample-frame'
import { SAMPLE_CAMERAS, SAMPLE_DEPTH, sampleCalibration, type SampleCamera } from '../../../../src/core/top/sample/rig'
import { SOUND_RATE, footfalls, sampleSound } from '../../../../src/core/top/sample/sound'
import { STRIDE, WALKERS, footAt } from '../../../../src/core/top/sample/walkers'

const size = { width: 320, height: 180 }
const { near, far } = SAMPLE_DEPTH
const metres = (stored: number) => 1 / ((stored / 65535) * (1 / near - 1 / far) + 1 / far)

function green({ data, width }: Picture, x: number, y: number) {
  const at = (y * width + Math.floor(x)) * 4 + 1
  return data[at] + (data[at + 4] - data[at]) * (x % 1)
}

/** Carries each pixel to the other camera by depth and calibration alone, then `slip` pixels further. */
function reproject(from: SampleCamera, to: SampleCamera, frame: number, slip: number) {
  const [source, target] = renderSampleFrames(size, [from, to], frame)
  const [a, b] = [sampleCalibration(size, from), sampleCalibration(size, to)]
  let [error, visible, inFrontOfSurface] = [0, 0, 0]
  for (let y = 0; y < size.height; y++) {
    for (let x = 0; x < size.width - 1; x++) {
      const z = metres(source.depth.data[y * size.width + x])
      const worldX = ((x - a.intrinsics[2]) * z) / a.intrinsics[0] - a.translation[0]
      const there = ((worldX + b.translation[0]) * b.intrinsics[0]) / z + b.intrinsics[2]
      if (there < 1 || there > size.width - 2) continue
      const seen = [Math.floor, Math.ceil].map((round) => metres(target.depth.data[y * size.width + round(there)]))
      if (Math.min(...seen) > 1.05 * z) inFrontOfSurface++
      if (seen.some((other) => Math.abs(other / z - 1) > 0.02)) continue
      error += Math.abs(green(source.picture, x, y) - green(target.picture, there + slip, y))
      visible++
    }
  }
  const pixels = size.width * size.height
  return { error: error / visible, visible: visible / pixels, inFrontOfSurface: inFrontOfSurface / pixels }
}

describe('the sample', () => {
  it.each([
    ['left', 'centre', 0],
    ['centre', 'right', 36],
    ['right', 'left', 71],
  ] as const)('shows the same surfaces from %s and %s where depth and calibration say', (from, to, frame) => {
    const exact = reproject(from, to, frame, 0)
    expect(exact.visible).toBeGreaterThan(0.75)
    expect(exact.inFrontOfSurface).toBeLessThan(0.005)
    expect(exact.error).toBeLessThan(3.5)
    for (const slip of [-0.25, 0.25]) expect(reproject(from, to, frame, slip).error).toBeGreaterThan(1.15 * exact.error)
  })

  it('covers every pixel with a surface inside the depth range, at any shape and time', () => {
    for (const shape of [size, { width: 321, height: 41 }, { width: 97, height: 181 }]) {
      for (const frame of [0, 71, 130, 320]) {
        for (const { depth } of renderSampleFrames(shape, SAMPLE_CAMERAS, frame)) {
          expect(depth.data.every((stored) => metres(stored) > 2.1 && metres(stored) < 90)).toBe(true)
        }
      }
    }
  })

  it('gives a frame the same bytes whatever was rendered before or beside it', () => {
    const alone = renderSampleFrame(size, 'right', 5)
    const other = renderSampleFrame(size, 'right', 6)
    const together = renderSampleFrames(size, SAMPLE_CAMERAS, 5)[2]
    expect(Buffer.compare(alone.picture.data as Uint8Array, together.picture.data as Uint8Array)).toBe(0)
    expect(alone.depth.data.every((stored, at) => stored === together.depth.data[at])).toBe(true)
    expect(Buffer.compare(alone.picture.data as Uint8Array, other.picture.data as Uint8Array)).not.toBe(0)
  })

  it('keeps a foot in one place while it bears weight', () => {
    const onGround = (cycle: number) => STRIDE * cycle + footAt(cycle).ahead
    expect(onGround(2.5)).toBeCloseTo(onGround(2.05), 9)
    expect(onGround(3.05) - onGround(2.05)).toBeCloseTo(STRIDE, 9)
  })

  it('sounds a step when a foot lands, and stays quiet', () => {
    const sound = sampleSound(3)
    const peak = (from: number, to: number) =>
      sound.subarray(2 * from * SOUND_RATE, 2 * to * SOUND_RATE).reduce((most, value) => Math.max(most, value), 0)
    const steps = WALKERS.flatMap((walker) => footfalls(walker, 3))
    expect(steps.length).toBeGreaterThan(15)
    for (const time of steps) expect(peak(time, time + 0.02)).toBeGreaterThan(3 * peak(0, 0.02))
    expect(peak(0, 3)).toBeLessThan(0.5)
  })
})
