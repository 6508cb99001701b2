// The kernels that judge reference frames and paint fills, against plain loops.
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { createCanvas } from '../../src/core/fill/canvas'
import { blendCopies } from '../../src/core/fill/fillers/random-walk/blend-copies'
import { steadyGuess } from '../../src/core/fill/fillers/random-walk/steady-guess'
import { paintFromAnchors, paintSeen } from '../../src/core/fill/references/paint-reprojection'
import { openHoles } from '../../src/core/fill/references/open-holes'
import { agreementOf } from '../../src/core/fill/references/surroundings'
import { horizontalShift } from '../../src/core/base/geometry/view-geometry'
import type { BitDepth, Picture } from '../../src/core/base/picture/plane'
import { PixelState, type FilledView } from '../../src/core/base/picture/view'
import { allocate, allocateFilled, allocateFrom } from '../../src/core/base/runtime/heap'
import { kernels } from '../../src/core/base/runtime/kernels'
import { kernelMatrix } from '../../src/core/base/geometry/projection'
import { NO_REFERENCE } from '../../src/kernels/generated/constants'
import {
  anyBits,
  check,
  colourAt,
  largestDifference,
  noise,
  noisePicture,
  paintPicture,
  paintPlane,
  sum,
  upTo,
} from '../support/painted'

const SIZE = { width: 37, height: 6 }
const PIXELS = upTo(37 * 6)
const anyView = fc.tuple(anyBits, fc.nat())
const levels = ({ data }: Pick<Picture, 'data'>, at: number) => [...data.subarray(4 * at, 4 * at + 3)]

function viewOf(bits: BitDepth, seed: number, states: number[]) {
  const view = createCanvas({
    picture: noisePicture(SIZE, bits, seed),
    disparity: paintPlane(Float32Array, SIZE, (x, y) => 9 * noise(x, y, seed + 3)),
    state: paintPlane(
      Uint8Array,
      SIZE,
      (x, y) => states[Math.floor(states.length * noise(Math.floor(x / 3), y, seed))],
    ),
  })
  view.origins.data.forEach((_, at, data) => (data[at] = 99 * noise(at, 0, seed) - 9))
  return view
}

const pixelOf = ({ picture, disparity, state, origins }: FilledView, at: number) => ({
  colour: levels(picture, at),
  depth: disparity.data[at],
  state: state.data[at],
  origin: [...origins.data.subarray(4 * at, 4 * at + 4)],
})

/** For every pixel as a hole. */
const reprojectionOf = (bits: BitDepth, seed: number) => ({
  references: allocateFrom(
    Uint8Array,
    PIXELS.map((at) => [0, 1, NO_REFERENCE][Math.floor(3 * noise(at >> 1, 1, seed))]),
  ),
  depths: paintPlane(Float32Array, SIZE, (x, y) => 9 * noise(x, y, seed + 7)).data,
  colours: noisePicture(SIZE, bits, seed + 9).data,
  origins: allocateFrom(
    Uint16Array,
    PIXELS.flatMap((at) => [(at + seed) % 37, at % 6]),
  ),
})
const everyPlace = () =>
  allocateFrom(
    Uint16Array,
    PIXELS.flatMap((at) => [at % 37, Math.floor(at / 37)]),
  )

it('lists the open pixels of wide holes with their farther side', () =>
  check(anyView, ([bits, seed]) => {
    const [warped, { state }] = [viewOf(bits, seed, [0, 1, 1]), viewOf(bits, seed + 1, [1, 1, 2])]
    const wanted = PIXELS.flatMap((at) => {
      const [x, y] = [at % 37, Math.floor(at / 37)]
      const row = [...warped.state.data.subarray(37 * y, 37 * y + 37), 0]
      const [before, after] = [row.lastIndexOf(0, x), row.indexOf(0, x)]
      if (after - before <= 5 || state.data[at] !== PixelState.Hole) return []
      const sides = [before, after]
        .filter((side) => side >= 0 && side < 37)
        .map((side) => warped.disparity.data[37 * y + side])
      return [[x, y, sides.length > 0 ? Math.min(...sides) : -Infinity]]
    })
    const { places, expected } = openHoles(warped, state)
    expect(upTo(places.length / 2).map((at) => [places[2 * at], places[2 * at + 1], expected[at]])).toEqual(wanted)
  }))

