import type { CameraFootage } from '../footage'
import type { FrameSpan } from '../key'
import type { Gathering } from '../stage'
import { withinShot } from './cut-stage'

/**
 * The two anchors of the gathering frame: the multiples of `length` on either side of it, or its shot's ends where
 * those come first. An anchor's are both itself.
 */
export async function anchorsAround(
  gathering: Gathering<unknown, CameraFootage>,
  length: number,
  keepCutsFor: number,
): Promise<FrameSpan> {
  const { frame } = gathering
  const first = frame - (frame % length)
  const span =
    first === frame ? { first, last: frame } : await withinShot(gathering, { first, last: first + length }, keepCutsFor)
  return span.first === frame || span.last === frame ? { first: frame, last: frame } : span
}
