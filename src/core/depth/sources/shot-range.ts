// One scale for a whole shot of depth that has no unit, so that it neither pumps nor loses an approach.
import type { DepthRange } from '../../base/geometry/nearness'
import type { CameraFootage } from '../../graph/footage'
import { framesOf } from '../../graph/shots/cut-stage'
import { withinLongShot } from '../../graph/shots/distant-cuts'
import type { Gathering } from '../../graph/stage'

/**
 * Anchors stand every `span` frames and at the shot's ends. Each takes the extremes of a few frames within `span` of it,
 * and the frames between blend their two anchors. So a shot no longer than `span` has a single range.
 */
export async function shotRange(
  gathering: Gathering<unknown, CameraFootage>,
  span: number,
  rangeAt: (frame: number, keepUntil: number) => Promise<DepthRange>,
): Promise<DepthRange> {
  const { frame } = gathering
  const before = frame - (frame % span)
  // One frame more shows whether the shot ends where the reach does.
  const shot = await withinLongShot(gathering, { first: before - span - 1, last: before + 2 * span + 1 }, 2 * span + 1)
  const isSampled = (at: number): boolean => at % Math.ceil(span / 2) === 0 || at === shot.first || at === shot.last
  const anchorRange = async (anchor: number): Promise<DepthRange> => {
    const reached = { first: Math.max(shot.first, anchor - span), last: Math.min(shot.last, anchor + span) }
    const frames = framesOf(reached).filter(isSampled)
    const ranges = await Promise.all(frames.map((at: number): Promise<DepthRange> => rangeAt(at, at + 2 * span)))
    const ends = (end: keyof DepthRange): number[] => ranges.map((range: DepthRange): number => range[end])
    return { far: Math.min(...ends('far')), near: Math.max(...ends('near')) }
  }
  const [first, last] = [Math.max(before, shot.first), Math.min(before + span, shot.last)]
  const [earlier, later] = await Promise.all([anchorRange(first), anchorRange(last)])
  const share = (frame - first) / (last - first || 1)
  return {
    far: earlier.far + share * (later.far - earlier.far),
    near: earlier.near + share * (later.near - earlier.near),
  }
}
