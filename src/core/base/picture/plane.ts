import { allocate, allocateFilled, cloneArray, type HeapArray, type HeapArrayType } from '../runtime/heap'

export interface Size {
  readonly width: number
  readonly height: number
}

/** Rows top to bottom with no padding, in the shared memory. Pixel centres lie on whole coordinates. */
export interface Plane<Data extends HeapArray> extends Size {
  readonly data: Data
}

/** Interleaved, gamma-coded, full-range RGBA with 8 or 16 bits a channel. Alpha is opaque. */
export type Picture = Plane<Uint8Array | Uint16Array>
export type FloatPlane = Plane<Float32Array>
export type BytePlane = Plane<Uint8Array>
/** One channel exactly as a depth track stores it, at the track's own size. */
export type StoredDepth = Plane<Uint8Array | Uint16Array | Float32Array>
export type BitDepth = 8 | 16

/** The contents are arbitrary unless `value` is given. */
export function createPlane<Data extends HeapArray>(
  type: HeapArrayType<Data>,
  size: Size,
  value?: number,
): Plane<Data> {
  const { width, height } = size
  const data = value === undefined ? allocate(type, width * height) : allocateFilled(type, width * height, value)
  return { width, height, data }
}

/** The contents are arbitrary. */
export function createPicture({ width, height }: Size, bitDepth: BitDepth): Picture {
  const length = width * height * 4
  return { width, height, data: bitDepth === 16 ? allocate(Uint16Array, length) : allocate(Uint8Array, length) }
}

export function clonePlane<Data extends HeapArray>({ width, height, data }: Plane<Data>): Plane<Data> {
  return { width, height, data: cloneArray(data) }
}

export function isDeep(picture: Picture): boolean {
  return picture.data.BYTES_PER_ELEMENT === 2
}

export function bitDepthOf(picture: Picture): BitDepth {
  return isDeep(picture) ? 16 : 8
}

/** The value of white. */
export function peakOf(picture: Picture): number {
  return isDeep(picture) ? 65535 : 255
}

export function copyColour(to: Picture, index: number, from: Picture, fromIndex: number): void {
  for (let channel = 0; channel < 4; channel++) to.data[4 * index + channel] = from.data[4 * fromIndex + channel]
}
