import { z } from 'zod'
import { defineRequest, frameSchema } from '../engine'

const place = { frame: frameSchema, x: z.number().int().nonnegative(), y: z.number().int().nonnegative() }

const probedSchema = z.object({
  /** At the footage's own bit depth. */
  colour: z.tuple([z.number(), z.number(), z.number()]),
  disparity: z.number(),
  state: z.enum(['source', 'warped', 'seen', 'invented']),
  /** For a filled pixel, 0 to 1. */
  confidence: z.number().nullable(),
  /** The one place it was copied from, if there is one. */
  origin: z.object({ ...place, inSource: z.boolean() }).nullable(),
})

/** One pixel of a method's view, or with a null method of the source. */
export const probeRequest = defineRequest('probe', z.object({ ...place, method: z.string().nullable() }), probedSchema)

export type Probed = z.infer<typeof probedSchema>
