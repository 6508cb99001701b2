// Telea 2004, the filler in MPEG's VSRS.
import { z } from 'zod'
import { marchIntoHoles, paintMarch } from '../../vision/completion/fast-marching'
import { PixelState, type FilledView } from '../../base/picture/view'
import { inventedConfidence, setOrigin } from '../canvas'
import { extendBackground } from './extend'
import type { Filler } from './filler'
import { defineFrameFiller } from './frame-filler'

const options = z.object({
  radius: z.number().int().min(1).max(20).default(5).meta({
    title: 'Radius',
    description: 'How far round a pixel its colour is averaged from.',
    unit: 'px',
  }),
})

type TeleaOptions = z.infer<typeof options>

export const telea: Filler<TeleaOptions> = defineFrameFiller({
  name: 'telea',
  label: 'Telea',
  summary: "Telea 2004, as in VSRS: colour spread inward from all round each hole, the foreground's too.",
  options,
  fill(canvas: FilledView, { radius }: TeleaOptions): void {
    const march = marchIntoHoles(canvas.state, radius)
    paintMarch(march, canvas.picture, { disparity: canvas.disparity, asOpenCv: true })
    for (const index of march.order) {
      canvas.state.data[index] = PixelState.Invented
      setOrigin(canvas, index, -1, -1, 0, inventedConfidence(march.times.data[index]))
    }
    // A view that is all hole has no contour to march from.
    extendBackground(canvas)
  },
})
