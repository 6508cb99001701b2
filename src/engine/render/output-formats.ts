import { extname } from 'node:path'
import { InputError } from '../../core/input-error'
import { png } from './png-output'
import type { OutputFormat } from './render-job'
import { matroska, mp4 } from './video-output'
import { rawYuv } from './yuv-output'

export const outputFormats: readonly OutputFormat[] = [mp4, matroska, png, rawYuv]

export function outputFormatOf(path: string): OutputFormat {
  const extension = extname(path).toLowerCase()
  const found = outputFormats.find((format: OutputFormat): boolean => format.extension === extension)
  if (found) return found
  const extensions = outputFormats.map((format: OutputFormat): string => format.extension).join(', ')
  throw new InputError(`${path} does not end in a format that can be written. Use one of: ${extensions}.`)
}