it('marks a short tear by the column of its farther side', () => {
  const size = { width: 400, height: 1 }
  const state = paintPlane(Uint8Array, size, (x) => Number((x >= 20 && x < 26) || (x >= 40 && x < 46)))
  const warped = {
    picture: noisePicture(size, 8, 1),
    disparity: paintPlane(Float32Array, size, (x) => (x < 20 ? 9 : 1)),
    state,
  }
  expect([...openHoles(warped, state).tears]).toEqual([...Array(6).fill(26), ...Array(6).fill(-1)])
})

it('takes the candidates that are nearer, and keeps the floor of each tile', () =>
  check(fc.nat(), (seed) => {
    const holes = PIXELS.filter((at) => noise(at, 2, seed) < 0.9)
    const places = allocateFrom(
      Uint16Array,
      holes.flatMap((at) => [at % 37, Math.floor(at / 37)]),
    )
    const [candidateDepths, floors] = [
      paintPlane(Float32Array, SIZE, () => NaN),
      allocateFilled(Float32Array, 3, Infinity),
    ]
    kernels.clearCandidates({ places, count: holes.length, candidateDepths, floors })
    expect([...floors, ...holes.map((at) => candidateDepths.data[at])].every((value) => value === -Infinity)).toBe(true)

    const candidates = holes.map(
      (at) => (candidateDepths.data[at] = noise(at, 3, seed) < 0.8 ? -Infinity : 3 + (at % 4)),
    )
    const depths = allocateFrom(
      Float32Array,
      holes.map((at) => 1 + Math.floor(40 * noise(at, 4, seed)) / 8),
    )
    const wanted = candidates.map((candidate, hole) => (candidate > depths[hole] + 0.5 ? candidate : depths[hole]))
    const takers = wanted.map((depth, hole) => (depth === depths[hole] ? 0 : 5))
    const [references, near] = [allocateFilled(Uint8Array, holes.length), paintPlane(Float32Array, SIZE, () => 99)]
    const [expected, tears] = [allocateFilled(Float32Array, holes.length), allocateFilled(Int16Array, holes.length)]
    const matrix = kernelMatrix(horizontalShift(0))
    kernels.acceptCandidates({
      places,
      count: holes.length,
      candidateDepths,
      trusted: allocateFilled(Uint8Array, 3, 1),
      sourceDisparity: near,
      sourceFromVirtual: matrix,
      expected,
      tears,
      referenceDisparity: near,
      referenceFromVirtual: matrix,
      tolerance: 0.5,
      reference: 5,
      depths,
      references,
      floors: floors.fill(Infinity),
    })
    expect([[...depths], [...references]]).toEqual([wanted, takers])
    expect([...floors]).toEqual(
      upTo(3).map((tile) => 0.5 + Math.min(...wanted.filter((_, hole) => (holes[hole] % 37) >> 4 === tile))),
    )
    expect(holes.every((at) => candidateDepths.data[at] === -Infinity)).toBe(true)
  }))

it.each([
  ['saw through its place', 0.1, 1],
  ['saw it', 0.1, 0, 20],
  ['had its place outside the picture', 2, 0],
])(
  'takes far background for a hole in a near wall only if the reference saw the wall end: it %s',
  (_, shift, taken, seen = 1) => {
    const flat = (value: number) => paintPlane(Float32Array, SIZE, () => value)
    const [wall, references] = [20, allocateFilled(Uint8Array, 1)]
    kernels.acceptCandidates({
      places: allocateFrom(Uint16Array, [10, 2]),
      count: 1,
      candidateDepths: flat(1),
      trusted: allocateFilled(Uint8Array, 3, 1),
      sourceDisparity: flat(wall),
      sourceFromVirtual: kernelMatrix(horizontalShift(0)),
      expected: allocateFilled(Float32Array, 1, wall),
      tears: allocateFilled(Int16Array, 1, -1),
      referenceDisparity: flat(seen),
      referenceFromVirtual: kernelMatrix(horizontalShift(shift)),
      tolerance: 0.5,
      reference: 1,
      depths: allocateFilled(Float32Array, 1, -Infinity),
      references,
      floors: allocateFilled(Float32Array, 3, Infinity),
    })
    expect(references[0]).toBe(taken)
  },
)

