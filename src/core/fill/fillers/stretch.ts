import { z } from 'zod'
import type { FilledView } from '../../base/picture/view'
import { extendBackground } from './extend'
import type { Filler } from './filler'
import { defineFrameFiller } from './frame-filler'

export const stretch: Filler = defineFrameFiller({
  name: 'stretch',
  label: 'Stretch',
  summary: 'What most converters do: the background beside each hole, drawn out across it.',
  options: z.object({}),
  fill: (canvas: FilledView): void => void extendBackground(canvas, undefined, 1),
})
