// How a reply outlives the project that it was made for.
import { z } from 'zod'
import { defineRequest } from '../engine'

/** How much of the edit list a picture shows; by default all of it, in full quality. */
export const editsShownSchema = z.object({
  /** The id of the first edit that is left out, or of the last that is applied. */
  before: z.string().optional(),
  through: z.string().optional(),
  /** With `through`, only that edit is a draft. */
  isDraft: z.boolean().optional(),
})

/** What a reply was made from. It is right for any project in which the same reads have the same key. */
export const basisSchema = z.object({
  /** `Reads` of core/graph/key.ts. Null if it rests on all of the footage. */
  reads: z.record(z.string(), z.object({ first: z.number(), last: z.number() })).nullable(),
  /** Of the footage that was read. */
  edits: editsShownSchema.optional(),
  /** It covers the two fields above too, so it names the basis. */
  key: z.string(),
})

/** For each basis, whether it holds in the request's project. No stage is evaluated. */
export const holdsRequest = defineRequest('holds', z.array(basisSchema), z.array(z.boolean()))

export type EditsShown = z.infer<typeof editsShownSchema>
export type Basis = z.infer<typeof basisSchema>
