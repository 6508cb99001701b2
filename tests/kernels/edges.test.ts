// The kernels that work along depth edges and holes, against plain loops.
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { sharpenRamps } from '../../src/core/depth/sharpen-ramps'
import { snapEdges } from '../../src/core/depth/snap-edges'
import { createCanvas, inventedConfidence } from '../../src/core/fill/canvas'
import { extendBackground } from '../../src/core/fill/fillers/extend'
import { horizontalShift } from '../../src/core/base/geometry/view-geometry'
import type { Picture } from '../../src/core/base/picture/plane'
import { PixelState } from '../../src/core/base/picture/view'
import { allocate } from '../../src/core/base/runtime/heap'
import { kernels } from '../../src/core/base/runtime/kernels'
import { dropRim } from '../../src/core/warp/drop-rim'
import { warpRows } from '../../src/core/warp/warp'
import {
  anyBits,
  check,
  colourAt,
  largestDifference,
  noise,
  noisePicture,
  paintPlane,
  smoothNoise,
  sum,
  upTo,
} from '../support/painted'

const anyScene = fc.record({ width: fc.integer({ min: 30, max: 70 }), bits: anyBits, seed: fc.nat() })
const HEIGHT = 9
const clamp = (value: number, last: number) => Math.min(Math.max(value, 0), last)

/** Slanted ground with blobs before it, whose outlines are sharp in some rows and ramps in others. */
function sceneOf({ width, bits, seed }: { width: number; bits: 8 | 16; seed: number }) {
  const size = { width, height: HEIGHT }
  const disparity = paintPlane(Float32Array, size, (x, y) => {
    const near = clamp((smoothNoise(x, y, 9, seed) - 0.5) * (y < 4 ? 500 : 6) + 0.5, 1)
    return Math.round(16 * (2 * smoothNoise(x, y, 7, seed + 1) + 9 * near)) / 16
  })
  return { picture: noisePicture(size, bits, seed), disparity }
}

interface Edge {
  index: number
  jump: number
  wasSoft: boolean
}

function plainSharpen(data: Float32Array, width: number, longest: number) {
  const edges: Edge[] = []
  for (const index of upTo(data.length).filter((at) => Math.abs(data[at + 1] - data[at]) > 0.45)) {
    const first = index - (index % width)
    const sign = Math.sign(data[index + 1] - data[index])
    const rise = (at: number) => (at < first || at >= first + width - 1 ? 0 : sign * (data[at + 1] - data[at]))
    const steepest = rise(index)
    if (steepest <= 0.45 || rise(index - 1) >= steepest || rise(index + 1) > steepest) continue
    const isTail = (at: number, inner: number) => rise(at) > 0.1 * steepest && rise(at) <= rise(inner) * 1.25
    let [start, end] = [index, index + 1]
    while (end - start <= longest && isTail(start - 1, start)) start--
    while (end - start <= longest && isTail(end, end - 1)) end++
    const [low, high] = [data[start], data[end]]
    if (steepest < 0.6 * Math.abs(high - low) && end - start <= longest && Math.abs(high - low) >= 1.5) {
      for (let at = start; at < end; at++) data[at] = Math.abs(data[at] - low) <= Math.abs(data[at] - high) ? low : high
      edges.push({ index: data.lastIndexOf(low, end), jump: high - low, wasSoft: true })
    } else if (steepest >= 1.5) edges.push({ index, jump: sign * steepest, wasSoft: false })
  }
  return edges
}

