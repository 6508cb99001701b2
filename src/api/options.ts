// A caller may have no type checker, so every option is checked, and one that is misspelt is an error.
import { z } from 'zod'
import { frameRangeSchema, rateSchema, type Project } from '../contract/project'
import { fillerNamed } from '../core/fill/fillers/registry'
import { InputError } from '../core/base/input-error'
import { INPUT_LAYOUTS, type InputLayout } from '../core/depth/input/input-layout'
import { methodOptionsOf } from '../engine/render/method-options'
import { renderSettingsSchema } from '../engine/render/render-job'
import type { MethodOptions, Progress, TaskOptions } from './types'

const text = z.string().min(1)
const positive = z.number().positive()
const size = z.object({ width: positive.int(), height: positive.int() })
const signal = z.instanceof(AbortSignal)
const values = z.record(z.string(), z.union([z.number(), z.boolean(), z.string()]))
const method = { method: text, methodOptions: values }
const task = { frames: frameRangeSchema, signal, onProgress: z.function(), onNotice: z.function() }

export const inputSchema = z.union([text, z.array(text)], 'Give a path, or a list of paths')

export const openSchema = z
  .strictObject({
    inputLayout: z.enum(Object.keys(INPUT_LAYOUTS) as InputLayout[]),
    swapEyes: z.boolean(),
    disparity: text,
    disparityRight: text,
    disparityScale: positive,
    depth: text,
    depthScale: positive,
    invertDepth: z.boolean(),
    near: z.number(),
    far: z.number(),
    estimate: text,
    estimateOptions: values,
    size,
    rate: rateSchema,
    from: z.union([text, z.array(text).min(1)]),
    to: text,
    position: z.number(),
    strength: z.number().min(0).max(100),
    convergence: z.number().min(0).max(1),
    split: z.boolean(),
    threads: renderSettingsSchema.shape.threads,
    signal,
  })
  .partial()

export const readFrameSchema = z.strictObject({ ...method, fill: z.boolean(), signal }).partial()

export const renderSchema = z
  .strictObject({ ...method, ...task, layout: text })
  .partial()
  .extend(renderSettingsSchema.omit({ disparityOut: true, nameFor: true, threads: true }).shape)

export const scoreClipSchema = z.strictObject({ ...method, ...task, truth: text }).partial()

export const scoreTrackSchema = z
  .strictObject({ ...task, truthStart: z.number().int().nonnegative(), holes: text, size })
  .partial()
  .extend({ truth: text })

export function checked<Schema extends z.ZodType>(call: string, schema: Schema, given: unknown): z.output<Schema> {
  const parsed = schema.safeParse(given)
  if (parsed.success) return parsed.data
  const [{ path, message }] = parsed.error.issues
  throw new InputError(`${call}(): ${path.length > 0 ? `${path.join('.')}: ` : ''}${message}.`)
}

/** `title` starts a sentence about the options' owner. */
export function requireKnown(title: string, { shape }: z.ZodObject, options: object = {}): void {
  const unknown = Object.keys(options).find((name: string): boolean => !Object.hasOwn(shape, name))
  if (unknown === undefined) return
  const names = Object.keys(shape).join(', ')
  throw new InputError(`${title} has no option "${unknown}". ${names ? `It has: ${names}.` : 'It has none.'}`)
}

export function withMethod(project: Project, { method = project.method, methodOptions }: MethodOptions): Project {
  requireKnown(`The method ${method}`, fillerNamed(method).options, methodOptions)
  const options = { ...project.methodOptions[method], ...methodOptions }
  const changed = { ...project, method, methodOptions: { ...project.methodOptions, [method]: options } }
  methodOptionsOf(changed)
  return changed
}

/** Passes on only the published part of the engine's progress. */
export function hooksOf({ onProgress, onNotice }: TaskOptions, signal: AbortSignal | undefined): TaskOptions {
  return { signal, onNotice, onProgress: ({ done, total }: Progress): void => onProgress?.({ done, total }) }
}

/** Once the signal has aborted, rejects with its reason and not with whatever the work made of that. */
export async function withAbortReason<Result>(
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    signal?.throwIfAborted()
    return await work()
  } catch (error) {
    signal?.throwIfAborted()
    throw error
  }
}
