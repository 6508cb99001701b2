// What the main process says to the processes it starts, and they to it.
import { z } from 'zod'
import { projectSchema } from '../project'
import { exportSettingsSchema } from './export'
import { failureSchema } from './failure'

export const toEngineProcessSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('allow'), paths: z.array(z.string()) }),
  /** With a port to a page. */
  z.object({ kind: z.literal('connect') }),
  z.object({ kind: z.literal('stop') }),
])

export const exportTaskSchema = z.object({
  /** As it was when the job was queued. */
  project: projectSchema,
  /** A clip of a batch, which is rendered whole in the manner of `project`. */
  inputs: z.array(z.string()).optional(),
  settings: exportSettingsSchema,
  output: z.string(),
  overwrite: z.boolean(),
})

const jobSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('sample') }),
  exportTaskSchema.extend({ kind: z.literal('export') }),
  /** `render` is its id on the farm, if it has been submitted before. */
  exportTaskSchema.extend({
    kind: z.literal('farm'),
    url: z.string(),
    root: z.string(),
    render: z.string().optional(),
  }),
])

export const toJobSchema = z.union([jobSchema, z.object({ kind: z.literal('cancel') })])

const progressSchema = z.object({
  kind: z.literal('progress'),
  share: z.number(),
  total: z.number(),
  secondsLeft: z.number().nullable(),
})
const doneSchema = z.object({ kind: z.literal('done'), path: z.string(), notes: z.array(z.string()) })

export const fromJobSchema = z.discriminatedUnion('kind', [
  progressSchema,
  z.object({ kind: z.literal('submitted'), render: z.string() }),
  z.object({ kind: z.literal('notice'), text: z.string() }),
  doneSchema,
  z.object({ kind: z.literal('failure'), failure: failureSchema }),
])

export type ToEngineProcess = z.infer<typeof toEngineProcessSchema>
export type ExportTask = z.infer<typeof exportTaskSchema>
export type Job = z.infer<typeof jobSchema>
export type FromJob = z.infer<typeof fromJobSchema>
export type JobProgress = z.infer<typeof progressSchema>
export type JobResult = z.infer<typeof doneSchema>
