import { SOURCE_PATCH, TARGET_PATCH } from '../../../kernels/generated/constants'
import { createPlane, type BytePlane } from '../../base/picture/plane'
import { forEachRun } from '../../base/picture/runs'
import { PixelState } from '../../base/picture/view'

/** What a search does with the patch centred on a pixel. A patch that crosses the frame's edge must be `None`. */
export const PatchRole = {
  None: 0,
  /** It may be copied from. */
  Source: SOURCE_PATCH,
  /** It needs a match. */
  Target: TARGET_PATCH,
} as const

/** Patches that have a hole in any of `states` are targets, and the others sources. */
export function rolesAroundHoles(states: readonly BytePlane[], radius: number): BytePlane {
  const { width, height } = states[0]
  const roles = createPlane(Uint8Array, states[0], PatchRole.None)
  const mark = (role: number, left: number, right: number, top: number, bottom: number): void => {
    const [start, end] = [Math.max(left, radius), Math.min(right, width - radius)]
    for (let y = Math.max(top, radius); start < end && y < Math.min(bottom, height - radius); y++)
      roles.data.fill(role, y * width + start, y * width + end)
  }
  mark(PatchRole.Source, 0, width, 0, height)
  for (const state of states) {
    forEachRun(state, PixelState.Hole, (start: number, end: number, y: number): void =>
      mark(PatchRole.Target, start - y * width - radius, end - y * width + radius, y - radius, y + radius + 1),
    )
  }
  return roles
}
