import type { Filler } from '../filler'
import { defineFrameFiller } from '../frame-filler'
import { fillWithExemplars } from './exemplar-fill'
import { exemplarOptions, type ExemplarOptions } from './options'

export const criminisi: Filler<ExemplarOptions> = defineFrameFiller({
  name: 'criminisi',
  label: 'Criminisi',
  summary: 'Criminisi, Pérez and Toyama 2004: patches from the same frame, edges first, blind to depth.',
  options: exemplarOptions,
  fill: fillWithExemplars,
})
