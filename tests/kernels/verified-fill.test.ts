import { expect, it } from 'vitest'
import { kernelMatrix } from '../../src/core/base/geometry/projection'
import { horizontalShift } from '../../src/core/base/geometry/view-geometry'
import { Origin, PixelState } from '../../src/core/base/picture/view'
import { allocateFilled, allocateFrom } from '../../src/core/base/runtime/heap'
import { kernels } from '../../src/core/base/runtime/kernels'
import { createCanvas } from '../../src/core/fill/canvas'
import { holeRunsOf } from '../../src/core/fill/hole-runs'
import { createPlane } from '../../src/core/base/picture/plane'
import { BLEND_WORDS, CELL_SHIFT, CELL_WORDS } from '../../src/kernels/generated/constants'
import { checkOnDirt } from '../support/dirty-heap'
import {
  allLevels,
  anyHoledCase,
  clamp,
  holedView,
  levelOf,
  levelsAt,
  minus,
  plainRuns,
  squareOf,
  wallColour,
  weighted,
  type HoledCase,
} from '../support/holed-view'
import { largestDifference, noise, paintPicture, paintPlane, smoothNoise, sum, upTo } from '../support/painted'

const TOLERANCE = 2.25
const CELL = 2 ** CELL_SHIFT
/** The reference frame shows the view's (x, y) at (x + ACROSS, y + DOWN). */
const [ACROSS, DOWN] = [3, -1]

/** It is brighter than the view, differs from it more in some places than in others, and lacks some background. */
function comparedWithReference(given: HoledCase) {
  const { width, height, bits, seed } = given
  const view = holedView(given)
  const referencePicture = paintPicture(given, bits, (x, y) =>
    wallColour(x - ACROSS, y - DOWN, seed).map(
      (level) => level + 4 + 50 * noise(x, y) * smoothNoise(x, y, 20, seed) ** 2,
    ),
  )
  const background = paintPlane(Float32Array, given, (x, y) => [NaN, 9, 2, 2, 2][Math.floor(5 * noise(x, y, seed))])
  const [columns, rows] = [width, height].map((side) => (side >> CELL_SHIFT) + 5)
  const { runs, count, pixels } = holeRunsOf(view)
  const common = {
    runs,
    count,
    referencePicture,
    background,
    referenceFromVirtual: kernelMatrix(horizontalShift(0, ACROSS).with(7, DOWN)),
    tolerance: TOLERANCE,
    columns,
    cells: allocateFilled(Float32Array, columns * rows * CELL_WORDS),
  }
  kernels.compareBesideRuns({ ...common, picture: view.picture })
  const seenAt = (index: number, depth: number) => {
    const [x, y] = [(index % width) + ACROSS, Math.floor(index / width) + DOWN]
    const isInside = x >= 0 && y >= 0 && x < width - 1 && y < height - 1
    const misfit = isInside ? background.data[y * width + x] - depth : NaN
    return { place: x + y * 2 ** 16, misfit, colour: levelsAt(referencePicture, y * width + x) }
  }
  const cellOf = (index: number) =>
    (Math.floor(index / width / CELL) + 2) * columns + Math.floor((index % width) / CELL) + 2
  return { view, common, pixels, seenAt, cellOf }
}

/** Relative to the larger values, which are sums of squares. */
const largestShare = (actual: ArrayLike<number>, expected: number[]) =>
  Math.max(0, ...expected.map((value, at) => Math.abs(actual[at] - value) / (1 + Math.abs(value))))

it('sums, by cell, how the reference frame differs from every other probe of every other row', () =>
  checkOnDirt(anyHoledCase, (given) => {
    const { view, common, seenAt, cellOf } = comparedWithReference(given)
    const expected = Array(common.cells.length).fill(0)
    const perLevel = 1 / levelOf(view.picture)
    for (const { edge, outward, probes, depth } of plainRuns(view).filter(({ y }) => y % 2 === 0))
      for (const at of [1, 3, 5, 7].filter((probe) => probe < probes).map((probe) => edge + probe * outward)) {
        const { misfit, colour } = seenAt(at, depth)
        if (!(Math.abs(misfit) < TOLERANCE)) continue
        const [difference, contrast] = [colour, levelsAt(view.picture, at - outward)].map((other) =>
          weighted([perLevel, minus(levelsAt(view.picture, at), other)]),
        )
        const terms = [...difference, squareOf(difference), squareOf(contrast), 1]
        terms.forEach((term, word) => (expected[cellOf(edge) * CELL_WORDS + word] += term))
      }
    expect(largestShare(common.cells, expected)).toBeLessThan(1e-4)
  }))

