import { open } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { yuvLayoutStage } from '../../core/layout/layout-stage'
import { RAW_YUV } from '../../core/picture/yuv'
import { hdrCurveOf, picturesOnlyNotices } from './losses'
import type { FrameStream, OutputFormat, OutputPlan, RenderJob } from './render-job'

export const rawYuv: OutputFormat = {
  extension: '.yuv',
  label: 'Raw YUV 4:2:0',
  async plan({ clip: { pictureInfo }, size, settings }: RenderJob): Promise<OutputPlan> {
    const name = basename(settings.output)
    const notices = picturesOnlyNotices(pictureInfo, 'Raw YUV')
    if (pictureInfo.kind !== 'raw') {
      notices.push(`${name} has no header: it is ${size.width}x${size.height}, 8-bit 4:2:0, BT.601 at full range.`)
    }
    const curve = hdrCurveOf(pictureInfo)
    if (curve) notices.push(`Its values stay ${curve}, cut to 8 bits.`)
    const write = async (folder: string, frames: FrameStream): Promise<void> => {
      const file = await open(join(folder, name), 'w')
      try {
        for await (const { value } of frames(yuvLayoutStage, { format: RAW_YUV })) await file.writeFile(value)
      } finally {
        await file.close()
      }
    }
    return { names: [name], notices, write }
  },
}
