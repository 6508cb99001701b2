// H.264 in MP4 or Matroska.
import { basename, join } from 'node:path'
import { yuvLayoutStage } from '../../core/layout/layout-stage'
import type { YuvFormat } from '../../core/picture/yuv'
import { causeOf, startChild, type Child } from '../media/children'
import { encoderPixelFormats, everyFrameOnce, toolPath } from '../media/ffmpeg-tools'
import { yuvPixelFormat } from '../media/pixel-format'
import type { TrackInfo } from '../media/track-info'
import { frameFeed } from './frame-feed'
import { hdrCurveOf } from './losses'
import type { FrameStream, OutputFormat, OutputPlan, RenderJob } from './render-job'
import { planSideStreams, type Container } from './side-streams'

const TEXT_SUBTITLES = ['subrip', 'ass', 'ssa', 'webvtt', 'mov_text', 'text']

export const mp4: OutputFormat = videoFormat('.mp4', {
  muxer: 'mp4',
  options: ['-movflags', '+faststart'],
  holdsSound: (codec: string): boolean => ['aac', 'mp3', 'ac3', 'eac3', 'alac'].includes(codec),
  soundEncoder: 'aac',
  subtitleEncoder: (codec: string): string | undefined => (TEXT_SUBTITLES.includes(codec) ? 'mov_text' : undefined),
})

export const matroska: OutputFormat = videoFormat('.mkv', {
  muxer: 'matroska',
  options: [],
  holdsSound: (codec: string): boolean =>
    /^(aac|mp[23]|e?ac3|alac|flac|opus|vorbis|dts|truehd|pcm_[sf]\d+le)$/.test(codec),
  soundEncoder: 'flac',
  subtitleEncoder(codec: string): string | undefined {
    if (codec === 'mov_text') return 'srt'
    return TEXT_SUBTITLES.includes(codec) || /^(dvd|dvb|hdmv_pgs)_subtitle$/.test(codec) ? 'copy' : undefined
  },
})

function videoFormat(extension: string, container: Container): OutputFormat {
  return {
    extension,
    label: `H.264 in ${extension.slice(1).toUpperCase()}`,
    takesCrf: true,
    plan: (job: RenderJob): Promise<OutputPlan> => planVideo(job, container),
  }
}

async function planVideo(job: RenderJob, container: Container): Promise<OutputPlan> {
  const { clip, settings } = job
  const name = basename(settings.output)
  const side = planSideStreams(job, container)
  const notices = [...side.notices]
  const [format, timing] = await Promise.all([chooseFormat(job, notices), everyFrameOnce()])
  const feed = await frameFeed(job, format)
  const write = async (folder: string, frames: FrameStream): Promise<void> => {
    const encoder = startChild(toolPath('ffmpeg'), [
      ...['-v', 'error', ...feed.input, '-i', 'pipe:0', ...side.input],
      ...['-map', '0:v', ...side.output, ...feed.output, ...timing],
      ...['-vf', `setsar=sar=${clip.pictureInfo.pixelAspect}:max=65535`, ...colourTags(clip.pictureInfo, format)],
      ...['-c:v', 'libx264', '-crf', `${settings.crf}`, '-preset', settings.preset],
      ...[...container.options, '-f', container.muxer, `file:${join(folder, name)}`],
    ])
    encoder.output.resume()
    try {
      for await (const { frame, value } of frames(yuvLayoutStage, { format })) {
        if (feed.header) encoder.input.write(feed.header(frame, value.length))
        if (!(await send(encoder, value))) break
      }
      encoder.input.end()
      const ending = await encoder.ended
      // Some versions exit with 0 after failing to finish the file.
      if (!ending.succeeded || /No space left|Error writing trailer/.test(ending.complaints)) {
        throw new Error(`ffmpeg could not write ${settings.output}: ${causeOf(ending)}.`)
      }
    } finally {
      await encoder.stop()
    }
  }
  return { names: [name], notices, write }
}

/** Settles once the bytes have left the shared memory; false if the encoder has gone. */
function send(encoder: Child, bytes: Uint8Array): Promise<boolean> {
  return new Promise((resolve: (sent: boolean) => void): void => {
    encoder.input.write(bytes, (error?: Error | null): void => resolve(!error))
  })
}

/** A YUV source keeps its matrix and range, so that its own eye passes through unchanged. */
async function chooseFormat({ clip: { pictureInfo }, size }: RenderJob, notices: string[]): Promise<YuvFormat> {
  const offered = await encoderPixelFormats('libx264')
  if (offered.length === 0) {
    throw new Error(
      `${toolPath('ffmpeg')} has no libx264 encoder. Set STEREOLOOM_FFMPEG to one that has, or write PNG.`,
    )
  }
  const { video, sampleType } = pictureInfo
  const { matrix, fullRange } = video?.model === 'yuv' ? video : ({ matrix: 'bt709', fullRange: false } as const)
  const isEven = size.width % 2 === 0 && size.height % 2 === 0
  if (!isEven) {
    notices.push(
      `${size.width}x${size.height} is an odd size, which H.264 holds only as 4:4:4. Some players cannot show that.`,
    )
  }
  const deep: YuvFormat = { subsampling: isEven ? '420' : '444', bits: 10, matrix, fullRange }
  if (sampleType === 'uint8') return { ...deep, bits: 8 }
  if (offered.includes(yuvPixelFormat(deep))) {
    notices.push('The source has more than 8 bits, so the video has 10. Browsers and some players cannot show that.')
    return deep
  }
  const curve = hdrCurveOf(pictureInfo)
  notices.push(`This ffmpeg writes H.264 with 8 bits only, so the source's ${curve ?? 'further'} levels are rounded.`)
  return { ...deep, bits: 8 }
}

function colourTags({ video }: TrackInfo, { matrix, fullRange }: YuvFormat): string[] {
  const primaries =
    video?.primaries ?? { bt2020nc: 'bt2020', smpte170m: 'smpte170m', bt470bg: 'bt470bg' }[matrix as string]
  // ffprobe prints two of the curves by names that ffmpeg does not take.
  const transfer = { bt470m: 'gamma22', bt470bg: 'gamma28' }[video?.transfer ?? ''] ?? video?.transfer
  return [
    ...['-colorspace', matrix, '-color_range', fullRange ? 'pc' : 'tv'],
    ...['-color_primaries', primaries ?? 'bt709', '-color_trc', transfer ?? 'bt709'],
  ]
}
