import { createReadStream } from 'node:fs'
import { open, writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { FrameRange } from '../../contract/project'
import type { CodedFrame } from '../../core/output/layout/layout-stage'
import { RAW_YUV } from '../../core/base/picture/yuv'
import { picturesOnlyNotices } from './losses'
import type { FrameSink, OutputFormat, OutputPlan, Piecework, RenderJob, StoredFrames } from './render-job'

export const rawYuv: OutputFormat = {
  name: 'yuv',
  label: 'Raw YUV 4:2:0',
  extensions: ['.yuv'],
  bitDepths: [8],
  async plan({ clip: { pictureInfo }, size, output, arrangement }: RenderJob): Promise<OutputPlan> {
    const name = basename(output)
    const notices = picturesOnlyNotices(pictureInfo, 'Raw YUV')
    if (pictureInfo.kind !== 'raw') {
      notices.push(`${name} has no header: it is ${size.width}x${size.height}, 8-bit 4:2:0, BT.601 at full range.`)
    }
    if (arrangement.isInterleaved) notices.push('In 4:2:0 the interleaved eyes share their colour.')
    const bytesAFrame = size.width * size.height + 2 * Math.ceil(size.width / 2) * Math.ceil(size.height / 2)
    return {
      names: [name],
      notices,
      coding: RAW_YUV,
      bytesAFrame,
      isSizeExact: true,
      pieces: rawPieces(name, bytesAFrame),
      open: (folder: string): Promise<FrameSink> => rawSink(join(folder, name)),
    }
  },
}

async function rawSink(path: string): Promise<FrameSink> {
  const file = await open(path, 'w')
  return {
    write: (_: number, { data }: CodedFrame): Promise<void> => file.writeFile(data as Uint8Array),
    finish: (): Promise<void> => file.close(),
    close: (): Promise<void> => file.close(),
  }
}

function rawPieces(name: string, bytesAFrame: number): Piecework {
  return {
    joinCopies: true,
    open: (folder: string): Promise<FrameSink> => rawSink(join(folder, name)),
    namesOf: (): string[] => [name],
    async join(pieces: readonly StoredFrames[], folder: string, signal?: AbortSignal): Promise<void> {
      for (const piece of pieces)
        await writeFile(join(folder, name), createReadStream(join(piece.folder, name)), { flag: 'a', signal })
    },
    async split(
      from: string,
      all: readonly FrameRange[],
      wanted: readonly StoredFrames[],
      signal?: AbortSignal,
    ): Promise<void> {
      const offsetOf = (frame: number): number => (frame - all[0].first) * bytesAFrame
      for (const { range, folder } of wanted) {
        const bytes = { start: offsetOf(range.first), end: offsetOf(range.last + 1) - 1 }
        await writeFile(join(folder, name), createReadStream(join(from, name), bytes), { signal })
      }
    },
  }
}
