import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { measures } from '../../../../src/core/analysis/metrics/measures'
import { framesToCheck, spikesOf } from '../../../../src/core/analysis/metrics/standouts'

const frameNumbers = (frames) => frames.map(({ frame }) => frame)

describe('spikesOf', () => {
  const spikes = (values, measure = measures.flicker) => {
    const frames = values.map((value, frame) => ({ frame, holes: { flicker: value, psnr: value } }))
    return frameNumbers(spikesOf(frames, measure, 3))
  }
  const calm = (length, level = 10) => Array.from({ length }, (_, at) => level + (at % 3) / 2)

  it('finds a flash once, although it changes two frames', () => {
    expect(spikes([null, ...calm(8), 30, 30, ...calm(8)])).toEqual([9])
  })

  it('finds every pulse of a method that pops at regular joins, and one in the last frame', () => {
    expect(spikes(calm(33).map((value, at) => (at && at % 8 === 0 ? 18 : value)))).toEqual([8, 16, 24, 32])
  })

  it('takes a dip for the spike where higher is better', () => {
    expect(spikes([...calm(7), 2, ...calm(7), 30, ...calm(7)], measures.holePsnr)).toEqual([7])
  })

  it('finds none in noise, a ramp, a step into a busier shot or too few frames', () => {
    expect(spikes(Array.from({ length: 40 }, (_, at) => 20 + ((at * 7) % 11)))).toEqual([])
    expect(spikes(Array.from({ length: 20 }, (_, at) => 2 * at))).toEqual([])
    expect(spikes([...calm(10), null, 41, ...calm(10, 40)])).toEqual([])
    expect(spikes([1, 50, 1])).toEqual([])
  })
})

describe('framesToCheck', () => {
  const flagged = (weights) =>
    frameNumbers(
      framesToCheck(
        weights.map((weight, frame) => ({ frame, checkSpot: weight ? { weight: 100 * weight, width: 100 } : null })),
      ),
    )

  it('flags each bad stretch of a long clip once, the worst first', () => {
    const bump = (frame, centre, height) => Math.max(height - Math.abs(frame - centre) * 5, 0)
    const weights = Array.from({ length: 1000 }, (_, frame) => bump(frame, 200, 50) + bump(frame, 700, 90))
    expect(flagged(weights)).toEqual([700, 200])
  })

  it('flags a hole that grows for a long time only where it is worst', () => {
    expect(flagged(Array.from({ length: 200 }, (_, frame) => (frame === 20 ? 60 : frame + 1)))).toEqual([199, 20])
  })

  it('flags at most ten, the worst among them, and none with too little to see', () => {
    const property = fc.property(fc.array(fc.nat(90), { maxLength: 300, size: 'max' }), (weights) => {
      const found = flagged(weights).map((frame) => weights[frame])
      expect(found.length).toBeLessThanOrEqual(10)
      expect(found[0] ?? 0).toBe(Math.max(0, ...weights.filter((weight) => weight >= 40)))
      expect(Math.min(...found)).toBeGreaterThanOrEqual(40)
    })
    fc.assert(property, { seed: 1 })
  })
})
