import type { Handler } from '../handler'
import { activity } from './activity'
import { holds } from './basis'
import { budgetHandlers } from './budget'
import { clipInfo, viewSettings } from './clip-info'
import { cloud } from './cloud'
import { exportNotices } from './export-notices'
import { picture } from './picture'
import { probe } from './probe'
import { report, score } from './scores'
import { followedStrokes } from './scribbles'
import { cuts, sound, thumbnail } from './timeline'

export const handlers: readonly Handler[] = [
  ...budgetHandlers,
  activity,
  score,
  report,
  cloud,
  clipInfo,
  viewSettings,
  picture,
  holds,
  probe,
  followedStrokes,
  thumbnail,
  cuts,
  sound,
  exportNotices,
]
