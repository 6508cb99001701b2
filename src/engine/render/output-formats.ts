import { extname } from 'node:path'
import { InputError } from '../../core/base/input-error'
import type { OutputFormat } from './render-job'
import { exr } from './stills/exr'
import { pfm } from './stills/pfm'
import { jpeg, png, tiff } from './stills/plain-stills'
import { jps, mpo } from './stills/stereo-jpeg'
import { dnxhr } from './video/codecs/dnxhr'
import { ffv1 } from './video/codecs/ffv1'
import { h264 } from './video/codecs/h264'
import { hevc } from './video/codecs/hevc'
import { prores, prores4444 } from './video/codecs/prores'
import { vp9 } from './video/codecs/vp9'
import { matroska, mp4, quickTime, webm } from './video/containers'
import { videoFormats } from './video/video-output'
import { rawYuv } from './yuv-output'

/** The first of each extension is its default. */
export const outputFormats: readonly OutputFormat[] = [
  ...videoFormats(mp4, [h264, hevc, vp9]),
  ...videoFormats(matroska, [h264, hevc, vp9, ffv1]),
  ...videoFormats(quickTime, [prores, prores4444, dnxhr, h264, hevc]),
  ...videoFormats(webm, [vp9]),
  png,
  tiff,
  exr,
  pfm,
  jpeg,
  mpo,
  jps,
  rawYuv,
]

export function outputFormatOf(path: string, codec?: string): OutputFormat {
  const extension = extname(path).toLowerCase()
  const formats = outputFormats.filter(({ extensions }: OutputFormat): boolean => extensions.includes(extension))
  if (formats.length === 0) {
    throw new InputError(
      `${path} does not end in a format that can be written. Use one of: ${extensionsOf(outputFormats)}.`,
    )
  }
  const hasCodec = (format: OutputFormat): boolean => codec === undefined || format.codec === codec.toLowerCase()
  const found = formats.find(hasCodec)
  if (found) return found
  const others = outputFormats.filter(hasCodec)
  if (others.length > 0) throw new InputError(`${path} cannot hold ${codec}. End its name in: ${extensionsOf(others)}.`)
  const codecs = new Set(outputFormats.flatMap((format: OutputFormat): string | [] => format.codec ?? []))
  throw new InputError(`There is no codec named "${codec}". Choose one of: ${[...codecs].join(', ')}.`)
}

export function outputFormatNamed(name: string): OutputFormat {
  const found = outputFormats.find((format: OutputFormat): boolean => format.name === name)
  if (!found) throw new InputError(`There is no output format named "${name}".`)
  return found
}

function extensionsOf(formats: readonly OutputFormat[]): string {
  return [...new Set(formats.map(({ extensions }: OutputFormat): string => extensions[0]))].join(', ')
}