it('splats the listed tiles and no others', () => {
  const background = paintPlane(Float32Array, SIZE, (x, y) => (x >= 4 && x < 9 ? NaN : 1 + noise(x, y) / 1000))
  const candidateDepths = paintPlane(Float32Array, SIZE, () => -Infinity)
  kernels.splatTiles({
    background,
    tiles: allocateFrom(Int32Array, [0, 2]),
    count: 2,
    matrix: kernelMatrix(horizontalShift(-1)),
    tear: 1.5,
    candidateDepths,
    scratch: allocate(Int32Array, 20),
  })
  const isSplatted = (x: number) => x < 4 || (x >= 9 && x < 16) || (x >= 32 && x < 37)
  expect([...candidateDepths.data]).toEqual(
    PIXELS.map((at) => (isSplatted((at % 37) + 1) ? background.data[at + 1] : -Infinity)),
  )
})

it('lays what was seen over farther pixels', () =>
  check(anyView, ([bits, seed]) => {
    const [canvas, reprojection, offsets] = [viewOf(bits, seed, [1]), reprojectionOf(bits, seed), [-3, 50]]
    const wanted = PIXELS.map((at) => {
      const reference = reprojection.references[at]
      if (reference === NO_REFERENCE || reprojection.depths[at] <= canvas.disparity.data[at]) return pixelOf(canvas, at)
      const origin = [...reprojection.origins.subarray(2 * at, 2 * at + 2), offsets[reference], [249, 176][reference]]
      return {
        colour: levels({ data: reprojection.colours }, at),
        depth: reprojection.depths[at],
        state: PixelState.Seen,
        origin,
      }
    })
    paintSeen(
      canvas,
      everyPlace(),
      reprojection,
      offsets.map((frameOffset) => ({ frameOffset })),
    )
    expect(PIXELS.map((at) => pixelOf(canvas, at))).toEqual(wanted)
  }))

it('dissolves between two anchors', () =>
  check(anyView, ([bits, seed]) => {
    const canvas = viewOf(bits, seed, [1])
    const carried = [-3, 5].map((frameOffset, side) => ({
      anchor: { view: viewOf(bits, seed + side + 1, [0, 2, 3]), frameOffset },
      reprojection: reprojectionOf(bits, seed + side),
    }))
    const wanted = PIXELS.map((at) => {
      const sides = carried.map(({ anchor: { view, frameOffset }, reprojection }, side) => {
        const [x, y] = reprojection.origins.subarray(2 * at)
        const { state, origin } = pixelOf(view, 37 * y + x)
        return {
          weight: reprojection.references[at] === NO_REFERENCE ? 0 : [5, 3][side] * (state === PixelState.Seen ? 6 : 1),
          colour: levels({ data: reprojection.colours }, at),
          depth: reprojection.depths[at],
          state: state || PixelState.Invented,
          origin: state ? origin.with(2, origin[2] + frameOffset) : [x, y, frameOffset, 176],
        }
      })
      const total = sides[0].weight + sides[1].weight
      const { depth, state, origin } = sides[sides[0].weight >= sides[1].weight ? 0 : 1]
      const colour = upTo(3).map((channel) =>
        Math.round(sum(sides.map((side) => side.weight * side.colour[channel])) / total),
      )
      return total === 0 ? pixelOf(canvas, at) : { colour, depth, state, origin }
    })
    paintFromAnchors(canvas, everyPlace(), carried)
    expect(PIXELS.map((at) => pixelOf(canvas, at))).toEqual(wanted)
  }))

