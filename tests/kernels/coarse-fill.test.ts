import fc from 'fast-check'
import { expect, it } from 'vitest'
import { createPicture, createPlane, type Size } from '../../src/core/base/picture/plane'
import { Origin, PixelState } from '../../src/core/base/picture/view'
import { allocateFrom } from '../../src/core/base/runtime/heap'
import { kernels } from '../../src/core/base/runtime/kernels'
import { createCanvas } from '../../src/core/fill/canvas'
import { addNearbyDetail } from '../../src/core/fill/coarse-fill'
import { holeRunsOf } from '../../src/core/fill/hole-runs'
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
  stored,
  weighted,
} from '../support/holed-view'
import { largestDifference, noise, noisePicture, paintPlane, sum, upTo } from '../support/painted'

const TOLERANCE = 1.5
const anyReduced = fc.tuple(anyHoledCase, fc.integer({ min: 1, max: 4 }))
const reduced = ({ width, height }: Size, factor: number) => ({
  width: Math.ceil(width / factor),
  height: Math.ceil(height / factor),
})
const placesIn = ({ width, height }: Size) => upTo(width * height).map((at) => [at % width, Math.floor(at / width)])

it('reduces a view round its holes, each square to the colour of the surface in its middle', () =>
  checkOnDirt(anyReduced, ([given, factor]) => {
    const { width, height, bits } = given
    const [view, size, reach] = [holedView(given), reduced(given, factor), 2]
    const { picture, disparity, state } = view
    const squares = placesIn(size).map(([column, row]) => {
      const places = placesIn({ width: factor, height: factor }).map(([x, y]) => [
        column * factor + x,
        row * factor + y,
      ])
      const pixels = places.filter(([x, y]) => x < width && y < height).map(([x, y]) => y * width + x)
      const [x, y] = [column, row].map((at) => at * factor + (factor >> 1))
      const depth = disparity.data[Math.min(y, height - 1) * width + Math.min(x, width - 1)]
      return { column, row, pixels, depth, isHole: pixels.some((at) => state.data[at] === PixelState.Hole) }
    })
    const smallDisparity = createPlane(Float32Array, size)
    kernels.subsampleFloats({ plane: disparity, factor, small: smallDisparity })
    expect([...smallDisparity.data]).toEqual(squares.map(({ depth }) => depth))

    const [smallPicture, smallState] = [createPicture(size, bits), createPlane(Uint8Array, size, PixelState.Invented)]
    const { runs, count } = holeRunsOf(view)
    const small = { smallPicture, smallDisparity, smallState }
    kernels.shrinkRoundRuns({ ...small, runs, count, picture, disparity, factor, reach, tolerance: TOLERANCE })
    const holes = squares.filter(({ isHole }) => isHole)
    const states = squares.map(({ column, row, isHole }) => {
      const isNear = holes.some((hole) => Math.max(Math.abs(hole.column - column), Math.abs(hole.row - row)) <= reach)
      return isHole ? PixelState.Hole : isNear ? PixelState.Warped : PixelState.Invented
    })
    expect([...smallState.data]).toEqual(states)
    expect([...smallDisparity.data]).toEqual(squares.map(({ depth, isHole }) => (isHole ? -Infinity : depth)))
    const errors = squares.map(({ pixels, depth }, at) => {
      if (states[at] !== PixelState.Warped) return 0
      const taken = pixels.filter((pixel) => Math.abs(disparity.data[pixel] - depth) <= TOLERANCE)
      const mean = weighted(...taken.map((pixel): [number, number[]] => [1 / taken.length, levelsAt(picture, pixel)]))
      return largestDifference(levelsAt(smallPicture, at), mean)
    })
    expect(Math.max(...errors)).toBeLessThan(0.6)
  }))

