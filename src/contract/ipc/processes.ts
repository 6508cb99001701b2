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

const jobSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('sample') }),
  z.object({
    kind: z.literal('export'),
    project: projectSchema,
    settings: exportSettingsSchema,
    output: z.string(),
    overwrite: z.boolean(),
  }),
])

export const toJobSchema = z.union([jobSchema, z.object({ kind: z.literal('cancel') })])

const progressSchema = z.object({ kind: z.literal('progress'), share: z.number(), secondsLeft: z.number().nullable() })
const doneSchema = z.object({ kind: z.literal('done'), path: z.string(), notes: z.array(z.string()) })

export const fromJobSchema = z.discriminatedUnion('kind', [
  progressSchema,
  doneSchema,
  z.object({ kind: z.literal('failure'), failure: failureSchema }),
])

export type ToEngineProcess = z.infer<typeof toEngineProcessSchema>
export type Job = z.infer<typeof jobSchema>
export type FromJob = z.infer<typeof fromJobSchema>
export type JobProgress = z.infer<typeof progressSchema>
export type JobResult = z.infer<typeof doneSchema>
