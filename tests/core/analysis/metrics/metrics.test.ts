import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { changeMap, squaredErrorMap, ssimMap } from '../../../../src/core/analysis/metrics/maps'
import { scoreFrame } from '../../../../src/core/analysis/metrics/score-frame'
import { PSNR_CEILING, summarise } from '../../../../src/core/analysis/metrics/scores'
import { createPlane, peakOf, type BitDepth, type Picture } from '../../../../src/core/base/picture/plane'
import { Origin, PixelState } from '../../../../src/core/base/picture/view'
import { allocateFilled } from '../../../../src/core/base/runtime/heap'
import published from './scikit-image-values.json'
import { maskOf, pictureOf, seededPair } from './seeded-pictures'

const levels = (picture: Picture, index: number) =>
  [0, 1, 2].map((channel) => (255 * picture.data[4 * index + channel]) / peakOf(picture))

function plainSsim(a: Picture, b: Picture, x: number, y: number) {
  const mirror = (at: number, length: number): number =>
    at < 0 ? mirror(-1 - at, length) : at >= length ? mirror(2 * length - 1 - at, length) : at
  const luma = ([red, green, blue]: number[]) => 0.299 * red + 0.587 * green + 0.114 * blue
  const taps = Array.from({ length: 121 }, (_, tap) => {
    const [dx, dy] = [(tap % 11) - 5, Math.floor(tap / 11) - 5]
    const index = mirror(y + dy, a.height) * a.width + mirror(x + dx, a.width)
    return { weight: Math.exp(-(dx * dx + dy * dy) / 4.5), p: luma(levels(a, index)), q: luma(levels(b, index)) }
  })
  const total = taps.reduce((sum, { weight }) => sum + weight, 0)
  const mean = (of: (p: number, q: number) => number) =>
    taps.reduce((sum, { weight, p, q }) => sum + weight * of(p, q), 0) / total
  const [meanP, meanQ] = [mean((p) => p), mean((_, q) => q)]
  const variances = mean((p, q) => (p - meanP) ** 2 + (q - meanQ) ** 2)
  const covariance = mean((p, q) => (p - meanP) * (q - meanQ))
  const brightness = (2 * meanP * meanQ + 2.55 ** 2) / (meanP ** 2 + meanQ ** 2 + 2.55 ** 2)
  return (brightness * (2 * covariance + 7.65 ** 2)) / (variances + 7.65 ** 2)
}

describe('the metrics', () => {
  it.each(published.cases)('equal scikit-image at $width x $height, $bits bits', (known) => {
    const holes = maskOf(known, (x, y) => (x + 2 * y) % 17 < 5)
    const scores = scoreFrame(0, { ...seededPair(known, known.bits as BitDepth, known.noise), holes })
    expect(scores.whole.psnr).toBeCloseTo(known.psnr, 4)
    expect(scores.whole.ssim).toBeCloseTo(known.ssim, 4)
    expect(scores.holes.psnr).toBeCloseTo(known.holePsnr, 4)
    expect(scores.holes.ssim).toBeCloseTo(known.holeSsim, 4)
  })

  it('equal their plain references at any size and mix of depths', () => {
    const side = fc.integer({ min: 1, max: 14 })
    const depth = fc.constantFrom<BitDepth>(8, 16)
    const property = fc.property(side, side, depth, depth, (width, height, bitsA, bitsB) => {
      const a = seededPair({ width, height }, bitsA, 2 ** (bitsA - 3)).view
      const b = seededPair({ width, height }, bitsB, 2 ** (bitsB - 4)).view
      const [errors, changes, similarities] = [squaredErrorMap(a, b), changeMap(a, b), ssimMap(a, b)]
      for (let index = 0; index < width * height; index++) {
        const distance = Math.hypot(...levels(a, index).map((level, channel) => level - levels(b, index)[channel]))
        expect(changes.data[index]).toBeCloseTo(distance, 3)
        expect(errors.data[index]).toBeCloseTo(distance ** 2, 1)
        expect(similarities.data[index]).toBeCloseTo(plainSsim(a, b, index % width, Math.floor(index / width)), 3)
      }
    })
    fc.assert(property, { seed: 1, numRuns: 30 })
  })
})

