// What a page and the engine's process say over their port. Every request carries its project, so the engine keeps
// nothing that a restart could lose.
import { z } from 'zod'
import { projectSchema, type Project } from '../project'
import { failureSchema } from './failure'

export interface EngineRequest<Input, Output> {
  readonly name: string
  readonly input: z.ZodType<Input>
  readonly output: z.ZodType<Output>
}

export function defineRequest<Input, Output>(
  name: string,
  input: z.ZodType<Input>,
  output: z.ZodType<Output>,
): EngineRequest<Input, Output> {
  return { name, input, output }
}

/** Lower runs first. */
export const Priority = { draft: 0, shown: 1, ahead: 5, background: 10 } as const

export const frameSchema = z.number().int().nonnegative()
export const bytesSchema = z.custom<Uint8Array<ArrayBuffer>>((value: unknown): boolean => value instanceof Uint8Array)

export const toEngineSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('request'),
    id: z.number(),
    name: z.string(),
    project: projectSchema,
    priority: z.number(),
    input: z.unknown(),
  }),
  z.object({ kind: z.literal('cancel'), id: z.number() }),
])

export const fromEngineSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('reply'), id: z.number(), output: z.unknown() }),
  z.object({ kind: z.literal('failure'), id: z.number(), failure: failureSchema }),
])

export type ToEngine = z.infer<typeof toEngineSchema>
export type FromEngine = z.infer<typeof fromEngineSchema>

/** Equal for two projects that open as the same clip. A field that is not left out here counts, so that none is forgotten. */
export function mediaKey({
  name,
  view,
  method,
  methodOptions,
  layout,
  range,
  markers,
  budget,
  edits,
  ...media
}: Project): string {
  return JSON.stringify(media)
}

/** Equal for two projects whose frames have the same holes. */
export function footageKey(project: Project): string {
  return mediaKey(project) + JSON.stringify([project.view, project.edits])
}

/** Equal for two projects in which a method, given the same footage, fills alike. */
export function methodKey({ methodOptions }: Project, method: string): string {
  return method + JSON.stringify(methodOptions[method] ?? {})
}