it.each([8, 16] as const)("finds a reference frame's exposure and the tiles where it disagrees, at %i bits", (bits) => {
  const size = { width: 160, height: 64 }
  const wall = (x: number, y: number) => upTo(3).map((channel) => 30 + 160 * noise(x, y, channel))
  const view = {
    picture: paintPicture(size, bits, (x, y) => wall(x + 2, y).map((level) => 1.2 * level)),
    disparity: paintPlane(Float32Array, size, () => 2),
    state: paintPlane(Uint8Array, size, () => 0),
  }
  // The reference frame shows something else in the first tile, and something nearer, which proves nothing, in the last.
  const reference = {
    picture: paintPicture(size, bits, (x, y) => ((x < 18 && y < 16) || x > 140 ? wall(y, x + 500) : wall(x, y))),
    disparity: paintPlane(Float32Array, size, (x) => (x > 140 ? 30 : 2)),
  }
  const probes = upTo(160 * 64).filter(
    (at) => at % 3 === 0 && (at >= 48 * 160 || (at < 16 * 160 && (at + 16) % 160 < 32)),
  )
  const { exposure, trusted } = agreementOf(
    { view, probes: allocateFrom(Int32Array, probes) },
    reference,
    horizontalShift(1),
  )
  expect(exposure.map(({ gain }) => gain)).toEqual(Array(3).fill(expect.closeTo(1.2, 1)))
  expect(upTo(40).filter((tile) => !trusted[tile])).toEqual([0, 1, 2, 10, 11, 12])
})

it('steadies a guess with the like guesses of nearby frames', () =>
  check(anyView, ([bits, seed]) => {
    const [own, ...nearby] = upTo(3)
      .map((frame) => viewOf(bits, seed + 5 * frame, [0, 1]))
      .map((view) => ({ view, guess: view.picture }))
    const wanted = PIXELS.flatMap((at) => {
      const colour = colourAt(own.guess, at)
      const others = nearby
        .filter(({ view }) => view.state.data[at] && own.view.state.data[at])
        .map(({ guess }) => colourAt(guess, at))
      const weighed = [colour, ...others].map((other) => ({
        other,
        weight: Math.max(1 - sum(upTo(3).map((c) => Math.abs(other[c] - colour[c]))) / 150, 0),
      }))
      return upTo(3).map(
        (c) => sum(weighed.map(({ other, weight }) => weight * other[c])) / sum(weighed.map(({ weight }) => weight)),
      )
    })
    const steady = steadyGuess(own, nearby)
    expect(
      largestDifference(
        PIXELS.flatMap((at) => colourAt(steady, at)),
        wanted,
      ),
    ).toBeLessThan(bits === 8 ? 0.501 : 0.003)
  }))

it('blends copies towards a guess', () =>
  check(anyView, ([bits, seed]) => {
    const [view, guess] = [viewOf(bits, seed, [0, 3, 3]), noisePicture(SIZE, bits, seed + 4)]
    const isInvented = (at: number) => view.state.data[at] === PixelState.Invented
    const differences = PIXELS.map((at) => upTo(3).map((c) => colourAt(view.picture, at)[c] - colourAt(guess, at)[c]))
    const wanted = PIXELS.flatMap((at) => {
      const round = PIXELS.filter(
        (other) =>
          Math.abs((other % 37) - (at % 37)) <= 4 && Math.abs(Math.floor(other / 37) - Math.floor(at / 37)) <= 4,
      )
      const holes = round.filter(isInvented)
      return colourAt(view.picture, at).map((level, c) => {
        if (!isInvented(at)) return level
        const detail = differences[at][c] - sum(holes.map((other) => differences[other][c])) / holes.length
        return Math.min(
          Math.max(level + 0.7 * (detail * (holes.length / round.length) ** 2 - differences[at][c]), 0),
          255,
        )
      })
    })
    const { picture } = blendCopies(view, guess, 0.7)
    expect(
      largestDifference(
        PIXELS.flatMap((at) => colourAt(picture, at)),
        wanted,
      ),
    ).toBeLessThan(bits === 8 ? 0.501 : 0.003)
  }))
