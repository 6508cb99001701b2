import { z } from 'zod'
import { defineRequest, frameSchema } from '../engine'

const frameDepthSchema = z.object({
  frame: frameSchema,
  startsShot: z.boolean(),
  near: z.number(),
  far: z.number(),
  subject: z.number(),
  leftEdge: z.number(),
  rightEdge: z.number(),
  vertical: z.number(),
  rig: z.object({ vertical: z.number(), window: z.object({ left: z.number(), right: z.number() }) }).nullable(),
  histogram: z.array(z.number()),
})

/** These two take a `measuredProject`. */
export const frameDepthRequest = defineRequest('frame-depth', z.object({ frame: frameSchema }), frameDepthSchema)
export const depthScaleRequest = defineRequest('depth-scale', z.null(), z.object({ far: z.number(), near: z.number() }))

const pixel = z.number().int().nonnegative()
const eyePixelSchema = z.object({ frame: frameSchema, eye: z.enum(['left', 'right']), x: pixel, y: pixel })

/** In percent of the width, as the project shows it. */
export const parallaxRequest = defineRequest('parallax', eyePixelSchema, z.number())

export type EyePixel = z.infer<typeof eyePixelSchema>
