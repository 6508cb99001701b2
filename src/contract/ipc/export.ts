import { z } from 'zod'
import { frameRangeSchema } from '../project'

export const exportSettingsSchema = z.object({
  /** The preset's name, for the queue. */
  label: z.string(),
  layout: z.string(),
  /** An output format's name. */
  format: z.string(),
  /** As in x264; null where the format has no such setting. */
  crf: z.number().int().min(0).max(51).nullable(),
  /** Bits a channel; by default as near to the source's as the format has. */
  bitDepth: z.number().int().optional(),
  /** True by default. */
  stereoTags: z.boolean().optional(),
  frames: frameRangeSchema,
})

export const exportJobSchema = z.object({
  id: z.number(),
  settings: exportSettingsSchema,
  method: z.string(),
  output: z.string(),
  state: z.enum(['waiting', 'running', 'done', 'failed', 'cancelled']),
  framesDone: z.number(),
  secondsLeft: z.number().nullable(),
  /** Why it failed, or what the output could not keep. */
  notes: z.array(z.string()),
})

export type ExportSettings = z.infer<typeof exportSettingsSchema>
export type ExportJob = z.infer<typeof exportJobSchema>
