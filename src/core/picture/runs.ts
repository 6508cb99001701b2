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

/** The indices of the pixels that hold `value`, in scan order. */
export function indicesOf(mask: BytePlane, value: number): number[] {
  const indices: number[] = []
  forEachRun(mask, value, (start: number, end: number): void => {
    for (let index = start; index < end; index++) indices.push(index)
  })
  return indices
}
