import { z } from 'zod'
import { scribbleSchema } from '../../scribbles'
import { defineRequest, frameSchema } from '../engine'

/** The strokes of the shot's nearest keyframe, moved to where this frame shows what they were painted on. */
export const followedStrokesRequest = defineRequest(
  'followed-strokes',
  z.object({ frame: frameSchema }),
  z.array(scribbleSchema),
)
