import { invert, type Matrix4 } from '../base/geometry/matrix4'
import type { SourceView, WarpedView } from '../base/picture/view'
import { allocate, allocateFrom, scoped } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'

/**
 * Background pixels that touched the foreground in the source carry some of its colour, and would stay behind as a
 * ghost outline. This adds those beside a hole to the hole, the first always, then up to `rim` deep while they are
 * stained.
 */
export function dropRim(view: WarpedView, source: SourceView, virtualFromSource: Matrix4, rim: number): void {
  if (rim < 1) return
  scoped((): void => {
    const { width, height } = view.state
    const matrix = allocateFrom(Float64Array, invert(virtualFromSource))
    kernels.dropStainedRim({
      sourcePicture: source.picture,
      sourceDisparity: source.disparity,
      matrix,
      rim,
      picture: view.picture,
      disparity: view.disparity,
      state: view.state,
      queue: allocate(Int32Array, width * height),
    })
  })
}
