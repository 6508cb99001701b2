import { invert, type Matrix4 } from '../base/geometry/matrix4'
import { address, isDeep } from '../base/picture/plane'
import type { SourceView, WarpedView } from '../base/picture/view'
import { allocate, allocateFrom, scoped } from '../base/runtime/heap'
import { kernels } from '../base/runtime/memory'

/**
 * Background pixels that touched the foreground in the source carry some of its colour, and would stay behind as a
 * ghost outline. This adds those beside a hole to the hole, the first always, then up to `rim` deep while they are
 * stained.
 */
export function dropRim(view: WarpedView, source: SourceView, virtualFromSource: Matrix4, rim: number): void {
  if (rim < 1) return
  scoped((): void => {
    const { width, height } = view.state
    const matrix = allocateFrom(Float64Array, invert(virtualFromSource)).byteOffset
    // prettier-ignore
    kernels().dropStainedRim(address(source.picture), isDeep(source.picture), address(source.disparity), width, height,
      matrix, rim, address(view.picture), address(view.disparity), address(view.state),
      allocate(Int32Array, width * height).byteOffset)
  })
}
