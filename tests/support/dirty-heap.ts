// Shows reads of memory that nobody wrote, and writes past an array's end, on this thread.
import type fc from 'fast-check'
import { expect, vi } from 'vitest'
import * as freeList from '../../src/core/base/runtime/free-list'
import { sharedMemory } from '../../src/core/base/runtime/memory'
import { check } from './painted'

/** Every allocation has this many spare bytes. A kernel may write into the first vector of them. */
const [SPARE, VECTOR] = [64, 16]

/** As floats these are NaN and 48.6. */
export const DIRT = [0xff, 0x42]

/** During `work`, each new array is full of `byte`, and is checked for an overrun when it is freed. */
export async function onDirtyHeap<Result>(byte: number, work: () => Result) {
  const { reserveBytes, returnBytes } = freeList
  const bytesAt = (offset: number, count: number) => new Uint8Array(sharedMemory().buffer, offset, count)
  const dirtied = new Set<number>()
  const overrun: number[] = []
  const spies = [
    vi.spyOn(freeList, 'reserveBytes').mockImplementation((bytes) => {
      const offset = reserveBytes(bytes)
      bytesAt(offset, bytes + SPARE).fill(byte)
      dirtied.add(offset)
      return offset
    }),
    vi.spyOn(freeList, 'returnBytes').mockImplementation((offset, bytes) => {
      const guard = bytesAt(offset + bytes + VECTOR, SPARE - VECTOR)
      if (dirtied.delete(offset) && guard.some((value) => value !== byte)) overrun.push(bytes)
      returnBytes(offset, bytes)
    }),
  ]
  try {
    const result = await work()
    expect(overrun, 'the sizes of arrays that were written past their ends').toEqual([])
    return result
  } finally {
    for (const spy of spies) spy.mockRestore()
  }
}

/** A seeded property test that must hold whatever the memory held before. */
export async function checkOnDirt<Input>(input: fc.Arbitrary<Input>, test: (value: Input) => void) {
  for (const byte of DIRT) await onDirtyHeap(byte, () => check(input, test))
}
