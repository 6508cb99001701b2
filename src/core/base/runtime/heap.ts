// Typed arrays in the shared memory. Kernels read them in place and threads exchange them without a copy.
import type { HeapArray } from '../../../kernels/host/pointer'
import { reserveBytes, returnBytes } from './free-list'
import { kernels, pointerTo } from './kernels'
import { sharedMemory } from './memory'

export type { HeapArray }

export interface HeapArrayType<Array extends HeapArray> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Array
  readonly BYTES_PER_ELEMENT: number
}

let currentScope: HeapArray[] | undefined

/**
 * An array with arbitrary contents. Inside `scoped` it is freed automatically;
 * outside, the caller owns it and passes it, or anything that holds it, to `free`.
 */
export function allocate<Array extends HeapArray>(type: HeapArrayType<Array>, length: number): Array {
  const offset = reserveBytes(length * type.BYTES_PER_ELEMENT)
  const array = new type(sharedMemory().buffer, offset, length)
  currentScope?.push(array)
  return array
}

export function allocateFilled<Array extends HeapArray>(type: HeapArrayType<Array>, length: number, value = 0): Array {
  return fillArray(allocate(type, length), value)
}

/** For a whole allocation, and much faster than its `fill`. */
export function fillArray<Array extends HeapArray>(array: Array, value: number): Array {
  array.fill(value, 0, 16 / array.BYTES_PER_ELEMENT)
  kernels.repeatVector({ target: array, bytes: array.byteLength })
  return array
}

export function allocateFrom<Array extends HeapArray>(type: HeapArrayType<Array>, values: ArrayLike<number>): Array {
  const array = allocate(type, values.length)
  array.set(values)
  return array
}

export function cloneArray<Array extends HeapArray>(array: Array): Array {
  const clone = allocate(array.constructor as HeapArrayType<Array>, array.length)
  copyElements(clone, 0, array, 0, array.length)
  return clone
}

/** Between two arrays of one type, and much faster than `set`. */
export function copyElements<Array extends HeapArray>(
  target: Array,
  to: number,
  source: Array,
  from: number,
  count: number,
): void {
  const bytes = count * source.BYTES_PER_ELEMENT
  kernels.copyBytes({ target: pointerTo(target, to), source: pointerTo(source, from), bytes })
}

/** Every heap array that `value` holds, by offset. Values hold whole allocations, never a `subarray` of one. */
export function heapArraysIn(value: unknown, found = new Map<number, HeapArray>()): Map<number, HeapArray> {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer instanceof SharedArrayBuffer) found.set(value.byteOffset, value as HeapArray)
  } else if (typeof value === 'object' && value !== null) {
    for (const member of Object.values(value)) heapArraysIn(member, found)
  }
  return found
}

/** Frees every heap array that `value` holds. */
export function free(value: unknown): void {
  for (const array of heapArraysIn(value).values()) returnBytes(array.byteOffset, array.byteLength)
}

/** Runs synchronous work, then frees what it allocated, except what its result holds. Scopes nest. */
export function scoped<Result>(work: () => Result): Result {
  const outer = currentScope
  const allocated: HeapArray[] = (currentScope = [])
  let result: Result | undefined
  try {
    return (result = work())
  } finally {
    currentScope = outer
    const kept = heapArraysIn(result)
    for (const array of allocated) {
      if (kept.has(array.byteOffset)) outer?.push(array)
      else returnBytes(array.byteOffset, array.byteLength)
    }
  }
}
