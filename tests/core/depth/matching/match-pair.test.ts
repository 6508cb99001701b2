import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fitToEdges } from '../../../../src/core/depth/fit-to-edges'
import { steadied } from '../../../../src/core/depth/steady'
import { describePair } from '../../../../src/core/depth/matching/describe-pair'
import { matchPair, visibilityOf, type MatchOptions } from '../../../../src/core/depth/matching/match-pair'
import { matchRows } from '../../../../src/core/depth/matching/semi-global'
import { surveyPair } from '../../../../src/core/depth/matching/survey-pair'
import { resizedTo8Bits } from '../../../../src/core/base/picture/resize'
import { bytesInUse } from '../../../../src/core/base/runtime/free-list'
import { allocate, allocateFilled, allocateFrom, free, scoped } from '../../../../src/core/base/runtime/heap'
import { kernels } from '../../../../src/core/base/runtime/kernels'
import { flowBetween } from '../../../support/flow'
import { anyBits, anySize, noise, noisePicture, paintPicture, paintPlane, SEEDED } from '../../../support/painted'
import { errorsOf, stereoScene, type StereoScene } from '../../../support/stereo-scenes'

function matched(given: StereoScene, options?: MatchOptions) {
  const scene = stereoScene(given)
  const found = matchPair(scene.picture('left'), scene.picture('right'), options)
  return [errorsOf(found.left, scene.truth.left), errorsOf(found.right, scene.truth.right)]
}

describe('matching', () => {
  it.each<[string, StereoScene, MatchOptions?]>([
    ['a plain pair', {}],
    ['negative disparity', { wall: -31.4, card: -22.7 }],
    ['both signs, at 16 bits', { wall: -6.5, card: 7.25, bits: 16 }],
    ['a lower, rolled and tinted right eye', { lower: 4.4, roll: 0.02, gains: [0.7, 0.85, 1.1] }],
    ['a pair matched at half size', { width: 400, height: 240 }, { width: 200 }],
  ])('finds both eyes to a fraction of a pixel, occlusions included: %s', (_, scene, options) => {
    for (const { median, bad } of matched(scene, options)) {
      expect(median).toBeLessThan(options ? 0.25 : 0.12)
      expect(bad).toBeLessThan(0.02)
    }
  })

  it('fails on a misaligned rig unless it corrects it', () => {
    expect(matched({ lower: 4.4, roll: 0.02 }, { correct: false })[0].bad).toBeGreaterThan(0.3)
  })

  it('measures the rig, and says what it found', () => {
    const { picture, height } = stereoScene({ lower: -3, roll: 0.015, gains: [0.8, 0.8, 0.8] })
    const { alignment, range } = surveyPair(picture('left'), picture('right'))
    expect(alignment.offset * height).toBeCloseTo(-3, 0)
    expect(Math.abs(alignment.rotation - 0.015)).toBeLessThan(0.001)
    expect([range.far, range.near].map(Math.round)).toEqual([4, 16])
    expect(describePair(picture('left'), picture('right'), true).assumptions).toEqual([
      expect.stringMatching(/pixels higher, 0\.\d\d° turned clockwise and 2\d levels darker/),
    ])
  })

  it('warns of swapped eyes and of unrelated pictures, and of nothing in a good pair', () => {
    const scene = stereoScene()
    const [left, right] = [scene.picture('left'), scene.picture('right')]
    expect(describePair(left, right, true).assumptions).toEqual([])
    expect(describePair(right, left, true).assumptions.join()).toMatch(/swapped/)
    expect(describePair(left, noisePicture(scene, 8, 3), true).assumptions.join()).toMatch(/little of the two/)
  })

  it('marks what only one eye sees', () => {
    const disparity = paintPlane(Float32Array, { width: 12, height: 1 }, (x) => (x >= 6 && x < 9 ? 3 : 1))
    const seen = (eye: 'left' | 'right') => [...visibilityOf(disparity, eye).data].map((code) => code / 255).join('')
    expect([seen('left'), seen('right')]).toEqual(['011100111111', '111111111000'])
  })

  it('gives nearly the same in bands as in one piece', () => {
    const scene = stereoScene()
    const pair = {
      left: resizedTo8Bits(scene.picture('left'), scene),
      right: resizedTo8Bits(scene.picture('right'), scene),
    }
    const whole = matchRows(pair, { far: 0, near: 30 }, { bandRows: Infinity }).left
    const banded = matchRows(pair, { far: 0, near: 30 }).left
    expect(errorsOf(banded, (x, y) => whole.data[y * whole.width + x]).bad).toBeLessThan(0.005)
  })

  it('gives finite, repeatable values and frees its memory at any size', () => {
    fc.assert(
      fc.property(anySize, anyBits, (size, bits) => {
        const pictures = [noisePicture(size, bits, 1), noisePicture(size, bits, 2)] as const
        const before = bytesInUse()
        const [first, second] = [0x7f, 0xff].map((dirt) => {
          scoped(() => void allocateFilled(Uint8Array, 1 << 20, dirt))
          const found = matchPair(...pictures)
          const values = [...found.left.data, ...found.right.data]
          free(found)
          return values
        })
        expect(first.every(Number.isFinite)).toBe(true)
        expect(second).toEqual(first)
        expect(bytesInUse()).toBe(before)
      }),
      SEEDED,
    )
  })
})

