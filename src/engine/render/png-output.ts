import { writeFile } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import { basename, join } from 'node:path'
import { InputError } from '../../core/input-error'
import { layoutStage } from '../../core/layout/layout-stage'
import { isDeep, type Picture, type Size } from '../../core/picture/plane'
import { frameFileName, parseFramePattern } from '../media/frame-files'
import { loadSharp } from '../media/load-sharp'
import { hdrCurveOf, picturesOnlyNotices } from './losses'
import type { FrameStream, OutputFormat, OutputPlan, RenderJob } from './render-job'

export const png: OutputFormat = {
  extension: '.png',
  label: 'PNG frames',
  isSequence: true,
  async plan(job: RenderJob): Promise<OutputPlan> {
    const { pictureInfo } = job.clip
    const names = frameNames(job)
    const notices = picturesOnlyNotices(pictureInfo, 'PNG')
    const shown = squarePixelSize(job.size, pictureInfo.pixelAspect)
    if (pictureInfo.pixelAspect !== 1) {
      notices.push(`PNG has square pixels, so the picture is stretched to ${shown.width}x${shown.height}.`)
    }
    const curve = hdrCurveOf(pictureInfo)
    if (curve)
      notices.push(`The PNG keeps the source's ${curve} values without a tag; tell your editor that they are ${curve}.`)
    const write = async (folder: string, frames: FrameStream): Promise<void> => {
      const writing: Promise<void>[] = []
      try {
        for await (const { frame, value } of frames(layoutStage, {})) {
          const written = writePng(
            { ...value, data: value.data.slice() },
            shown,
            join(folder, names[frame - job.range.first]),
          )
          // Its failure is met below, when its turn comes.
          written.catch((): void => {})
          if (writing.push(written) >= Math.min(availableParallelism(), 4)) await writing.shift()
        }
        await Promise.all(writing)
      } finally {
        await Promise.allSettled(writing)
      }
    }
    return { names, notices, write }
  },
}

/** A sequence keeps its numbers; anything else counts from 0. */
function frameNames({ clip, range, settings: { output } }: RenderJob): string[] {
  const count = range.last - range.first + 1
  const pattern = parseFramePattern(output)
  if (!pattern && count === 1) return [basename(output)]
  if (!pattern) {
    throw new InputError(
      `${output} is one picture, and there are ${count} frames. Name a sequence, such as ` +
        `${output.replace(/\.png$/i, '-%04d$&')}, or choose one frame with --frames.`,
    )
  }
  const { kind, files } = clip.pictureInfo
  return Array.from({ length: count }, (_: unknown, index: number): string => {
    const frame = range.first + index
    return frameFileName(pattern, kind === 'sequence' ? files[frame].number : frame)
  })
}

/** It stretches and never shrinks. The length stays even, so that two eyes still part between pixels. */
function squarePixelSize({ width, height }: Size, pixelAspect: number): Size {
  if (pixelAspect > 1) return { width: 2 * Math.round((width * pixelAspect) / 2), height }
  return { width, height: pixelAspect < 1 ? 2 * Math.round(height / pixelAspect / 2) : height }
}

async function writePng(picture: Picture, shown: Size, path: string): Promise<void> {
  const { width, height, data } = picture
  const image = (await loadSharp())(data, {
    raw: { width, height, channels: 4 },
    limitInputPixels: false,
  }).removeAlpha()
  if (isDeep(picture)) image.pipelineColourspace('rgb16').toColourspace('rgb16')
  if (shown.width !== width || shown.height !== height) image.resize(shown.width, shown.height, { fit: 'fill' })
  await writeFile(path, await image.png({ compressionLevel: 2, adaptiveFiltering: true }).toBuffer())
}
