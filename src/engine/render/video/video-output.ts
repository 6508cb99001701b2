// A codec in a container, written by ffmpeg.
import { basename, join } from 'node:path'
import { InputError } from '../../../core/input-error'
import { layoutNote } from '../../../core/input/layout-note'
import type { CodedFrame } from '../../../core/layout/layout-stage'
import { causeOf, startChild, type Child } from '../../media/children'
import { encoderPixelFormats, everyFrameOnce, toolPath } from '../../media/ffmpeg-tools'
import type { FrameSink, OutputFormat, OutputPlan, RenderJob } from '../render-job'
import type { VideoCodec } from './codecs/codec'
import type { Container } from './containers'
import { frameFeed, type FrameFeed } from './frame-feed'
import { pixelCodingFor } from './pixel-coding'
import { planSideStreams } from './side-streams'

/** The first codec is the container's default, and goes by the extension alone. */
export function videoFormats(container: Container, codecs: readonly VideoCodec[]): OutputFormat[] {
  return codecs.map((codec: VideoCodec, at: number): OutputFormat => ({
    name: container.extension.slice(1) + (at === 0 ? '' : `-${codec.name}`),
    label: `${codec.label} in ${container.label}`,
    extensions: [container.extension],
    codec: codec.name,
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
  const encoding = [
    // The input is tagged too, or newer ffmpegs would convert it to what the output's tags say.
    ...['-v', 'error', ...feed.input, ...pixels.tags, '-i', 'pipe:0', ...side.input],
    ...['-map', '0:v', ...side.output, ...feed.output, ...timing],
    ...['-vf', `setsar=sar=${clip.pictureInfo.pixelAspect}:max=65535`, '-pix_fmt', pixels.stored, ...pixels.tags],
    ...['-c:v', codec.encoder, ...codec.options({ ...settings, muxer, packing, isFullChroma: pixels.isFullChroma })],
    ...(job.notedLayout ? ['-metadata', `comment=${layoutNote(job.notedLayout, job.size)}`] : []),
    ...[...(stereoTag?.options ?? []), ...container.options, '-f', muxer],
  ]
  return {
    names: [basename(output)],
    notices,
    coding: pixels.coding,
    async open(folder: string): Promise<FrameSink> {
      const path = join(folder, basename(output))
      const sink = encoderSink(startChild(toolPath('ffmpeg'), [...encoding, `file:${path}`]), feed, output)
      const finish = async (): Promise<void> => {
        await sink.finish()
        await stereoTag?.complete?.(path)
      }
      return { ...sink, finish }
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

function encoderSink(encoder: Child, feed: FrameFeed, output: string): FrameSink {
  const failure = async (): Promise<Error> =>
    new Error(`ffmpeg could not write ${output}: ${causeOf(await encoder.ended)}.`)
  encoder.output.resume()
  return {
    async write(frame: number, { data }: CodedFrame): Promise<void> {
      if (feed.header) encoder.input.write(feed.header(frame, data.byteLength))
      if (!(await send(encoder, new Uint8Array(data.buffer, data.byteOffset, data.byteLength)))) throw await failure()
    },
    async finish(): Promise<void> {
      encoder.input.end()
      const { succeeded, complaints } = await encoder.ended
      // Some versions exit with 0 after failing to finish the file.
      if (!succeeded || /No space left|Error writing trailer/.test(complaints)) throw await failure()
    },
    close: (): Promise<void> => encoder.stop(),
  }
}

/** Settles once the bytes have left the shared memory; false if the encoder has gone. */
function send(encoder: Child, bytes: Uint8Array): Promise<boolean> {
  return new Promise((resolve: (sent: boolean) => void): void => {
    encoder.input.write(bytes, (error?: Error | null): void => resolve(!error))
  })
}