function plainSnap(data: Float32Array, picture: Picture, all: Edge[]) {
  const { width } = picture
  const edges = all.filter(({ index, jump }) => Math.abs(jump) >= 3 && index % width >= 6 && index % width < width - 7)
  const own = edges.map(({ index }) => {
    const steps = allocate(Float32Array, 9)
    kernels.colourSteps({ picture, index: index - 4, count: 9, spread: 1, steps })
    return [...steps]
  })
  const along = (edge: number, direction: number): number[] => {
    const continues = ({ index, jump }: Edge) =>
      Math.abs(index - edges[edge].index + direction * width) <= 4 && jump * edges[edge].jump > 0
    const other = direction > 0 ? edges.findIndex(continues) : edges.findLastIndex(continues)
    return other < 0 ? own[edge] : along(other, direction).map((value, at) => own[edge][at] + 0.9 * value)
  }
  edges.forEach(({ index, jump, wasSoft }, edge) => {
    const below = along(edge, -1)
    const evidence = along(edge, 1).map((value, at) => value + below[at] - own[edge][at])
    const scores = evidence.map((value, at) => {
      const doubt = (at - 4) * jump < 0 ? (wasSoft ? 0 : 0.35) : wasSoft ? 0.15 : 1
      return at === 4 ? value : value * (1 - doubt - 0.1 * (at / 4 - 1) ** 2) - 6
    })
    if (Math.max(...scores) < (1.3 * sum(evidence)) / 9) return
    const shift = scores.indexOf(Math.max(...scores)) - 4
    const [from, step] = shift > 0 ? [index, 1] : [index + 1, -1]
    const losing = data[from + step]
    for (let at = from + step; at !== from + shift + step; at += step) {
      if (Math.abs(data[at + step] - losing) > Math.abs(jump) / 2) break
      data[at] = data[from]
    }
  })
}

it('sharpens ramps and snaps edges', () =>
  check(anyScene, (scene) => {
    const { picture, disparity } = sceneOf(scene)
    const wanted = disparity.data.slice()
    const plain = plainSharpen(wanted, scene.width, 6)
    const edges = sharpenRamps(disparity, 6)
    const { count, places, jumps, softs } = edges
    expect(upTo(count).map((at) => ({ index: places[at], jump: jumps[at], wasSoft: softs[at] === 1 }))).toEqual(plain)
    plainSnap(wanted, picture, plain)
    snapEdges(disparity, picture, edges, 1)
    expect([...disparity.data]).toEqual([...wanted])
  }))

it('warps uneven rows', () =>
  check(fc.tuple(anyScene, fc.constantFrom(-1, 0.75)), ([scene, gain]) => {
    const { width } = scene
    const source = sceneOf({ ...scene, bits: 8 })
    // Half the rows are flat between their outlines, which has a path of its own.
    source.disparity.data.forEach(
      (value, at, data) => Math.floor(at / width) % 2 && (data[at] = value > 6 ? 9.25 : 1.625),
    )
    const wanted = new Float32Array(width * HEIGHT).fill(-Infinity)
    source.disparity.data.forEach((value, at, data) => {
      const x = at % width
      const draw = (from: number, to: number, slope: number) => {
        for (let column = Math.max(Math.ceil(from), 0); column < Math.min(to, width); column++)
          wanted[at - x + column] = Math.max(wanted[at - x + column], value + slope * (column - from))
      }
      const place = x + gain * value
      const [before, after] = [1 + gain * (value - data[at - 1]), 1 + gain * (data[at + 1] - value)]
      if (!(x > 0 && before > 0 && before <= 2.5)) draw(place - 0.5, place, 0)
      if (x < width - 1 && after > 0 && after <= 2.5) draw(place, place + after, (data[at + 1] - value) / after)
      else draw(place, place + 0.5, 0)
    })
    const view = warpRows(source, gain, 0)
    expect(largestDifference(view.disparity.data, wanted)).toBeLessThan(1e-4)
    expect([...view.state.data]).toEqual([...wanted].map((value) => Number(value === -Infinity)))
    // At 16 bits every pixel takes the plain path.
    const deep = warpRows({ ...source, picture: noisePicture(source.picture, 16, scene.seed) }, gain, 0).picture
    const levels = (picture: Picture) => upTo(wanted.length).flatMap((at) => colourAt(picture, at))
    expect(largestDifference(levels(view.picture), levels(deep))).toBeLessThan(1.2)
  }))

