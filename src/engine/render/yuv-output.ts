import { open } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { CodedFrame } from '../../core/layout/layout-stage'
import { RAW_YUV } from '../../core/picture/yuv'
import { picturesOnlyNotices } from './losses'
import type { FrameSink, OutputFormat, OutputPlan, RenderJob } from './render-job'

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
    return {
      names: [name],
      notices,
      coding: RAW_YUV,
      async open(folder: string): Promise<FrameSink> {
        const file = await open(join(folder, name), 'w')
        return {
          write: (_: number, { data }: CodedFrame): Promise<void> => file.writeFile(data as Uint8Array),
          finish: (): Promise<void> => file.close(),
          close: (): Promise<void> => file.close(),
        }
      },
    }
  },
}
