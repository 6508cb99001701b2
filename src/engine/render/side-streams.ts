// Carries the source's sound, subtitles and chapters into a video, in step with its frames.
import { fileInput } from '../media/ffmpeg-tools'
import { frameSeconds, type SideStream } from '../media/track-info'
import { playsAtOwnRate } from './frame-feed'
import type { RenderJob } from './render-job'

export interface Container {
  readonly muxer: string
  readonly options: readonly string[]
  holdsSound(codec: string): boolean
  /** For sound that must be cut or that the container cannot hold. */
  readonly soundEncoder: string
  /** Undefined if the container cannot hold these subtitles. */
  subtitleEncoder(codec: string): string | undefined
}

export interface SideStreamPlan {
  /** Arguments for a second input, and for the output. */
  readonly input: string[]
  readonly output: string[]
  readonly notices: string[]
}

/** Codecs such as AAC start this little before the picture by design. */
const PRIMING_SECONDS = 0.05

export function planSideStreams(job: RenderJob, container: Container): SideStreamPlan {
  const { clip, range } = job
  const { video, track, frameCount } = clip.pictureInfo
  const plan: SideStreamPlan = { input: [], output: [], notices: [] }
  if (!video || video.sound.length + video.subtitles.length + video.chapterCount === 0) return plan
  if (!playsAtOwnRate(job)) {
    plan.notices.push(
      `At another rate the sound, subtitles and chapters of ${track.path} would drift, so they are left out.`,
    )
    return plan
  }
  const isWhole = range.first === 0 && range.last === frameCount - 1
  const start = video.timeline.ticks[range.first] * video.timeline.secondsPerTick
  const length =
    frameSeconds(clip.pictureInfo, range.last + 1, clip.rate) - frameSeconds(clip.pictureInfo, range.first, clip.rate)
  // The source's clock is kept, and moved so that the first frame rendered stands at 0.
  plan.input.push('-copyts', '-itsoffset', (-start).toFixed(6), ...fileInput(track.path))
  // Shifting every stream to suit the sound's priming would move the first frame off 0.
  plan.output.push('-avoid_negative_ts', 'disabled', '-max_muxing_queue_size', '65536')

  video.sound.forEach(({ index, codec, startSeconds }: SideStream, at: number): void => {
    plan.output.push('-map', `1:${index}`)
    if (isWhole && container.holdsSound(codec) && startSeconds > start - PRIMING_SECONDS) {
      plan.output.push(`-c:a:${at}`, 'copy')
      return
    }
    const cut = `atrim=start=0${isWhole ? '' : `:end=${length.toFixed(6)}`},aresample=async=1:first_pts=0`
    plan.output.push(`-filter:a:${at}`, cut, `-c:a:${at}`, container.soundEncoder)
    plan.notices.push(`Sound track ${at + 1} (${codec}) is encoded again, as ${container.soundEncoder}.`)
  })

  let kept = 0
  video.subtitles.forEach(({ index, codec }: SideStream, at: number): void => {
    const encoder = isWhole ? container.subtitleEncoder(codec) : undefined
    if (encoder) plan.output.push('-map', `1:${index}`, `-c:s:${kept++}`, encoder)
    else
      plan.notices.push(
        `Subtitle track ${at + 1} (${codec}) is left out: ${isWhole ? 'this format cannot hold it' : 'the clip is trimmed'}.`,
      )
  })

  plan.output.push('-map_chapters', isWhole ? '1' : '-1')
  if (!isWhole && video.chapterCount > 0) plan.notices.push('The chapters are left out: the clip is trimmed.')
  return plan
}
