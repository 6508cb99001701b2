// Scenes given by formulas, so that the right answer is known at every pixel.
import fc from 'fast-check'
import type { Matrix4 } from '../../src/core/base/geometry/matrix4'
import { horizontalShift, plainView } from '../../src/core/base/geometry/view-geometry'
import { EXACT_DEPTH, type DepthTreatment } from '../../src/core/base/picture/depth-treatment'
import { createPicture, createPlane, type BitDepth, type Plane, type Size } from '../../src/core/base/picture/plane'
import { scoped, type HeapArray, type HeapArrayType } from '../../src/core/base/runtime/heap'
import { positionHash } from '../../src/core/base/runtime/position-hash'
import { unedited, viewOf } from '../../src/core/graph/build-footage'
import type { Footage } from '../../src/core/graph/footage'
import type { Stage } from '../../src/core/graph/stage'
import { ViewTimeline } from '../../src/core/graph/view-timeline'
import { Synthesiser } from '../../src/engine/synthesis/synthesiser'

/** Red, green and blue from 0 to 255 at either bit depth; fractions survive at 16 bits. */
export type Colour = readonly number[]

export const SEEDED = { seed: 1, numRuns: 40 }
export const anySize = fc.record({ width: fc.integer({ min: 1, max: 37 }), height: fc.integer({ min: 1, max: 11 }) })
export const anyBits = fc.constantFrom<BitDepth>(8, 16)

export const upTo = (count: number) => [...Array(count).keys()]
export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0)

/** A seeded property test that frees what it allocates. */
export function check<Input>(input: fc.Arbitrary<Input>, test: (value: Input) => void) {
  fc.assert(
    fc.property(input, (value) => void scoped(() => test(value))),
    SEEDED,
  )
}

/** From 0 to 1. */
export function noise(x: number, y: number, seed = 0) {
  return positionHash(x + y * 8191, seed) / 2 ** 32
}

/** Noise that varies smoothly over `cell` pixels. */
export function smoothNoise(x: number, y: number, cell: number, seed = 0) {
  const [column, row] = [Math.floor(x / cell), Math.floor(y / cell)]
  const [across, down] = [x / cell - column, y / cell - row]
  const along = (at: number) => noise(column, at, seed) * (1 - across) + noise(column + 1, at, seed) * across
  return along(row) * (1 - down) + along(row + 1) * down
}

export function paintPlane<Data extends HeapArray>(
  type: HeapArrayType<Data>,
  size: Size,
  value: (x: number, y: number) => number,
) {
  const plane = createPlane(type, size)
  for (let at = 0; at < plane.data.length; at++) plane.data[at] = value(at % size.width, Math.floor(at / size.width))
  return plane
}

export function paintPicture(size: Size, bits: BitDepth, colour: (x: number, y: number) => Colour) {
  const picture = createPicture(size, bits)
  const scale = bits === 16 ? 257 : 1
  for (let at = 0; at < size.width * size.height; at++) {
    const levels = colour(at % size.width, Math.floor(at / size.width))
    for (let channel = 0; channel < 4; channel++)
      picture.data[at * 4 + channel] = (levels[channel] ?? 255) * scale + 0.5
  }
  return picture
}

export function noisePicture(size: Size, bits: BitDepth, seed: number) {
  return paintPicture(size, bits, (x, y) => [0, 1, 2].map((channel) => 255 * noise(x, y, seed + channel)))
}

export function colourAt({ data }: Plane<Uint8Array | Uint16Array>, index: number): Colour {
  return [0, 1, 2].map((channel) => data[index * 4 + channel] / (data.BYTES_PER_ELEMENT === 2 ? 257 : 1))
}

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>) {
  if (a.length !== b.length) return Infinity
  let largest = 0
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) largest = Math.max(largest, Math.abs(a[at] - b[at]))
  return largest
}

export interface PaintedScene extends Size {
  frameCount?: number
  bits?: BitDepth
  /** A right eye by default. */
  virtualFromSource?: Matrix4
  treatment?: DepthTreatment
  eye?: 'left' | 'right'
  colour(x: number, y: number, frame: number): Colour
  disparity(x: number, y: number, frame: number): number
}

export const AS_DISPARITY = { gain: 1, bias: 0, ray: [0, 0, 1], originDepth: 0, zeroIsUnknown: false } as const

let scenes = 0

export function paintedFootage(painted: PaintedScene): Footage {
  const { width, height, frameCount = 1, bits = 8, virtualFromSource = horizontalShift(-1) } = painted
  const source = unedited({
    scene: { width, height, frameCount },
    picture: {
      key: `painted ${scenes++}`,
      read: async (frame) => paintPicture(painted, bits, (x, y) => painted.colour(x, y, frame)),
    },
    depth: {
      kind: 'track',
      mapping: AS_DISPARITY,
      treatment: painted.treatment ?? EXACT_DEPTH,
      key: `painted ${scenes++}`,
      read: async (frame) => paintPlane(Float32Array, painted, (x, y) => painted.disparity(x, y, frame)),
    },
  })
  return viewOf(source, ViewTimeline.fixed(plainView(virtualFromSource, painted.eye)))
}

function copyOut<Value>(value: Value): Value {
  if (ArrayBuffer.isView(value)) return (value as unknown as HeapArray).slice() as Value
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, copyOut(member)])) as Value
}

/** A stage's values, asked for in the order of `frames` and copied out of the shared memory. */
export async function valuesOf<Parameters, Output>(
  footage: Footage,
  stage: Stage<Parameters, Output>,
  parameters: Parameters,
  { frames = [...Array(footage.scene.frameCount).keys()], threads = 0 } = {},
) {
  const synthesiser = new Synthesiser({ threads })
  const values: Output[] = []
  try {
    for (const frame of frames) {
      const lease = await synthesiser.request(footage, stage, frame, parameters)
      values.push(copyOut(lease.value))
      lease.release()
    }
  } finally {
    await synthesiser.close()
  }
  return values
}