describe('a frame’s scores', () => {
  const size = { width: 160, height: 96 }
  const grey = pictureOf(size, 8, () => 100)
  const isLeftHole = (x: number, y: number) => x >= 10 && x < 20 && y >= 10 && y < 20
  const isRightHole = (x: number, y: number) => x >= 120 && x < 130 && y >= 60 && y < 70
  const holes = maskOf(size, (x, y) => isLeftHole(x, y) || isRightHole(x, y))
  /** Grey, moved by 5 x `left` and 5 x `right` levels in the two holes. */
  const moved = (left: number, right: number) =>
    pictureOf(
      size,
      8,
      (x, y, channel) => 100 + [3, 4, 0][channel] * (isLeftHole(x, y) ? left : isRightHole(x, y) ? right : 0),
    )

  it('give T and F by Eq. 17 and 18, and point at the flicker that the truth does not have', () => {
    const alone = scoreFrame(1, { view: moved(4, 2), viewBefore: grey, holes })
    expect(alone.holes).toMatchObject({ pixels: 200, flicker: 15, fValue: null, psnr: null })
    expect(alone.whole.flicker).toBeCloseTo((15 * 200) / (160 * 96))
    expect(alone.flickerSpot).toMatchObject({ x: 0, y: 0, width: 32, height: 32 })

    const scores = scoreFrame(1, { view: moved(4, 2), viewBefore: grey, truth: moved(4, 0), truthBefore: grey, holes })
    expect(scores.holes).toMatchObject({ flicker: 15, truthFlicker: 10, fValue: 5 })
    expect(scores.flickerSpot).toMatchObject({ x: 109, y: 49 })
    expect(scores.errorSpot).toMatchObject({ x: 109, y: 49, weight: 100 * 10 ** 2 })
  })

  it('tell seen from invented', () => {
    const state = createPlane(Uint8Array, size, PixelState.Seen)
    const origins = { ...size, data: allocateFilled(Int16Array, 160 * 96 * Origin.Channels, 255) }
    maskOf(size, (x, y) => isRightHole(x, y) && y < 64).data.forEach((isInvented, index) => {
      if (!isInvented) return
      state.data[index] = PixelState.Invented
      origins.data[index * Origin.Channels + Origin.Confidence] = 51
    })
    const scores = scoreFrame(0, { view: grey, holes, fill: { state, origins } })
    expect(scores).toMatchObject({ seenShare: 0.8, doubtSpot: { x: 109, y: 46 } })
    expect(scores.confidence).toBeCloseTo(0.84)
  })

  it('stay finite for identical pictures and for no holes', () => {
    const scores = scoreFrame(0, { view: grey, truth: pictureOf(size, 16, () => 100 * 257) })
    expect(scores).toMatchObject({ whole: { psnr: PSNR_CEILING, ssim: 1 }, holes: { psnr: null }, errorSpot: null })
    expect(JSON.parse(JSON.stringify(summarise([scores])))).toEqual(summarise([scores]))
  })

  it('pool by pixel, and take F from the pooled T of the frames that have a truth', () => {
    const before = { viewBefore: grey, truthBefore: grey }
    const summary = summarise([
      scoreFrame(1, { ...before, view: moved(3, 3), truth: moved(1, 1), holes }),
      scoreFrame(2, { ...before, view: moved(1, 1), truth: moved(2, 2), holes: maskOf(size, isLeftHole) }),
      scoreFrame(3, { viewBefore: grey, view: moved(9, 9), holes }),
    ])
    expect(summary).toMatchObject({ frameCount: 3, framesWithTruth: 2 })
    expect(summary.holes.flicker).toBeCloseTo((200 * 15 + 100 * 5 + 200 * 45) / 500)
    expect(summary.holes.fValue).toBeCloseTo((200 * (15 - 5) + 100 * (5 - 10)) / 300)
    expect(summary.holes.meanSquaredError).toBeCloseTo((200 * 100 + 100 * 25) / 300 / 3)
  })
})