it('drops the rim', () =>
  check(fc.tuple(anyScene, fc.constantFrom(1, 3)), ([scene, rim]) => {
    const { width } = scene
    const source = sceneOf(scene)
    const view = warpRows(source, -1, 0)
    const ways = [
      [-1, 0],
      [1, 0],
      [0, -1],
      [0, 1],
    ]
    const isRim = (x: number, y: number, reach: number) =>
      ways.some(([stepX, stepY]) => {
        const own = view.disparity.data[y * width + x]
        const at = (steps: number) =>
          clamp(y + steps * stepY, HEIGHT - 1) * width + clamp(Math.round(x + own) + steps * stepX, width - 1)
        const [back, here, front] = [-2, 0, reach + 2].map((steps) => colourAt(source.picture, at(steps)))
        const along = (colour: readonly number[]) =>
          sum(upTo(3).map((c) => (colour[c] - back[c]) * (front[c] - back[c])))
        return (
          source.disparity.data[at(reach)] > own + 3 * reach && (reach === 1 || along(here) > 0.1 * along(front) + 27)
        )
      })
    const wanted = [...view.state.data]
    let front = upTo(wanted.length).filter((at) => wanted[at] === PixelState.Hole)
    for (let reach = 1; reach <= rim; reach++) {
      front = front
        .flatMap((at) => ways.map(([stepX, stepY]) => [(at % width) + stepX, Math.floor(at / width) + stepY]))
        .filter(([x, y]) => x >= 0 && x < width && wanted[y * width + x] === PixelState.Warped && isRim(x, y, reach))
        .map(([x, y]) => y * width + x)
      for (const at of front) wanted[at] = PixelState.Hole
    }
    dropRim(view, source, horizontalShift(-1), rim)
    expect([...view.state.data]).toEqual(wanted)
    const isEmpty = (at: number) => view.disparity.data[at] === -Infinity && sum([...colourAt(view.picture, at)]) === 0
    expect(wanted.map((_, at) => Number(isEmpty(at)))).toEqual(wanted)
  }))

it('mirrors the farther side into each hole', () =>
  check(anyScene, (scene) => {
    const { width, seed } = scene
    const source = sceneOf(scene)
    const isHole = (x: number, y: number) => x !== y + 9 && noise(x >> (y % 4), y, seed) < 0.5
    const canvas = createCanvas({
      ...source,
      state: paintPlane(Uint8Array, source.picture, (x, y) => Number(isHole(x, y))),
    })
    extendBackground(canvas)
    for (const y of upTo(HEIGHT)) {
      const row = upTo(width).map((x) => y * width + x)
      const pixels = row.map((at, x) =>
        isHole(x, y) ? undefined : { colour: colourAt(source.picture, at), depth: source.disparity.data[at] },
      )
      for (let start = pixels.indexOf(undefined); start >= 0; start = pixels.indexOf(undefined)) {
        let end = start
        while (end < width && !pixels[end]) end++
        const [edge, outward] =
          (pixels[start - 1]?.depth ?? Infinity) < (pixels[end]?.depth ?? Infinity) ? [start - 1, -1] : [end, 1]
        const side = [edge]
        for (let x = edge + outward; pixels[x] && pixels[x]!.depth <= pixels[x - outward]!.depth + 1.5; x += outward)
          side.push(x)
        const there = [...side, ...side.toReversed()]
        for (const distance of upTo(end - start)) {
          const [x, from] = [edge - outward * (distance + 1), there[distance % there.length]]
          pixels[x] = { colour: pixels[from]!.colour, depth: pixels[edge]!.depth }
          const origin = [from, y, 0, Math.floor(inventedConfidence(distance))]
          expect([canvas.state.data[row[x]], ...canvas.origins.data.subarray(4 * row[x], 4 * row[x] + 4)]).toEqual([
            PixelState.Invented,
            ...origin,
          ])
        }
      }
      expect(row.map((at) => ({ colour: colourAt(canvas.picture, at), depth: canvas.disparity.data[at] }))).toEqual(
        pixels,
      )
    }
  }))
