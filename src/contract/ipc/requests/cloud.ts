import { z } from 'zod'
import { bytesSchema, defineRequest, frameSchema } from '../engine'

const pointSchema = z.tuple([z.number(), z.number(), z.number()]).readonly()
/** Clockwise from the picture's top left. */
const cornersSchema = z.array(pointSchema).length(4)

const frustumSchema = z.object({
  role: z.enum(['source', 'target', 'other']),
  apex: pointSchema,
  corners: cornersSchema,
})

/** In the source camera's frame: x right, y up, z towards the viewer, and the middle of the scene at z = -1. */
const cloudSchema = z.object({
  /** Three a point. */
  positions: z.custom<Float32Array<ArrayBuffer>>((value: unknown): boolean => value instanceof Float32Array),
  /** Red, green, blue and `PixelState`. */
  colours: bytesSchema,
  /** Between neighbouring points, at a depth of 1. */
  spacing: z.number(),
  frusta: z.array(frustumSchema),
  /** Null where the screen lies at infinity or beyond. */
  screen: cornersSchema.nullable(),
})

const cloudInputSchema = z.object({ frame: frameSchema, method: z.string(), mostPoints: z.int().min(1000).max(4e6) })

/** The synthesised view in space, with the cameras and the screen. */
export const cloudRequest = defineRequest('cloud', cloudInputSchema, cloudSchema)

export type Cloud = z.infer<typeof cloudSchema>
export type CloudInput = z.infer<typeof cloudInputSchema>
export type Frustum = z.infer<typeof frustumSchema>
