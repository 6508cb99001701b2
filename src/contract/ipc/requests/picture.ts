import { z } from 'zod'
import { bytesSchema, defineRequest, frameSchema } from '../engine'

/** The method that is shown until the chosen one is ready. */
export const DRAFT_METHOD = 'extend'

/** Masks hold one code a pixel, which the page colours. */
export const maskNameSchema = z.enum([
  'holes',
  'provenance',
  'source-depth',
  'depth',
  'front',
  'samples',
  'probability',
])

/** A method's options are those in the request's project. */
export const layerSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('source') }),
  z.object({ kind: z.literal('truth') }),
  z.object({ kind: z.literal('filled'), method: z.string() }),
  /** The second synthesised eye, where the parallax is split. */
  z.object({ kind: z.literal('source-eye'), method: z.string() }),
  /** Only `provenance` and `depth` have a method. */
  z.object({ kind: z.literal('mask'), mask: maskNameSchema, method: z.string().optional() }),
])

const encodedPictureSchema = z.object({
  format: z.enum(['jpeg', 'png', 'rgba']),
  width: z.number(),
  height: z.number(),
  bytes: bytesSchema,
})

const pictureInputSchema = z.object({
  frame: frameSchema,
  layer: layerSchema,
  width: z.number().int().min(16).nullable(),
})

/** A compressed preview about `width` wide, or with a null width the exact pixels. */
export const pictureRequest = defineRequest('picture', pictureInputSchema, encodedPictureSchema)

export type MaskName = z.infer<typeof maskNameSchema>
export type PictureInput = z.infer<typeof pictureInputSchema>
export type Layer = z.infer<typeof layerSchema>
export type EncodedPicture = z.infer<typeof encodedPictureSchema>
