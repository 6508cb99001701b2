import { describe, expect, it } from 'vitest'
import { frameOfPlace, indexOfPlace, NO_PLACE } from '../../../../src/core/vision/patches/patch-match'
import { vote } from '../../../../src/core/vision/patches/voting'
import { PatchRole } from '../../../../src/core/vision/patches/patch-roles'
import { createPlane } from '../../../../src/core/base/picture/plane'
import { indicesOf } from '../../../../src/core/base/picture/runs'
import { allocateFrom } from '../../../../src/core/base/runtime/heap'
import { asking, levelOf, offering, type LevelEye } from '../../../../src/core/edit/stereosyn/optimiser/level'
import { DEPTH_KERNEL, PairedField } from '../../../../src/core/edit/stereosyn/optimiser/paired-field'
import { colourAt, largestDifference, noise, noisePicture, paintPlane, sum, upTo } from '../../../support/painted'

const SIZE = { width: 23, height: 18 }
const STEPS = upTo(49).map((k) => [(k % 7) - 3, Math.floor(k / 7) - 3])

function sweptField() {
  const eyeOf = (seed: number) => ({
    picture: noisePicture(SIZE, 8, seed),
    disparity: paintPlane(Float32Array, SIZE, (x, y) => 2 + (noise(x, y, seed) > 0.8 ? 9 * noise(x, y, 7) : 0)),
    free: createPlane(Uint8Array, SIZE, 1),
  })
  const level = levelOf({ source: [eyeOf(1), eyeOf(4)], target: [eyeOf(8), eyeOf(12)], side: -1, levels: 1 }, 0)
  const field = new PairedField(asking(level.target, true), offering(level.source, false), 0)
  field.sweep(100)
  return { ...level, field }
}

/** In quarter pixels, how the depths `step` from the two centres differ, each against its centre. */
function gapOf(a: LevelEye, p: number, b: LevelEye, q: number, step: number) {
  return Math.min(Math.abs(a.relief.data[p + step] - a.relief.data[p] - b.relief.data[q + step] + b.relief.data[q]), 31)
}

describe('the paired field', () => {
  it('measures pairs and lone patches as Equations 6 to 8 say', () => {
    const { source, target, field } = sweptField()
    const distance = (place: number, match: number) => {
      const [a, p, b, q] = [
        target[frameOfPlace(place)],
        indexOfPlace(place),
        source[frameOfPlace(match)],
        indexOfPlace(match),
      ]
      const terms = STEPS.map(([x, y]) => {
        const step = y * SIZE.width + x
        const colour = [0, 8, 16].map(
          (bits) => (((a.lab.data[p + step] >> bits) & 255) - ((b.lab.data[q + step] >> bits) & 255)) ** 2,
        )
        const gap = gapOf(a, p, b, q, step)
        return gap ** 2 + (DEPTH_KERNEL[gap >> 1] / 64) * sum(colour)
      })
      return Math.floor(sum(terms))
    }
    const kinds = new Set<boolean>()
    for (const p of indicesOf(field.target.roles[0], PatchRole.Target)) {
      const [match, mate] = [field.matches[0].data[p], target[0].mates.data[p]]
      kinds.add(mate === NO_PLACE)
      const matchMate = source[frameOfPlace(match)].mates.data[indexOfPlace(match)]
      const expected = mate === NO_PLACE ? distance(p, match) : (distance(p, match) + distance(mate, matchMate)) >> 1
      expect(field.distances[0].data[p]).toBe(expected)
    }
    expect(kinds.size).toBe(2)
  })

  it("votes in the second eye with the mates of the first eye's matches", () => {
    const { source, target, field } = sweptField()
    const { matches, shifts } = field.coherence(0)
    const paired = indicesOf(field.target.roles[0], PatchRole.Target).filter(
      (p) => target[0].mates.data[p] !== NO_PLACE,
    )
    // Where two patches have one mate, the later speaks.
    const speakers = new Map(paired.map((p) => [indexOfPlace(target[0].mates.data[p]), p]))
    const followers = [...speakers].filter(([mate]) => field.target.roles[1].data[mate] !== PatchRole.Target)
    expect(followers.length).toBeGreaterThan(10)
    for (const [mate, p] of followers) {
      const [from, q] = [source[frameOfPlace(matches[0].data[p])], indexOfPlace(matches[0].data[p])]
      expect(matches[1].data[mate]).toBe(from.mates.data[q])
      expect(shifts![1].data[mate]).toBeCloseTo(from.fractions.data[q] - target[0].fractions.data[p], 5)
    }
  })

  it('weighs a vote by its trust, its place in the patch and its depth', () => {
    const { source, target, field } = sweptField()
    const voters = field.coherence(1e-4)
    const pictures = source.map(({ picture }) => picture)
    const pixels = allocateFrom(Int32Array, upTo(SIZE.width * SIZE.height))
    const { colours } = vote({ field, voterSets: [voters], pictures, meanShifts: 0, spread: 2 }, 0, pixels)
    const sums = [...pixels].map(() => [0, 0, 0, 0])
    for (const p of indicesOf(field.target.roles[0], PatchRole.Target)) {
      const [from, q] = [source[frameOfPlace(voters.matches[0].data[p])], indexOfPlace(voters.matches[0].data[p])]
      for (const [x, y] of STEPS) {
        const step = y * SIZE.width + x
        const trust = (1 + 1e-4 * field.distances[0].data[p]) ** -2
        const weight = trust * Math.exp(-(x * x + y * y) / 8) * DEPTH_KERNEL[gapOf(target[0], p, from, q, step) >> 1]
        ;[...colourAt(from.picture, q + step), 1].forEach((level, at) => (sums[p + step][at] += weight * level))
      }
    }
    for (const [index, [red, green, blue, total]] of sums.entries())
      expect(largestDifference(colourAt(colours, index), [red / total, green / total, blue / total])).toBeLessThan(0.51)
  })

  it('turns a field from the source into votes on the target that lose no weight', () => {
    const { source, target } = sweptField()
    const back = new PairedField(asking(source, false), offering(target, true), 0)
    back.sweep(100)
    const { matches, weights } = back.completeness(0, 0.5)
    const askers = [0, 1].flatMap((eye) => indicesOf(back.target.roles[eye], PatchRole.Target).map((p) => [eye, p]))
    const mates = askers.filter(([eye, p]) => source[eye].mates.data[p] !== NO_PLACE)
    expect(sum(weights.flatMap(({ data }) => [...data]))).toBe(0.5 * (askers.length + mates.length))
    for (const [eye, p] of askers) {
      const place = back.matches[eye].data[p]
      expect(matches[frameOfPlace(place)].data[indexOfPlace(place)]).not.toBe(NO_PLACE)
    }
  })
})