it('blends the reference frame into each hole by its proof, and counts against a surface that it sees through', async () => {
  const counts = { blended: 0, refused: 0, contradicted: 0 }
  await checkOnDirt(anyHoledCase, (given) => {
    const { view, common, pixels, seenAt, cellOf } = comparedWithReference(given)
    const surfaces = paintPlane(Float32Array, given, (x, y) => [NaN, NaN, 2, 9][Math.floor(4 * noise(x, y, 300))])
    const [blends, frameOffsets] = [
      allocateFilled(Float32Array, pixels * BLEND_WORDS),
      allocateFilled(Int16Array, pixels),
    ]
    kernels.blendReference({ ...common, worth: 0.9, preference: 0.2, frameOffset: -4, surfaces, blends, frameOffsets })

    const expected = upTo(pixels).map(() => ({ words: Array(7).fill(0), place: 0, frameOffset: 0 }))
    for (const { start, length, slot, edge, depth, y } of plainRuns(view).filter(({ probes }) => probes > 0)) {
      const [red, green, blue, square, contrast, probes] = upTo(6).map((word) =>
        sum(
          upTo(15).map((at) => {
            const [across, down] = [(at % 3) - 1, Math.floor(at / 3) - 2]
            const tent = clamp(1 - Math.abs(down + 0.5 - ((y % CELL) + 0.5) / CELL) / 2.5)
            return tent * common.cells[(cellOf(edge) + down * common.columns + across) * CELL_WORDS + word]
          }),
        ),
      )
      const offset = weighted([1 / probes, [red, green, blue]])
      const ratio = (square / probes - 0.7 * squareOf(offset)) / (100 + contrast / probes)
      const proof = (0.9 * (probes - 2)) / (probes + 6) / (1 + ratio ** 2)
      if (!(proof >= 0.08)) counts.refused++
      for (const at of proof >= 0.08 ? upTo(length) : []) {
        const surface = surfaces.data[start + at] || depth
        const isOther = Math.abs(surface - depth) >= TOLERANCE
        const { misfit, colour: seen, place } = seenAt(start + at, surface)
        if (isOther && misfit < -TOLERANCE) {
          expected[slot + at].words[5] = -proof / 2
          counts.contradicted++
        }
        if (!(Math.abs(misfit) < TOLERANCE)) continue
        const [colour, weight] = [weighted([1, seen], [levelOf(view.picture), offset]), 0.2 * proof ** 2]
        const sums = [...colour, squareOf(colour), 1].map((value) => weight * value)
        expected[slot + at] = { words: [...sums, (proof - 0.08) * (isOther ? 0.7 : 1), weight], place, frameOffset: -4 }
        counts.blended++
      }
    }
    const words = blends.filter((_, at) => at % BLEND_WORDS < 7)
    expect(
      largestShare(
        words,
        expected.flatMap((blend) => blend.words),
      ),
    ).toBeLessThan(1e-3)
    const places = new Int32Array(blends.slice().buffer).filter((_, at) => at % BLEND_WORDS === 7)
    expect([...places]).toEqual(expected.map(({ place }) => place))
    expect([...frameOffsets]).toEqual(expected.map(({ frameOffset }) => frameOffset))
  })
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(50)
})

