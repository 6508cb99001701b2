import type { Track } from '../contract/project'
import { InputError } from '../core/base/input-error'
import {
  summarise,
  type FrameScores as Measured,
  type RegionScores as Region,
  type Scores as Pooled,
} from '../core/analysis/metrics/scores'
import { looseTrack } from '../engine/import/loose-track'
import { measureMethods } from '../engine/report/compare-methods'
import { scoreTracks } from '../engine/report/score-tracks'
import { checked, hooksOf, projectOfCall, scoreClipSchema, scoreTrackSchema, withAbortReason } from './options'
import { sessionOf } from './session'
import type { Clip, FrameScores, RegionScores, ScoreClipOptions, Scores, ScoreTrackOptions } from './types'

export function scoreClip(clip: Clip, options: ScoreClipOptions): Promise<Scores> {
  const session = sessionOf('score', clip)
  const { project, threads } = session
  const { truth, ...overrides } = checked('score', scoreClipSchema, options)
  return session.run(options.signal, async (signal: AbortSignal): Promise<Scores> => {
    const chosen = projectOfCall(project, overrides)
    const size = { width: clip.width, height: clip.height }
    const settings = { methods: [chosen.method], truth: truth ? looseTrack(truth, size) : undefined, threads }
    const [measured] = await measureMethods(chosen, settings, hooksOf(options, signal))
    return published(measured.frames)
  })
}

export function scoreTrack(view: string, options: ScoreTrackOptions): Promise<Scores> {
  const { truth, holes, frames, truthStart, size, signal } = checked('score', scoreTrackSchema, options)
  if (frames && frames.first > frames.last)
    throw new InputError(`The range ${frames.first}-${frames.last} ends before it begins.`)
  const track = (path: string): Track => looseTrack(path, size)
  const tracks = { view: track(view), truth: track(truth), holes: holes ? track(holes) : undefined, frames, truthStart }
  return withAbortReason(signal, async (): Promise<Scores> =>
    published(await scoreTracks(tracks, hooksOf(options, signal))),
  )
}

function published(frames: readonly Measured[]): Scores {
  const region = ({ pixels, psnr, ssim, flicker, truthFlicker, fValue }: Region): RegionScores => ({
    ...{ pixels, psnr, ssim },
    ...{ flicker, truthFlicker, fValue },
  })
  const regions = ({ whole, holes, fray, sparkle }: Pooled): Omit<FrameScores, 'index'> => ({
    whole: region(whole),
    holes: region(holes),
    fray: fray?.ratio ?? null,
    sparkle: sparkle?.ratio ?? null,
  })
  return {
    ...regions(summarise(frames)),
    frames: frames.map((scores: Measured): FrameScores => ({ index: scores.frame, ...regions(scores) })),
  }
}
