// Scores a view that any program made.
import type { FrameRange, Track } from '../../contract/project'
import { scoreFrame } from '../../core/analysis/metrics/score-frame'
import type { FrameScores } from '../../core/analysis/metrics/scores'
import { InputError } from '../../core/base/input-error'
import { createPlane, type BytePlane, type Picture, type StoredDepth } from '../../core/base/picture/plane'
import { PixelState } from '../../core/base/picture/view'
import { Cancelled } from '../../core/base/runtime/cancellation'
import { free, scoped } from '../../core/base/runtime/heap'
import { isCutBetween } from '../../core/graph/shots/cut-stage'
import { thumbnailOf } from '../../core/graph/shots/shot-change'
import { openDepthReader, openPictureReader } from '../media/open-reader'
import { probeTrack } from '../media/probe-track'
import { requireFrame, type TrackInfo } from '../media/track-info'
import type { RenderHooks } from '../render/render-project'
import { requireSameSize } from './same-size'

export interface ScoredTracks {
  readonly view: Track
  readonly truth: Track
  /** White marks the holes. A still serves every frame. */
  readonly holes?: Track
  /** Of the view. */
  readonly frames?: FrameRange
  /** The truth's frame that matches the view's first. */
  readonly truthStart?: number
}

interface Pictures {
  view?: Picture
  truth?: Picture
  mask?: StoredDepth
}

export async function scoreTracks(
  tracks: ScoredTracks,
  { signal, onProgress, onNotice }: RenderHooks = {},
): Promise<FrameScores[]> {
  const [view, truth] = [await probeTrack(tracks.view), await probeTrack(tracks.truth)]
  const mask = tracks.holes && (await probeTrack(tracks.holes))
  const { first, last } = checkedRange(tracks, view, truth, mask)
  for (const notice of new Set([...view.assumptions, ...truth.assumptions])) onNotice?.(notice)
  const [views, truths, masks] = [openPictureReader(view), openPictureReader(truth), mask && openDepthReader(mask)]
  const scores: FrameScores[] = []
  const start = performance.now()
  let [before, now]: Pictures[] = [{}, {}]
  try {
    for (let frame = first; frame <= last; frame++) {
      now.view = await views.read(frame, signal)
      now.truth = await truths.read(frame + (tracks.truthStart ?? 0), signal)
      now.mask = await masks?.read(mask?.kind === 'still' ? 0 : frame, signal)
      scores.push(scoped((): FrameScores => scorePair(frame, before, now, mask?.kind === 'video')))
      free(before)
      ;[before, now] = [now, {}]
      onProgress?.({ done: scores.length, total: last - first + 1, seconds: (performance.now() - start) / 1000 })
    }
    return scores
  } catch (error) {
    throw signal?.aborted ? new Cancelled() : error
  } finally {
    free([before, now])
    await Promise.all([views.close(), truths.close(), masks?.close()])
  }
}

function checkedRange(
  { frames, truthStart }: ScoredTracks,
  view: TrackInfo,
  truth: TrackInfo,
  mask?: TrackInfo,
): FrameRange {
  requireSameSize(truth, view)
  if (mask) requireSameSize(mask, view)
  if (!frames && truthStart === undefined && view.frameCount !== truth.frameCount) {
    throw new InputError(
      `${view.track.path} has frames 0-${view.frameCount - 1} and ${truth.track.path} has 0-${truth.frameCount - 1}. ` +
        'Choose frames that both have with --frames, or say where the view begins with --truth-start.',
    )
  }
  const range = frames ?? { first: 0, last: view.frameCount - 1 }
  requireFrame(view, range.last)
  requireFrame(truth, range.last + (truthStart ?? 0))
  if (mask && mask.kind !== 'still') requireFrame(mask, range.last)
  return range
}

function scorePair(frame: number, before: Pictures, now: Pictures, isMaskVideo: boolean): FrameScores {
  const inOneShot = before.truth && !isCutBetween(thumbnailOf(before.truth), thumbnailOf(now.truth!))
  return scoreFrame(frame, {
    view: now.view!,
    truth: now.truth,
    holes: now.mask && holesOf(now.mask, isMaskVideo),
    ...(inOneShot && { viewBefore: before.view, truthBefore: before.truth }),
  })
}

/** Brighter than mid-grey. Scripts also save masks as 0 and 1, but in a video a 1 is noise. */
function holesOf(mask: StoredDepth, isVideo: boolean): BytePlane {
  const { data } = mask
  const isUnit = data instanceof Float32Array || (!isVideo && data.every((value: number): boolean => value <= 1))
  const middle = (isUnit ? 1 : 256 ** data.BYTES_PER_ELEMENT - 1) / 2
  const holes = createPlane(Uint8Array, mask)
  for (let at = 0; at < holes.data.length; at++)
    holes.data[at] = data[at] > middle ? PixelState.Hole : PixelState.Warped
  return holes
}
