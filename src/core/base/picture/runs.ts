import { allocate } from '../runtime/heap'
import { kernels } from '../runtime/memory'
import { address, type BytePlane } from './plane'

/** Calls `visit` for each horizontal run of `value`, in scan order. `start` and `end` index the plane; `end` is past it. */
export function forEachRun(
  mask: BytePlane,
  value: number,
  visit: (start: number, end: number, y: number) => void,
): void {
  const { findByte } = kernels()
  const bytes = address(mask)
  const count = mask.data.length
  for (let start = findByte(bytes, 0, count, value, true); start < count;) {
    const y = Math.floor(start / mask.width)
    const end = findByte(bytes, start, (y + 1) * mask.width, value, false)
    visit(start, end, y)
    start = findByte(bytes, end, count, value, true)
  }
}

export function countOf(mask: BytePlane, value: number): number {
  let count = 0
  forEachRun(mask, value, (start: number, end: number): void => void (count += end - start))
  return count
}

/** `indicesOf` in the shared memory, for kernels. It leaves no garbage, which at 4K would be many megabytes a frame. */
export function allocateIndicesOf(mask: BytePlane, value: number): Int32Array {
  const indices = allocate(Int32Array, countOf(mask, value))
  let slot = 0
  forEachRun(mask, value, (start: number, end: number): void => {
    for (let index = start; index < end; index++) indices[slot++] = index
  })
  return indices
}

/** The indices of the pixels that hold `value`, in scan order. */
export function indicesOf(mask: BytePlane, value: number): number[] {
  const indices: number[] = []
  forEachRun(mask, value, (start: number, end: number): void => {
    for (let index = start; index < end; index++) indices.push(index)
  })
  return indices
}
