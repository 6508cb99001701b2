import { z } from 'zod'

export const modelRecordSchema = z.object({
  sha256: z.string(),
  bytes: z.number(),
  /** The address or the path that it came from. */
  origin: z.string(),
})

export const modelStatusSchema = z.object({
  name: z.string(),
  label: z.string(),
  purpose: z.string(),
  licence: z.string(),
  /** Both null for a model that cannot be downloaded. */
  address: z.string().nullable(),
  aboutBytes: z.number().nullable(),
  installed: modelRecordSchema.nullable(),
  /** Of a download that can be resumed. */
  partialBytes: z.number(),
})

export type ModelRecord = z.infer<typeof modelRecordSchema>
export type ModelStatus = z.infer<typeof modelStatusSchema>

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`
}
