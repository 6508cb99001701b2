// What a page and the engine's process say over their port. The page puts each project in a slot once, and its
// requests name the slot. Slots belong to the port, so a restarted engine is simply sent the project again.
import { z } from 'zod'
import type { Project } from '../project'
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

/** A page asks about a few projects at a time: the open one, those derived from it, and a report's. */
export const PROJECT_SLOTS = 8
const slotSchema = z.int().nonnegative().lt(PROJECT_SLOTS)

export const toEngineSchema = z.discriminatedUnion('kind', [
  /** The engine checks the project once it has emptied the slot, so that a faulty one does not leave the last in use. */
  z.object({ kind: z.literal('project'), slot: slotSchema, project: z.unknown() }),
  z.object({
    kind: z.literal('request'),
    id: z.number(),
    name: z.string(),
    slot: slotSchema,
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

/** What of a project decides its frames, short of the method. A field that is not left out here counts. */
export type FootagePart = Pick<Project, 'view' | 'edits' | 'outlines'> & { readonly media: object }

const footageParts = new WeakMap<Project, FootagePart>()

/** The same object at each call, so that its key is worked out once. */
export function footagePart(project: Project): FootagePart {
  const { name, method, methodOptions, layout, range, markers, budget, view, edits, outlines, ...media } = project
  if (!footageParts.has(project)) footageParts.set(project, { media, view, edits, outlines })
  return footageParts.get(project)!
}
