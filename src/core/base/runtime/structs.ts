// Records and lists that kernels read. Each is a fresh allocation that holds only addresses: make it inside `scoped`.
import { structWriters } from '../../../kernels/generated/wrappers'
import { addressOf, type HeapArray, type Pointer, type Whole } from '../../../kernels/host/pointer'
import { allocate, allocateFrom } from './heap'

/** A writer for each `@unmanaged` class that src/kernels exports. */
export const structs: ReturnType<typeof structWriters> = structWriters((bytes: number): DataView => {
  const { buffer, byteOffset } = allocate(Uint8Array, bytes)
  return new DataView(buffer, byteOffset, bytes)
})

export function tableOf<Data extends HeapArray>(planes: readonly Whole<Data>[]): Pointer<Data[]> {
  return allocateFrom(Uint32Array, planes.map(addressOf)).byteOffset as number as Pointer<Data[]>
}