it('enlarges a fill into the holes without what is nearer, and fades in the detail at their edges', () =>
  checkOnDirt(anyReduced, ([given, factor]) => {
    const [view, size] = [holedView(given), reduced(given, factor)]
    const smallPicture = noisePicture(size, given.bits, given.seed)
    const smallDisparity = paintPlane(Float32Array, size, (x, y) => (noise(x, y, given.seed) < 0.3 ? 9 : 2))
    const sample = (x: number, y: number, depth: number) => {
      const [across, down] = [x, y].map((place) => (place + 0.5) / factor - 0.5)
      const taps = placesIn({ width: 2, height: 2 }).map(([i, j]): [number, number[]] => {
        const [column, row] = [Math.floor(across) + i, Math.floor(down) + j]
        const at = clamp(row, 0, size.height - 1) * size.width + clamp(column, 0, size.width - 1)
        const weight = (1 - Math.abs(column - across)) * (1 - Math.abs(row - down))
        return [smallDisparity.data[at] > depth + TOLERANCE ? weight / 1000 : weight, levelsAt(smallPicture, at)]
      })
      return weighted([1 / sum(taps.map(([weight]) => weight)), weighted(...taps)])
    }
    const canvas = createCanvas(view)
    const { runs, count } = holeRunsOf(view)
    const confidences = allocateFrom(Uint8Array, upTo(given.width + 1))
    const { picture, disparity, state, origins } = canvas
    const common = { runs, count, smallPicture, smallDisparity, factor, tolerance: TOLERANCE }
    kernels.enlargeIntoRuns({ ...common, fading: 0.6, confidences, picture, disparity, state, origins })

    const [colours, depths] = [allLevels(view.picture), [...view.disparity.data]]
    for (const { start, length, edge, probes, depth, x, y } of plainRuns(view)) {
      const detail = probes > 0 ? minus(levelsAt(view.picture, edge), sample(x + edge - start, y, depth)) : [0, 0, 0]
      for (const at of upTo(length)) {
        const [index, away] = [start + at, Math.abs(start + at - edge)]
        depths[index] = smallDisparity.data[Math.floor(y / factor) * size.width + Math.floor((x + at) / factor)]
        colours[index] = stored(picture, weighted([1, sample(x + at, y, depths[index])], [0.6 ** away, detail]))
        expect(origins.data.slice(index * Origin.Channels, (index + 1) * Origin.Channels).join()).toBe(
          `-1,-1,0,${away}`,
        )
      }
    }
    expect(largestDifference(allLevels(picture).flat(), colours.flat())).toBeLessThan(1)
    expect([...disparity.data]).toEqual(depths)
    expect(state.data).toEqual(view.state.data.map((own) => (own === PixelState.Hole ? PixelState.Invented : own)))
  }))

it('adds the fine detail that the same surface has a whole number of strides away', async () => {
  let changed = 0
  await checkOnDirt(anyHoledCase, (given) => {
    const { width, height } = given
    const view = holedView(given)
    const canvas = { ...createCanvas(view), picture: noisePicture(given, given.bits, given.seed) }
    const colours = allLevels(canvas.picture)
    const depths = view.disparity.data
    for (const { length, start, edge, outward, depth, x, y } of plainRuns(view).filter(({ probes }) => probes > 0))
      for (const at of upTo(length)) {
        const away = Math.abs(start + at - edge)
        const column = x + at + outward * 8 * (Math.floor((away + 3) / 8) + 1)
        const from = y * width + column
        const round = [from - 3, from + 3, ...[y - 3, y + 3].map((row) => clamp(row, 0, height - 1) * width + column)]
        const isOneSurface = [depth, ...round.map((tap) => depths[tap])].every((d) => Math.abs(d - depths[from]) < 3)
        if (column < 3 || column >= width - 3 || !isOneSurface) continue
        const mean = weighted(...round.map((tap): [number, number[]] => [0.25, levelsAt(view.picture, tap)]))
        const detail = minus(levelsAt(view.picture, from), mean)
        const share = (0.7 * clamp(away / 4)) / (1 + squareOf(detail) / (12 * levelOf(view.picture)) ** 2 / 3)
        colours[start + at] = stored(view.picture, weighted([1, colours[start + at]], [share, detail]))
        changed++
      }
    addNearbyDetail(canvas, holeRunsOf(view), 0.7)
    expect(largestDifference(allLevels(canvas.picture).flat(), colours.flat())).toBeLessThan(0.6)
  })
  expect(changed).toBeGreaterThan(200)
})
