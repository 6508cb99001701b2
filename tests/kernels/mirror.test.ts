import { expect, it } from 'vitest'
import { allocate, allocateFilled, allocateFrom } from '../../src/core/base/runtime/heap'
import { kernels } from '../../src/core/base/runtime/kernels'
import { Guess } from '../../src/kernels/generated/constants'
import { anyBits, anySize, check, colourAt, noise, noisePicture, paintPlane, upTo } from '../support/painted'

function holesIn(size: { width: number; height: number }, depth: (x: number, y: number) => number) {
  const disparity = paintPlane(Float32Array, size, depth)
  const list = upTo(size.width * size.height).filter((at) => disparity.data[at] === -Infinity)
  const slots = paintPlane(Int32Array, size, (x, y) => list.indexOf(y * size.width + x))
  return { list, holes: allocateFrom(Int32Array, list), count: list.length, disparity, slots }
}

it('blurs within the holes as four plain sweeps do', () =>
  check(anySize, (size) => {
    const { list, ...holes } = holesIn(size, (x, y) => (noise(x, y) < 0.7 ? -Infinity : 1))
    const shares = allocateFrom(
      Float32Array,
      list.map((at) => Math.max(noise(at, 0, 1) - 0.2, 0)),
    )
    const wanted = list.map((at) => noise(at, 0, 2))
    const values = allocateFrom(
      Float32Array,
      wanted.flatMap((value) => [0, 0, 0, value, value]),
    )
    const untouched = wanted.map(Math.fround)
    for (const [across, down] of [
      [-1, 0],
      [1, 0],
      [0, -1],
      [0, 1],
    ]) {
      for (const slot of across + down < 0 ? upTo(list.length) : upTo(list.length).reverse()) {
        const x = (list[slot] % size.width) + across
        const other = x >= 0 && x < size.width ? list.indexOf(list[slot] + across + down * size.width) : -1
        if (other >= 0) wanted[slot] += Math.min(shares[slot], shares[other]) * (wanted[other] - wanted[slot])
      }
    }
    kernels.blurHoles({ ...holes, shares, values, stride: 5 })
    expect(list.map((_, slot) => values[5 * slot + 3])).toEqual(wanted.map((value) => expect.closeTo(value, 4)))
    expect(list.map((_, slot) => values[5 * slot + 4])).toEqual(untouched)
  }))

it("reflects a hole's far side into it, but for what is nearer and its fringe", () =>
  check(anyBits, (bits) => {
    const size = { width: 24, height: 3 }
    // An object, a hole from 4 to 9, and a wall with a post at 16.
    const { list, ...holes } = holesIn(size, (x) => (x < 4 || x === 16 ? 9 : x < 10 ? -Infinity : 1))
    const { count } = holes
    const picture = noisePicture(size, bits, 3)
    const guesses = allocateFilled(Float32Array, count * Guess.Channels, 1)
    const [axes, mirrored] = [allocate(Float32Array, 4 * count), allocate(Float32Array, 4 * count)]
    const [sources, texture] = [allocate(Int32Array, count), paintPlane(Uint8Array, size, () => 1)]
    kernels.findMirrorAxes({ holes: holes.holes, count, disparity: holes.disparity, axes })
    kernels.fetchMirrored({ ...holes, picture, texture, guesses, axes, tolerance: 2, mirrored, sources })
    const wanted = list.map((at) => ([5, 7].includes(at % 24) ? -1 : at + 21 - 2 * (at % 24)))
    expect([...sources]).toEqual(wanted)
    const colours = wanted.flatMap((from) => (from < 0 ? [0, 0, 0, 0] : [...colourAt(picture, from), 1]))
    expect([...mirrored]).toEqual(colours.map((level) => expect.closeTo(level, 2)))
  }))
