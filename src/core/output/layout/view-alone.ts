import type { Picture } from '../../base/picture/plane'
import { gatherView } from './eyes'
import { eyeSize, oneFileLayout, type Arrangement, type Layout } from './layout'

export function untouched(gather: Arrangement<Picture>['gather']): Arrangement<Picture> {
  return { colour: 'any', size: eyeSize, gather, arrange: (picture: Picture): Picture => picture }
}

export const viewAlone: Layout = oneFileLayout({ name: 'view', label: 'Synthesised view alone' }, untouched(gatherView))
