import type { Handler } from '../handler'
import { clipInfo, viewSettings } from './clip-info'
import { exportNotices } from './export-notices'
import { picture } from './picture'
import { probe } from './probe'
import { cuts, sound, thumbnail } from './timeline'

export const handlers: readonly Handler[] = [
  clipInfo,
  viewSettings,
  picture,
  probe,
  thumbnail,
  cuts,
  sound,
  exportNotices,
]