it('sweeps a row as the plain recurrence does', () => {
  const [width, levels, step] = [9, 32, 7]
  const random = (length: number, seed: number, most: number) =>
    Array.from({ length }, (_, at) => Math.floor(most * noise(at, 0, seed)))
  const [costs, above, colours, coloursAbove] = [
    random(width * levels, 1, 45),
    random(width * levels, 2, 200),
    random(4 * width, 3, 60),
    random(4 * width, 4, 60),
  ]
  const penalties = Array.from({ length: 256 }, (_, contrast) => Math.max(150 - 3 * contrast, 20))
  const edge = Array<number>(levels).fill(0)
  const bytes = (values: number[]) => allocateFrom(Uint8Array, values)
  for (const direction of [1, -1]) {
    const [messages, sums] = [bytes([...edge, ...above, ...edge]), allocate(Uint16Array, width * levels).fill(0)]
    kernels.sweepQuadrant({
      costs: bytes(costs),
      colours: bytes(colours),
      coloursBefore: bytes(coloursAbove),
      width,
      levels,
      direction,
      stepPenalty: step,
      penalties: bytes(penalties),
      messages,
      sums,
    })
    let before = edge
    for (let x = direction > 0 ? 0 : width - 1; x >= 0 && x < width; x += direction) {
      const jump = (other: number[], at: number) =>
        penalties[
          Math.max(...[0, 1, 2].map((channel) => Math.abs(colours[4 * x + channel] - (other[4 * at + channel] ?? 0))))
        ]
      const heard = before.map(
        (along, level) =>
          (Math.min(along, jump(colours, x - direction)) +
            Math.min(above[x * levels + level], jump(coloursAbove, x)) +
            1) >>
          1,
      )
      const totals = heard.map((each, level) => each + costs[x * levels + level])
      before = totals.map(
        (own, level) =>
          Math.min(own, (totals[level - 1] ?? 999) + step, (totals[level + 1] ?? 999) + step) - Math.min(...totals),
      )
      expect([...sums.subarray(x * levels, (x + 1) * levels)]).toEqual(heard)
      expect([...messages.subarray((x + 1) * levels, (x + 2) * levels)]).toEqual(before)
    }
  }
})

it('enlarges a soft, misplaced edge onto the picture’s', () => {
  const isNear = (x: number, y: number) => x + y / 2 > 61
  const picture = paintPicture({ width: 96, height: 64 }, 8, (x, y) => (isNear(x, y) ? [200, 60, 40] : [30, 90, 160]))
  const small = paintPlane(Float32Array, { width: 24, height: 16 }, (x, y) => (isNear(4 * x + 4, 4 * y + 2) ? 10 : 2))
  const fitted = fitToEdges(small, resizedTo8Bits(picture, small), resizedTo8Bits(picture, picture), {
    radius: 3,
    tolerance: 0.5,
  })
  expect(errorsOf(fitted, (x, y) => (isNear(x, y) ? 10 : 2)).bad).toBeLessThan(0.002)
})

it('steadies noise and outliers without dragging a moving card', () => {
  const frames = [0, -7, 7, -14, 14].map((travel) => {
    const scene = stereoScene({ travel })
    const noisy = (x: number, y: number) =>
      scene.truth.left(x, y) + (noise(x, y, travel + 50) < 0.05 ? 6 : noise(x, y, travel) - 0.5)
    return { picture: scene.picture('left'), depth: paintPlane(Float32Array, scene, noisy) }
  })
  const pathTo = (...path: number[]) => ({
    ...frames[path.at(-1)!],
    flows: path.slice(1).map((to, at) => flowBetween(frames[path[at]].picture, frames[to].picture, 'fast')),
  })
  const neighbours = [pathTo(0), pathTo(0, 1), pathTo(0, 2), pathTo(0, 1, 3), pathTo(0, 2, 4)]
  const [before, after] = [frames[0].depth, steadied(neighbours, 1)].map((depth) =>
    errorsOf(depth, stereoScene().truth.left),
  )
  expect(after.median).toBeLessThan(0.5 * before.median)
  expect(after.bad).toBeLessThan(0.15 * before.bad)
})
