import { basename, extname } from 'node:path'
import { InputError } from '../../core/base/input-error'
import { frameFileName, parseFramePattern, placeholderIn } from '../media/frame-files'
import type { RenderJob } from './render-job'

/** Adds to the end of the name, unless it ends so already. In a sequence it goes before the number, which editors want last. */
export function withNameEnding(path: string, ending: string, isSequence: boolean): string {
  const name = basename(path)
  const number = isSequence ? placeholderIn(name) : undefined
  const cut = number ? name.slice(0, number.index).replace(/[._-]$/, '').length : name.length - extname(name).length
  const [stem, rest] = [name.slice(0, cut), name.slice(cut)]
  if (ending === '' || stem.toLowerCase().endsWith(ending.toLowerCase())) return path
  const start = stem === '' ? ending.replace(/^[_-]/, '') : stem + ending
  return `${path.slice(0, -name.length)}${start}${rest.startsWith('%') ? '_' : ''}${rest}`
}

/** A sequence keeps its numbers; anything else counts from 0. */
export function frameNames({ clip, range, output }: RenderJob): string[] {
  const count = range.last - range.first + 1
  const pattern = parseFramePattern(output)
  if (!pattern && count === 1) return [basename(output)]
  if (!pattern) {
    throw new InputError(
      `${output} is one picture, and there are ${count} frames. Name a sequence, such as ` +
        `${output.replace(/\.\w+$/, '-%04d$&')}, or choose one frame with --frames.`,
    )
  }
  const { kind, files } = clip.pictureInfo
  return Array.from({ length: count }, (_: unknown, index: number): string => {
    const frame = range.first + index
    return frameFileName(pattern, kind === 'sequence' ? files[frame].number : frame)
  })
}
