import { z } from 'zod'
import { bytesSchema, defineRequest, frameSchema } from '../engine'

export const THUMBNAIL_HEIGHT = 96
export const SOUND_RATE = 48_000

/** A JPEG of the source. */
export const thumbnailRequest = defineRequest('thumbnail', z.object({ frame: frameSchema }), bytesSchema)

/** The frames in the span that start a new shot. */
export const cutsRequest = defineRequest(
  'cuts',
  z.object({ first: frameSchema, last: frameSchema }),
  z.array(frameSchema),
)

/** Interleaved 16-bit stereo at `SOUND_RATE`. It may end early, with the track. */
export const soundRequest = defineRequest('sound', z.object({ first: frameSchema, last: frameSchema }), bytesSchema)
