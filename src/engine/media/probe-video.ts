import { InputError } from '../../core/base/input-error'
import { YUV_MATRICES, type YuvMatrix } from '../../core/base/picture/yuv'
import { listPackets, runFfprobe, type ProbedStream } from './ffprobe'
import { hasUnnamedViews } from './mv-hevc'
import { describePixelFormat } from './pixel-format'
import { buildTimeline, parseRatio } from './timeline'
import { requireSaneSize, type SideStream, type TrackInfo, type VideoDetails } from './track-info'

type VideoFacts = Omit<TrackInfo, 'track' | 'kind' | 'files' | 'fingerprint' | 'firstNumber' | 'assumptions'>
type Colour = Pick<VideoDetails, 'model' | 'bits' | 'matrix' | 'fullRange' | 'primaries' | 'transfer'>

/** ffmpeg draws text files as if they were videos of a terminal. */
const TEXT_CONTAINERS = ['tty', 'bin', 'xbin', 'adf', 'idf']
/** These only name other files, which could then be neither watched for changes nor kept from being replaced. */
const PLAYLISTS = /\b(hls|concat|dash|imf|avisynth|vapoursynth)\b/

export async function probeVideo(path: string, assumptions: string[]): Promise<VideoFacts> {
  const { streams, format, chapters = [] } = await runFfprobe(path)
  if (PLAYLISTS.test(format.format_name)) {
    throw new InputError(`${path} is a playlist or a script, not a video. Join its parts into one file first.`)
  }
  const stream = streams.find(
    (one: ProbedStream): boolean => one.codec_type === 'video' && !one.disposition?.attached_pic,
  )
  if (!stream || TEXT_CONTAINERS.includes(format.format_name)) {
    throw new InputError(`${path} is not a video or a picture: it has no picture track.`)
  }
  requireSaneSize(path, { width: stream.width ?? 0, height: stream.height ?? 0 })
  const list = await listPackets(path, stream.index)
  const { timeline, rate } = buildTimeline(stream, list)
  const readable = timeline.ticks.length
  if (!stream.width || !stream.height || !stream.pix_fmt || readable === 0) {
    throw new InputError(`${path} has no frame that can be decoded: it is damaged, or cut short at frame 0.`)
  }
  const perSecond = rate.numerator / rate.denominator
  const promised = Number(stream.nb_frames) || Math.round(Number(format.duration) * perSecond) || 0
  const frameCount = list.endsEarly ? Math.max(promised, readable + 1) : readable
  if (list.endsEarly) assumptions.push(`${path} is cut short at frame ${readable} of ${frameCount}.`)
  if (timeline.variable) {
    assumptions.push(
      `${path} has a variable frame rate, ${perSecond.toFixed(2)} on average; each frame keeps its time.`,
    )
  }
  if (/^(tt|bb|tb|bt)$/.test(stream.field_order ?? '')) {
    assumptions.push(`Warning: ${path} is interlaced, and its two fields are taken as one frame. Deinterlace it first.`)
  }
  const sound = sideStreams(streams, 'audio')
  const colour = colourOf(path, stream, stream.pix_fmt, assumptions)
  return {
    ...uprightShape(path, stream, [stream.width, stream.height], assumptions),
    frameCount,
    rate,
    sampleType: colour.bits > 8 ? 'uint16' : 'uint8',
    isGrey: colour.model === 'grey',
    hasSound: sound.length > 0,
    video: {
      ...colour,
      container: format.format_name,
      codec: stream.codec_name ?? 'unknown',
      streamIndex: stream.index,
      pixelFormat: stream.pix_fmt,
      timeline,
      sound,
      subtitles: sideStreams(streams, 'subtitle'),
      chapterCount: chapters.length,
      timecode: stream.tags?.timecode,
      hasUnnamedViews: hasUnnamedViews(stream),
    },
  }
}

function uprightShape(
  path: string,
  stream: ProbedStream,
  [width, height]: [number, number],
  assumptions: string[],
): Pick<TrackInfo, 'width' | 'height' | 'pixelAspect'> {
  const tag = stream.side_data_list?.find((data: { rotation?: number }): boolean => data.rotation !== undefined)
  const clockwise = (720 - Math.round(tag?.rotation ?? 0)) % 360
  if (clockwise !== 0) assumptions.push(`${path} is turned ${clockwise}° clockwise, as its tag asks.`)
  const { numerator = 1, denominator = 1 } = parseRatio(stream.sample_aspect_ratio) ?? {}
  if (numerator !== denominator) assumptions.push(`${path} has non-square pixels (${numerator}:${denominator}).`)
  return clockwise % 180 === 90
    ? { width: height, height: width, pixelAspect: denominator / numerator }
    : { width, height, pixelAspect: numerator / denominator }
}

function colourOf(path: string, stream: ProbedStream, pixelFormat: string, assumptions: string[]): Colour {
  const { model, bits } = describePixelFormat(pixelFormat)
  const { width = 0, height = 0, color_space: tagged = '', color_range: range } = stream
  const isJpeg = pixelFormat.startsWith('yuvj')
  const fullRange = model !== 'yuv' || isJpeg || range === 'pc'
  let matrix = tagged as YuvMatrix
  if (!Object.hasOwn(YUV_MATRICES, tagged)) {
    // The rule that players follow.
    const isHd = width >= 1280 || height > 576
    matrix = isHd ? 'bt709' : 'smpte170m'
    const guess = `${isHd ? 'BT.709' : 'BT.601'}, ${fullRange ? 'full' : 'limited'} range`
    if (model === 'yuv') assumptions.push(`${path} names no known colour matrix; by its size it is taken as ${guess}.`)
  }
  const named = (tag?: string): string | undefined => (tag === 'unknown' || tag === 'reserved' ? undefined : tag)
  const [primaries, transfer] = [named(stream.color_primaries), named(stream.color_transfer)]
  return { model, bits: Math.min(bits, 16), matrix, fullRange, primaries, transfer }
}

function sideStreams(streams: readonly ProbedStream[], type: string): SideStream[] {
  return streams
    .filter((stream: ProbedStream): boolean => stream.codec_type === type)
    .map(({ index, codec_name: codec = 'unknown', start_time: start }: ProbedStream): SideStream => {
      return { index, codec, startSeconds: Number(start) || 0 }
    })
}
