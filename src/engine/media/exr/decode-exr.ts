import type { Track } from '../../../contract/project'
import { InputError } from '../../../core/base/input-error'
import { causeOf, runChild } from '../children'
import { isOldFfmpeg, toolPath } from '../ffmpeg-tools'
import { samplesIn, type Raster } from '../raster'
import { selectChannels, type Selection } from './channels'
import { decodeChunks, isPlainlyCoded } from './chunks'
import { damagedExr, readExrParts, type Channel } from './header'

/** The track's channel, or else its eye's colour. A channel is unknown outside the data window, and colour black. */
export async function decodeExr(
  bytes: Buffer,
  path: string,
  track: Pick<Track, 'eye' | 'channel' | 'negated'>,
): Promise<Raster> {
  const chosen = selectChannels(readExrParts(bytes, path), path, track)
  const raster = isPlainlyCoded(chosen.part)
    ? await decodeChunks(bytes, path, chosen, track.channel === undefined ? 0 : NaN)
    : await decodeWithFfmpeg(bytes, path, chosen)
  const { pixelAspect, rate } = chosen.part
  const samples = track.negated ? raster.samples.map((value: number): number => -value) : raster.samples
  return { ...raster, samples, pixelAspect, rate }
}

async function decodeWithFfmpeg(bytes: Buffer, path: string, chosen: Selection): Promise<Raster> {
  const { part, channels } = chosen
  const remedy = 'Export it with ZIP compression'
  if (part.channels.some(({ isSubsampled }: Channel): boolean => isSubsampled)) {
    throw new InputError(`${path} has subsampled channels, which are not read. Export it as RGB.`)
  }
  if (await isOldFfmpeg()) {
    throw new InputError(
      `${path} has ${part.compression} compression, which needs ffmpeg 5.1 or later. ${remedy}, or set STEREOLOOM_FFMPEG to one.`,
    )
  }
  const isGrey = channels.length === 1
  const name = isGrey ? asLuminance(channels[0]) : channels[0].name
  const layer = name.slice(0, Math.max(name.lastIndexOf('.'), 0))
  const input = ['-part', `${part.index}`, '-layer', layer, '-f', 'image2pipe', '-c:v', 'exr']
  // As decoded, because ffmpeg's conversions clamp floats to 0..1.
  const result = await runChild(
    toolPath('ffmpeg'),
    ['-v', 'error', ...input, '-frame_size', `${bytes.length}`, '-i', 'pipe:0', '-f', 'rawvideo', 'pipe:1'],
    isGrey ? withOnly(bytes, chosen, name) : bytes,
  )
  const { width, height } = part.display
  const count = width * height
  if (!result.succeeded || result.complaints !== '') {
    throw new InputError(
      `${path} has ${part.compression} compression that ffmpeg cannot read: ${causeOf(result)}. ${remedy}.`,
    )
  }
  // Green, blue, red and perhaps alpha.
  if (![4 * channels.length, 16].includes(result.output.length / count)) {
    throw damagedExr(path, `ffmpeg did not give its ${part.compression} pixels as floats`)
  }
  const planes = samplesIn(result.output, 'float32')
  if (isGrey) return { width, height, channels: 1, samples: planes }
  const samples = new Float32Array(3 * count)
  for (const [slot, plane] of [2, 0, 1].entries()) {
    for (let at = 0; at < count; at++) samples[3 * at + slot] = planes[plane * count + at]
  }
  return { width, height, channels: 3, samples }
}

/** ffmpeg reads one channel only if it is called Y. A name of the same length keeps the file's offsets true. */
function asLuminance({ name }: Channel): string {
  return '.Y'.padStart(Buffer.byteLength(name), 'y').slice(-Buffer.byteLength(name))
}

function withOnly(bytes: Buffer, { part, channels: [kept] }: Selection, name: string): Buffer {
  const copy = Buffer.from(bytes)
  for (const { name: old, nameAt } of part.channels) copy.fill('n', nameAt, nameAt + Buffer.byteLength(old))
  copy.write(name, kept.nameAt)
  return copy
}