it('mixes each blend in by its proof, agreement and surprise, eroded and feathered within the hole', async () => {
  let seen = 0
  await checkOnDirt(anyHoledCase, (given) => {
    const { width, seed } = given
    const view = holedView(given)
    const canvas = { ...createCanvas(view), picture: paintPicture(given, given.bits, (x, y) => wallColour(x, y, seed)) }
    const [colours, level] = [allLevels(canvas.picture), levelOf(view.picture)]
    const holes = upTo(colours.length).filter((at) => view.state.data[at] === PixelState.Hole)
    const blended = holes.map((index) => {
      const random = (what: number) => smoothNoise(index % width, Math.floor(index / width), 5, 100 * what + seed)
      const colour = colours[index].map((own) => own + 90 * level * (random(1) - 0.5))
      const [weight, proof, spread] = [random(2) < 0.2 ? 0 : random(2), 2 * random(3) - 0.3, random(4) ** 3]
      const surprise = squareOf(minus(colour, colours[index])) / (2500 * level ** 2)
      const isOneFrame = random(5) < 0.5
      const doubt = isOneFrame ? surprise : Math.min(surprise, 2)
      const trust = weight === 0 ? 0 : clamp(proof / 0.5 / (1 + doubt)) / (1 + spread ** 2)
      const sums = [...colour, squareOf(colour) + 900 * level ** 2 * spread, 1].map((value) => weight * value)
      return { colour, weight, trust, words: [...sums, proof, isOneFrame ? weight : weight / 2, 0] }
    })
    const blends = allocateFrom(
      Float32Array,
      blended.flatMap(({ words }) => words),
    )
    holes.forEach(
      (_, slot) => (new Int32Array(blends.buffer, blends.byteOffset)[slot * BLEND_WORDS + 7] = slot + 2 ** 17),
    )
    const surfaces = paintPlane(Float32Array, given, (x) => (x % 2 ? NaN : 5))
    const { picture, disparity, state: filledState, origins } = canvas
    const { runs, count } = holeRunsOf(view)
    kernels.mixBlends({
      ...{ runs, count, surfaces, blends, picture, disparity, filledState, origins },
      state: view.state,
      frameOffsets: allocateFilled(Int16Array, holes.length, -3),
      trust: createPlane(Float32Array, given),
      scratch: createPlane(Float32Array, given),
    })

    // Three rows of each of three columns that is hole in the pixel's own row, whose value stands in for what is not.
    const slots = new Map(holes.map((index, slot) => [index, slot]))
    const filtered = (values: number[], filter: (taps: number[]) => number) =>
      holes.map((index) => {
        const columns = [index - 1, index, index + 1].filter(
          (at) => slots.has(at) && Math.floor(at / width) === Math.floor(index / width),
        )
        return filter(
          columns.flatMap((at) => [at - width, at, at + width].map((tap) => values[slots.get(tap) ?? slots.get(at)!])),
        )
      })
    const sloped = plainRuns(view).flatMap(({ slot, length }) => {
      const trusts = blended.slice(slot, slot + length).map(({ trust }) => trust)
      const slope = Math.max(6 / length, 1 / 12)
      return trusts.map((_, at) => Math.min(...trusts.map((trust, other) => trust + slope * Math.abs(at - other))))
    })
    const eroded = filtered(sloped, (taps) => Math.min(...taps))
    const faulty = filtered(eroded, (taps) => sum(taps) / taps.length).flatMap((share, slot) => {
      const [index, { colour, weight }] = [holes[slot], blended[slot]]
      if (weight > 0) colours[index] = weighted([1 - share, colours[index]], [share, colour])
      if (Math.abs(share - 0.5) < 1e-3) return []
      const isSeen = weight > 0 && share > 0.5
      seen += Number(isSeen)
      const [x, y, frameOffset, confidence] = origins.data.subarray(index * Origin.Channels)
      const isRight =
        filledState.data[index] === (isSeen ? PixelState.Seen : PixelState.Hole) &&
        disparity.data[index] === ((isSeen && surfaces.data[index]) || -Infinity) &&
        (!isSeen || ([x, y, frameOffset].join() === `${slot},2,-3` && Math.abs(confidence - 111.5 - 128 * share) < 0.6))
      return isRight ? [] : [index]
    })
    expect(faulty).toEqual([])
    expect(largestDifference(allLevels(picture).flat(), colours.flat())).toBeLessThan(0.6 + 0.002 * level)
  })
  expect(seen).toBeGreaterThan(200)
})
