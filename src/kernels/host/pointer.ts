// The callers' side of shared/pointers.ts. This is TypeScript, which the generated wrappers import.

export type HeapArray = Uint8Array | Uint16Array | Int16Array | Int32Array | Uint32Array | Float32Array | Float64Array
export type Channels = Uint8Array | Uint16Array

declare const target: unique symbol
/** An address in the shared memory. At run time it is a number, so a hot loop can work it out once. */
export type Pointer<Target> = number & { readonly [target]: Target }

/** The address of a list of addresses. */
export type Table<Target> = Pointer<readonly Target[]>

/** An array in the shared memory, or a plane of one. */
export type Whole<Data extends HeapArray> = Data | { readonly data: Data }
export type Memory<Data extends HeapArray> = Whole<Data> | Pointer<Data>

export interface Sized<Data extends HeapArray> {
  readonly width: number
  readonly height: number
  readonly data: Data
}

function arrayOf<Data extends HeapArray>(whole: Whole<Data>): Data {
  return ArrayBuffer.isView(whole) ? whole : whole.data
}

/** The address of an element. `index` counts elements, not bytes. */
export function pointerTo<Data extends HeapArray>(whole: Whole<Data>, index = 0): Pointer<Data> {
  const array = arrayOf(whole)
  return (array.byteOffset + index * array.BYTES_PER_ELEMENT) as Pointer<Data>
}

export function addressOf(memory: Whole<HeapArray> | number | undefined): number {
  return typeof memory === 'number' ? memory : memory ? arrayOf(memory).byteOffset : 0
}

export function hasDeepChannels(pixels: Whole<HeapArray>): boolean {
  return arrayOf(pixels).BYTES_PER_ELEMENT === 2
}
