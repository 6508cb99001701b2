// Carries the source's sound, subtitles, chapters and timecode into a video, in step with its frames.
import { fileInput } from '../../media/ffmpeg-tools'
import { frameSeconds, type SideStream, type VideoDetails } from '../../media/track-info'
import type { RenderJob } from '../render-job'
import type { Container } from './containers'
import { playsAtOwnRate } from './frame-feed'
import { timecodeAfter } from './timecode'

export interface SideStreamPlan {
  /** Arguments for a second input, and for the output. */
  readonly input: string[]
  readonly output: string[]
  /** More for the output: the subtitles, and what drops those before the first frame. */
  readonly subtitles: string[]
  readonly lateStart: string[]
  /** These must be the last streams. */
  readonly attachments: string[]
  readonly notices: string[]
}

/** The rendered frames on the source's clock. */
interface Span {
  readonly start: number
  readonly seconds: string
  readonly isWhole: boolean
}

/** Codecs such as AAC start this little before the picture by design. */
const PRIMING_SECONDS = 0.05

export function planSideStreams(job: RenderJob, container: Container): SideStreamPlan {
  const { clip, range } = job
  const { video, track, frameCount } = clip.pictureInfo
  const plan: SideStreamPlan = { input: [], output: [], subtitles: [], lateStart: [], attachments: [], notices: [] }
  if (!video) return plan
  addTimecode(plan, job, video, container)
  if (video.sound.length + video.subtitles.length + video.chapterCount === 0) return plan
  if (!playsAtOwnRate(job)) {
    plan.notices.push(
      `At another rate the sound, subtitles and chapters of ${track.path} would drift, so they are left out.`,
    )
    return plan
  }
  const secondsAt = (frame: number): number => frameSeconds(clip.pictureInfo, frame, clip.rate)
  const span: Span = {
    start: video.timeline.ticks[range.first] * video.timeline.secondsPerTick,
    seconds: (secondsAt(range.last + 1) - secondsAt(range.first)).toFixed(6),
    isWhole: range.first === 0 && range.last === frameCount - 1,
  }
  // The source's clock is kept, and moved so that the first frame rendered stands at 0.
  plan.input.push('-copyts', '-itsoffset', (-span.start).toFixed(6), ...fileInput(track.path))
  // Shifting every stream to suit the sound's priming would move the first frame off 0.
  plan.output.push('-avoid_negative_ts', 'disabled', '-max_muxing_queue_size', '65536', '-map_chapters', '1')
  // These cut the subtitles and the chapters.
  if (!span.isWhole) plan.output.push('-t', span.seconds)
  if (range.first > 0) plan.lateStart.push('-ss', '0')
  addSound(plan, video, container, span)
  addSubtitles(plan, video, container, range.first > 0)
  return plan
}

function addSound(plan: SideStreamPlan, { sound }: VideoDetails, container: Container, span: Span): void {
  const { name, label, filter } = container.soundEncoder
  sound.forEach(({ index, codec, startSeconds }: SideStream, at: number): void => {
    if (codec === 'unknown') return void plan.notices.push(`Sound track ${at + 1} is left out: its codec is unknown.`)
    const stream = `a:${sound.slice(0, at).filter((other: SideStream): boolean => other.codec !== 'unknown').length}`
    plan.output.push('-map', `1:${index}`)
    if (span.isWhole && container.holdsSound(codec) && startSeconds > span.start - PRIMING_SECONDS) {
      plan.output.push(`-c:${stream}`, 'copy')
      return
    }
    const cut = [
      `atrim=start=0${span.isWhole ? '' : `:end=${span.seconds}`}`,
      'aresample=async=1:first_pts=0',
      filter ?? [],
    ]
    plan.output.push(`-filter:${stream}`, cut.flat().join(','), `-c:${stream}`, name)
    plan.notices.push(`Sound track ${at + 1} (${codec}) is encoded again, as ${label}.`)
  })
}

function addSubtitles(plan: SideStreamPlan, video: VideoDetails, container: Container, startsLate: boolean): void {
  let kept = 0
  video.subtitles.forEach(({ index, codec }: SideStream, at: number): void => {
    const encoder = container.subtitleEncoder(codec)
    const subject = `Subtitle track ${at + 1} (${codec})`
    if (!encoder) return void plan.notices.push(`${subject} is left out: ${container.label} cannot hold it.`)
    plan.subtitles.push('-map', `1:${index}`, `-c:s:${kept++}`, encoder)
    if (encoder !== 'copy' && ['ass', 'ssa'].includes(codec))
      plan.notices.push(`${subject} loses its styles and fonts.`)
  })
  if (kept > 0 && startsLate) plan.notices.push('A subtitle that begins before the first frame is left out.')
  if (kept > 0 && container.holdsAttachments) plan.attachments.push('-map', '1:t?', '-c:t', 'copy')
}

function addTimecode(plan: SideStreamPlan, job: RenderJob, { timecode }: VideoDetails, container: Container): void {
  if (!timecode) return
  const first = playsAtOwnRate(job) ? timecodeAfter(timecode, job.range.first, job.clip.rate) : undefined
  if (first && container.holdsTimecode) plan.output.push('-timecode', first)
  else plan.notices.push(`The timecode is left out${first ? `: ${container.label} has no track for it` : ''}.`)
}
