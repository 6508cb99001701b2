import { z } from 'zod'
import { eyeSchema } from '../../strokes'
import { bytesSchema, defineRequest, frameSchema } from '../engine'
import { basisSchema, editsShownSchema } from './basis'

/** The method that is shown until the chosen one is ready. */
export const DRAFT_METHOD = 'extend'

/** Masks hold one code a pixel, which the page colours. */
export const maskNameSchema = z.enum([
  'holes',
  'provenance',
  'outline-alpha',
  'source-depth',
  'depth',
  'front',
  'samples',
  'probability',
])

/** A method's options are those in the request's project. */
export const layerSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('source'), edits: editsShownSchema.optional() }),
  z.object({ kind: z.literal('truth') }),
  z.object({ kind: z.literal('filled'), method: z.string(), edits: editsShownSchema.optional() }),
  /** The eye that the view is paired with, where a split or a floating window makes it differ from the source. */
  z.object({ kind: z.literal('source-eye'), method: z.string() }),
  /** The `RegionCode`s of an edit in one eye. */
  z.object({ kind: z.literal('regions'), edit: z.string(), eye: eyeSchema }),
  /** An eye's disparity, as codes from 1 at `far` pixels to 255 at `near`. */
  z.object({
    kind: z.literal('disparity'),
    eye: eyeSchema,
    edits: editsShownSchema,
    far: z.number(),
    near: z.number(),
  }),
  /** Only `provenance` and `depth` have a method. */
  z.object({ kind: z.literal('mask'), mask: maskNameSchema, method: z.string().optional() }),
])

const encodedPictureSchema = z.object({
  format: z.enum(['jpeg', 'png', 'rgba']),
  width: z.number(),
  height: z.number(),
  bytes: bytesSchema,
})

const pictureReplySchema = encodedPictureSchema.extend({ basis: basisSchema })

const pictureInputSchema = z.object({
  frame: frameSchema,
  layer: layerSchema,
  width: z.number().int().min(16).nullable(),
})

/** A compressed preview about `width` wide, or with a null width the exact pixels. */
export const pictureRequest = defineRequest('picture', pictureInputSchema, pictureReplySchema)

export type MaskName = z.infer<typeof maskNameSchema>
export type PictureInput = z.infer<typeof pictureInputSchema>
export type Layer = z.infer<typeof layerSchema>
export type PictureReply = z.infer<typeof pictureReplySchema>
export type EncodedPicture = z.infer<typeof encodedPictureSchema>
