import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { halveHoled } from '../../../../src/core/vision/patches/holed-pyramid'
import {
  frameOfPlace,
  indexOfPlace,
  NO_PLACE,
  PatchField,
  placeOf,
} from '../../../../src/core/vision/patches/patch-match'
import { similarityWeights, vote } from '../../../../src/core/vision/patches/voting'
import { PatchRole, rolesAroundHoles } from '../../../../src/core/vision/patches/patch-roles'
import type { Size } from '../../../../src/core/base/picture/plane'
import { indicesOf } from '../../../../src/core/base/picture/runs'
import { allocateFrom } from '../../../../src/core/base/runtime/heap'
import {
  anyBits,
  colourAt,
  largestDifference,
  noise,
  noisePicture,
  paintPicture,
  paintPlane,
  SEEDED,
  smoothNoise,
} from '../../../support/painted'

type Paint = (x: number, y: number, frame: number) => number

const span = (reach: number) => Array.from({ length: 2 * reach + 1 }, (_, at) => at - reach)
const clamp = (frame: number, count: number) => Math.min(Math.max(frame, 0), count - 1)

function volumeOf(size: Size, frameCount: number, radius: number, pixel: Paint, isHole: Paint) {
  const times = [...Array(frameCount).keys()]
  return {
    frames: times.map((frame) => paintPlane(Uint32Array, size, (x, y) => pixel(x, y, frame))),
    roles: times.map((frame) =>
      rolesAroundHoles([paintPlane(Uint8Array, size, (x, y) => isHole(x, y, frame))], radius),
    ),
  }
}

const anyCase = fc.record({
  radius: fc.integer({ min: 1, max: 4 }),
  reach: fc.nat(2),
  frameCount: fc.integer({ min: 1, max: 3 }),
  sourceCount: fc.integer({ min: 1, max: 3 }),
  seed: fc.nat(999),
})
const [TARGET, SOURCE] = [
  { width: 15, height: 11 },
  { width: 26, height: 14 },
]

/** A field, swept once, between random volumes of different sizes. */
function randomField({
  frameCount,
  sourceCount,
  seed,
  ...shape
}: typeof anyCase extends fc.Arbitrary<infer Case> ? Case : never) {
  const pixel =
    (salt: number): Paint =>
    (x, y, frame) =>
      2 ** 32 * noise(x, y, seed + salt + frame)
  const field = new PatchField(
    volumeOf(TARGET, frameCount, shape.radius, pixel(0), (x, _, frame) => Number(x < 2 + frame)),
    volumeOf(SOURCE, sourceCount, shape.radius, pixel(9), (x, _, frame) => Number(x === 12 + frame)),
    shape,
  )
  field.sweep(16)
  return field
}

describe('PatchField', () => {
  it('matches every target patch to a source patch, at the plain distance, and never gets worse', () => {
    fc.assert(
      fc.property(anyCase, (given) => {
        const field = randomField(given)
        const { target, source } = field
        const earlier = field.distances.map(({ data }) => data.slice())
        field.sweep(16)
        for (const [frame, roles] of target.roles.entries()) {
          const targets = indicesOf(roles, PatchRole.Target)
          expect([...roles.data.keys()].filter((at) => field.matches[frame].data[at] !== NO_PLACE)).toEqual(targets)
          for (const centre of targets) {
            const match = field.matches[frame].data[centre]
            expect(source.roles[frameOfPlace(match)].data[indexOfPlace(match)]).toBe(PatchRole.Source)
            let distance = 0
            for (const time of span(given.reach))
              for (const down of span(given.radius))
                for (const across of span(given.radius)) {
                  const a =
                    target.frames[clamp(frame + time, given.frameCount)].data[centre + down * TARGET.width + across]
                  const from = source.frames[clamp(frameOfPlace(match) + time, given.sourceCount)]
                  const b = from.data[indexOfPlace(match) + down * SOURCE.width + across]
                  for (const shift of [0, 8, 16, 24]) distance += (((a >>> shift) & 255) - ((b >>> shift) & 255)) ** 2
                }
            expect(field.distances[frame].data[centre]).toBe(Math.fround(distance))
            expect(Math.fround(distance)).toBeLessThanOrEqual(earlier[frame][centre])
          }
        }
      }),
      SEEDED,
    )
  })

  /** The target is the source, 14 pixels across, 6 down and one frame on, at `1 / shrink` of the size. */
  function shiftedCopy(shrink: number) {
    const pixel: Paint = (x, y, frame) =>
      [0, 1, 2].reduce(
        (word, byte) => word | ((255 * smoothNoise(x * shrink, y * shrink, 7, 3 * frame + byte)) << (8 * byte)),
        0,
      )
    const shifted: Paint = (x, y, frame) => pixel(x + 14 / shrink, y + 6 / shrink, frame + 1)
    const field = new PatchField(
      volumeOf({ width: 48 / shrink, height: 40 / shrink }, 2, 2, shifted, () => 1),
      volumeOf({ width: 80 / shrink, height: 60 / shrink }, 3, 2, pixel, () => 0),
      { radius: 2, reach: 0 },
    )
    const shareFound = () => {
      const { width } = field.matches[1]
      const targets = indicesOf(field.target.roles[1], PatchRole.Target)
      const truth = (at: number) =>
        placeOf((Math.floor(at / width) + 6 / shrink) * (80 / shrink) + (at % width) + 14 / shrink, 2)
      return targets.filter((at) => field.matches[1].data[at] === truth(at)).length / targets.length
    }
    return { field, shareFound }
  }

  it('finds a shifted copy in another frame, and hands it to the level below', () => {
    const [coarse, fine] = [shiftedCopy(2), shiftedCopy(1)]
    for (let sweep = 0; sweep < 6; sweep++) coarse.field.sweep(64)
    expect(coarse.shareFound()).toBe(1)
    fine.field.inherit(coarse.field)
    expect(fine.shareFound()).toBe((40 * 32) / (44 * 36))
  })

  it('refuses a source with no patch to copy from', () => {
    const volume = volumeOf(
      TARGET,
      1,
      2,
      () => 0,
      () => 1,
    )
    expect(() => new PatchField(volume, volume, { radius: 2, reach: 0 })).toThrow('no patch')
  })
})

