// Records and lists that kernels read. Each is a fresh allocation that holds only addresses: make it inside `scoped`.
import { structWriters } from '../../../kernels/generated/wrappers'
import { addressOf, type HeapArray, type Pointer, type Table, type Whole } from '../../../kernels/host/pointer'
import { allocate, allocateFrom } from './heap'

export type { Table }
export type { Field, Pair, Pairs } from '../../../kernels/generated/wrappers'

/** A writer for each `@unmanaged` class that src/kernels exports. */
export const structs: ReturnType<typeof structWriters> = structWriters((bytes: number): DataView => {
  const { buffer, byteOffset } = allocate(Uint8Array, bytes)
  return new DataView(buffer, byteOffset, bytes)
})

export function tableOf<Data extends HeapArray>(planes: readonly Whole<Data>[]): Table<Data>
export function tableOf<Target>(pointers: readonly Pointer<Target>[]): Table<Target>
export function tableOf(entries: readonly (Whole<HeapArray> | Pointer<unknown>)[]): number {
  return allocateFrom(Uint32Array, entries.map(addressOf)).byteOffset
}

/** The rest of a table, from entry `first` on. */
export function tableFrom<Target>(table: Table<Target>, first: number): Table<Target> {
  return (table + first * Uint32Array.BYTES_PER_ELEMENT) as Table<Target>
}
