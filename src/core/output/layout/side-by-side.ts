import { oneFileLayout, type Layout } from './layout'
import { packed } from './pack'

export const sideBySide: Layout = oneFileLayout(
  { name: 'sbs', label: 'Side by side', nameEndings: { vr: '_LRF_Full_SBS', bino: '-lr' } },
  packed('left_right', 'full'),
)

export const halfSideBySide: Layout = oneFileLayout(
  { name: 'half-sbs', label: 'Side by side, half width', nameEndings: { vr: '_LR', bino: '-lrq' } },
  packed('left_right', 'half'),
)

export const crossEyed: Layout = oneFileLayout(
  { name: 'cross-eyed', label: 'Side by side, right eye first', nameEndings: { vr: '_RLF', bino: '-rl' } },
  packed('right_left', 'full'),
)
