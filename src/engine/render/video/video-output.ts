// A codec in a container, written by ffmpeg.
import { basename, join } from 'node:path'
import { InputError } from '../../../core/base/input-error'
import { layoutNote } from '../../../core/depth/input/layout-note'
import { startChild } from '../../media/children'
import { encoderPixelFormats, everyFrameOnce, toolPath } from '../../media/ffmpeg-tools'
import { DEFAULT_CRF, type FrameSink, type OutputFormat, type OutputPlan, type RenderJob } from '../render-job'
import type { VideoCodec } from './codecs/codec'
import type { Container } from './containers'
import { encoderSink } from './encoder-sink'
import { frameFeed, type FrameFeed } from './frame-feed'
import { pixelCodingFor } from './pixel-coding'
import { planSideStreams } from './side-streams'
import { videoPieces } from './video-pieces'

/** The first codec is the container's default, and goes by the extension alone. */
export function videoFormats(container: Container, codecs: readonly VideoCodec[]): OutputFormat[] {
  return codecs.map((codec: VideoCodec, at: number): OutputFormat => ({
    name: container.extension.slice(1) + (at === 0 ? '' : `-${codec.name}`),
    label: `${codec.label} in ${container.label}`,
    extensions: [container.extension],
    codec: codec.name,
    encoders: { picture: codec.encoder, sound: container.soundEncoder.name },
    bitDepths: codec.bitDepths,
    takesCrf: codec.takesCrf,
    takesStereoTags: codec.tagsStereo || container.stereoTag !== undefined,
    plan: (job: RenderJob): Promise<OutputPlan> => planVideo(job, container, codec),
  }))
}

async function planVideo(job: RenderJob, container: Container, codec: VideoCodec): Promise<OutputPlan> {
  const { clip, settings, output, arrangement } = job
  const pixels = pixelCodingFor(job, codec)
  const [timing, feed] = await Promise.all([
    everyFrameOnce(),
    frameFeed(job, pixels),
    requireEncoder(job, codec, pixels.stored),
  ])
  const side = planSideStreams(job, container)
  const packing = settings.stereoTags ? arrangement.packing : undefined
  const stereoTag = packing && container.stereoTag?.(packing)
  const notices = [...pixels.notices, ...side.notices]
  if (codec.name === 'h264' && job.bits > 8 && settings.bitDepth === undefined) {
    notices.push(
      'The video has 10 bits, which browsers and some players cannot show in H.264. Change it with --bit-depth.',
    )
  }
  const { muxer } = container
  const clock = feed.nominalRate ? container.fixedClock : undefined
  const filters = [`setsar=sar=${clip.pictureInfo.pixelAspect}:max=65535`, ...(codec.needsAlignedRows ? ['copy'] : [])]
  const encode = (path: string, fed: FrameFeed, isPiece: boolean): FrameSink => {
    const choice = {
      ...settings,
      size: job.size,
      muxer,
      // ffmpeg 8.1 and 9.0 cannot decode a video that has both the container's tag and the stream's.
      packing: stereoTag ? undefined : packing,
      isPiece,
      isFullChroma: pixels.isFullChroma,
      nominalRate: fed.nominalRate,
    }
    const sideStreams = [...side.output, ...side.subtitles, ...side.lateStart, ...side.attachments]
    // Any build can then join uneven frames that others made: they are stored in order, and on one clock.
    const joinable = isPiece && fed.nominalRate ? ['-bf', '0', ...(clock ? [`-${clock.option}`, clock.value] : [])] : []
    const args = [
      // The input is tagged too, or newer ffmpegs would convert it to what the output's tags say.
      ...['-v', 'error', ...fed.input, ...pixels.tags, '-i', 'pipe:0', ...(isPiece ? [] : side.input)],
      ...['-map', '0:v', ...(isPiece ? [] : [...sideStreams, ...tags]), ...fed.output, ...joinable, ...timing],
      ...['-vf', filters.join(','), '-pix_fmt', pixels.stored, ...pixels.tags],
      ...['-c:v', codec.encoder, ...codec.options(choice), ...container.options, '-f', muxer, `file:${path}`],
    ]
    return encoderSink(startChild(toolPath('ffmpeg'), args), fed, output)
  }
  const tags = [
    ...(job.notedLayout ? ['-metadata', `comment=${layoutNote(job.notedLayout, job.size)}`] : []),
    ...(stereoTag?.options ?? []),
  ]
  const complete = async (path: string): Promise<void> => stereoTag?.complete?.(path)
  const encodePiece = async (path: string, first: number): Promise<FrameSink> =>
    encode(path, await frameFeed({ ...job, range: { ...job.range, first } }, pixels), true)
  // Six steps of CRF halve the size.
  const quality = codec.takesCrf ? 2 ** ((DEFAULT_CRF - settings.crf) / 6) : 1
  return {
    names: [basename(output)],
    notices,
    coding: pixels.coding,
    bytesAFrame: (job.size.width * job.size.height * codec.bitsAPixel * quality) / 8,
    pieces: videoPieces({ job, container, clock, side, tags: [...tags, ...pixels.tags], encodePiece, complete }),
    async open(folder: string): Promise<FrameSink> {
      const path = join(folder, basename(output))
      const sink = encode(path, feed, false)
      return { ...sink, finish: (): Promise<void> => sink.finish().then((): Promise<void> => complete(path)) }
    },
  }
}

async function requireEncoder(
  { output, size, bits }: RenderJob,
  codec: VideoCodec,
  pixelFormat: string,
): Promise<void> {
  const { label, encoder, smallest = { width: 1, height: 1 } } = codec
  if (size.width < smallest.width || size.height < smallest.height) {
    throw new InputError(
      `${output} would be ${size.width}x${size.height}, and ${label} needs at least ${smallest.width}x${smallest.height}. Choose another codec.`,
    )
  }
  if (!(await encoderPixelFormats(encoder)).includes(pixelFormat)) {
    throw new Error(
      `${toolPath('ffmpeg')} cannot write ${label} at ${bits} bits: it has no ${encoder} encoder for ${pixelFormat}. ` +
        'Set STEREOLOOM_FFMPEG to one that has, or choose another codec or bit depth.',
    )
  }
}
