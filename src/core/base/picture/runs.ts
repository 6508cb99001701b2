import { allocate } from '../runtime/heap'
import { kernels, pointerTo } from '../runtime/kernels'
import type { BytePlane } from './plane'

/** Calls `visit` for each horizontal run of `value`, in scan order. `start` and `end` index the plane; `end` is past it. */
export function forEachRun(
  mask: BytePlane,
  value: number,
  visit: (start: number, end: number, y: number) => void,
): void {
  const bytes = pointerTo(mask)
  const count = mask.data.length
  for (let end = 0; ;) {
    const start = kernels.findByte({ bytes, start: end, end: count, value, equal: true })
    if (start >= count) return
    const y = Math.floor(start / mask.width)
    end = kernels.findByte({ bytes, start, end: (y + 1) * mask.width, value, equal: false })
    visit(start, end, y)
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
