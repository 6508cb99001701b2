import { oneFileLayout, type Layout } from './layout'
import { packed } from './pack'

export const topBottom: Layout = oneFileLayout(
  { name: 'tb', label: 'Top and bottom', nameEndings: { vr: '_TBF_fulltb', bino: '-ab' } },
  packed('top_bottom', 'full'),
)

export const halfTopBottom: Layout = oneFileLayout(
  { name: 'half-tb', label: 'Top and bottom, half height', nameEndings: { vr: '_TB', bino: '-abq' } },
  packed('top_bottom', 'half'),
)