describe('vote', () => {
  it('takes the plain weighted mean of the patches over a pixel, and names the heaviest', () => {
    fc.assert(
      fc.property(anyCase, anyBits, (given, bits) => {
        const field = randomField(given)
        const weights = field.matches.map((_, frame) =>
          paintPlane(Float32Array, TARGET, (x, y) => 0.1 + noise(x, y, frame)),
        )
        const pictures = field.source.frames.map((_, frame) => noisePicture(SOURCE, bits, 3 * frame))
        const frame = given.seed % given.frameCount
        const pixels = allocateFrom(
          Int32Array,
          [...weights[0].data.keys()].filter((at) => at % 4 === 0),
        )
        const { colours, winners } = vote(
          { field, voterSets: [{ matches: field.matches, weights }], pictures, meanShifts: 0 },
          frame,
          pixels,
        )
        for (const [listed, index] of pixels.entries()) {
          const votes = []
          for (const voter of span(given.reach).map((time) => clamp(frame + time, given.frameCount)))
            for (const [centre, match] of field.matches[voter].data.entries()) {
              const across = (index % TARGET.width) - (centre % TARGET.width)
              const down = Math.floor(index / TARGET.width) - Math.floor(centre / TARGET.width)
              if (match === NO_PLACE || Math.max(Math.abs(across), Math.abs(down)) > given.radius) continue
              const from = clamp(frameOfPlace(match) + frame - voter, given.sourceCount)
              const at = indexOfPlace(match) + down * SOURCE.width + across
              votes.push({
                weight: weights[voter].data[centre],
                place: placeOf(at, from),
                colour: colourAt(pictures[from], at),
              })
            }
          expect(winners[listed]).toBe(votes.toSorted((a, b) => b.weight - a.weight)[0]?.place ?? NO_PLACE)
          if (votes.length === 0) continue
          const total = votes.reduce((sum, { weight }) => sum + weight, 0)
          const mean = votes.reduce(
            (sums, { weight, colour }) => sums.map((sum, at) => sum + (weight * colour[at]) / total),
            [0, 0, 0],
          )
          expect(largestDifference(colourAt(colours, listed), mean)).toBeLessThan(bits === 8 ? 0.51 : 0.01)
        }
      }),
      SEEDED,
    )
  })

  /** Nine patches over the pixel (2, 2): the top three match a dark place, the others a light one. */
  function splitVote() {
    const flat = (size: Size, hole: number) =>
      volumeOf(
        size,
        1,
        1,
        () => 0,
        () => hole,
      )
    const field = new PatchField(flat({ width: 5, height: 5 }, 1), flat(SOURCE, 0), { radius: 1, reach: 0 })
    for (const centre of indicesOf(field.target.roles[0], PatchRole.Target)) {
      field.matches[0].data[centre] = 5 * SOURCE.width + (centre < 10 ? 4 : 20)
      field.distances[0].data[centre] = centre < 10 ? 100 : 400
    }
    return field
  }

  it('finds the commonest colour by mean shift, where the mean is a blend', () => {
    const field = splitVote()
    const voting = {
      field,
      voterSets: [{ matches: field.matches, weights: [paintPlane(Float32Array, { width: 5, height: 5 }, () => 1)] }],
      pictures: [paintPicture(SOURCE, 8, (x) => Array(3).fill(x < 13 ? 30 : 210))],
    }
    const [mean, mode] = [0, 3].map((meanShifts) => vote({ ...voting, meanShifts }, 0, allocateFrom(Int32Array, [12])))
    expect([mean.colours.data[0], mode.colours.data[0]]).toEqual([150, 210])
    expect(indexOfPlace(mode.winners[0]) % SOURCE.width).toBeGreaterThan(13)
  })

  it('weighs a match by its distance against the 75th percentile', () => {
    const [{ data }] = similarityWeights(splitVote())
    expect(largestDifference([data[6], data[12]], [Math.exp(-100 / 800), Math.exp(-400 / 800)])).toBeLessThan(1e-6)
  })
})

it('halves a frame from its known pixels, and keeps only the holes that are most of a block', () => {
  const size = { width: 5, height: 2 }
  const { pixels, state } = halveHoled({
    pixels: paintPlane(Uint32Array, size, (x, y) => (10 * x + 100 * y) * 0x01010101),
    state: paintPlane(Uint8Array, size, (x, y) => Number(x === 1 || x === 2 || (x === 3 && y === 0))),
  })
  expect([...state.data]).toEqual([0, 1, 0])
  expect([pixels.data[0], pixels.data[2]]).toEqual([50 * 0x01010101, 90 * 0x01010101])
})

it('refuses a picture whose pixels a place cannot number', () => {
  const volume = { frames: [{ width: 16384, height: 4097, data: new Uint32Array() }], roles: [] }
  expect(() => new PatchField(volume, volume, { radius: 1, reach: 0 })).toThrow(/16384x4097/)
})
