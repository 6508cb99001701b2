// A caller may have no type checker, so every option is checked, and one that is misspelt is an error.
import { z } from 'zod'
import type { Project } from '../contract/project'
import { InputError } from '../core/base/input-error'
import { INPUT_LAYOUTS, type InputLayout } from '../core/depth/input/input-layout'
import {
  overridesSchema,
  STORED,
  withOverrides,
  type Configurable,
  type Dialect,
  type Overrides,
  type Values,
} from '../engine/project/overrides'
import { clipSettings, shapeOf } from '../engine/project/settings'
import { methodOptionsOf } from '../engine/render/method-options'
import { renderSettingsSchema } from '../engine/render/render-job'
import type { OpenOptions, Progress, TaskOptions } from './types'

const text = z.string().min(1)
const positive = z.number().positive()
const size = z.object({ width: positive.int(), height: positive.int() })
const signal = z.instanceof(AbortSignal)
const { estimate, estimateOptions, frames, layout, method, methodOptions } = overridesSchema.shape
const filling = { method, methodOptions }
const task = { frames, signal, onProgress: z.function(), onNotice: z.function() }

export const inputSchema = z.union([text, z.array(text)], 'Give a path, or a list of paths')

const openShape = {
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
  estimate,
  estimateOptions,
  size,
  from: z.union([text, z.array(text).min(1)]),
  to: text,
  position: z.number(),
  ...shapeOf(clipSettings),
  threads: renderSettingsSchema.shape.threads,
  signal,
}

/** The compiler refuses an option that `OpenOptions` does not publish, and one that is only published. */
type Published = Record<keyof OpenOptions, z.ZodType> &
  Record<Exclude<keyof typeof openShape, keyof OpenOptions>, never>

export const openSchema = z.strictObject(openShape satisfies Published).partial()

export const readFrameSchema = z.strictObject({ ...filling, fill: z.boolean(), signal }).partial()

export const renderSchema = z
  .strictObject({ ...filling, ...task, layout })
  .partial()
  .extend(renderSettingsSchema.omit({ disparityOut: true, nameFor: true, threads: true }).shape)

export const scoreClipSchema = z.strictObject({ ...filling, ...task, truth: text }).partial()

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

export const LIBRARY: Dialect<Values> = {
  valuesOf: knownValues,
  trackAndEstimate: `open(): ${STORED.trackAndEstimate}`,
  nothingEstimated: `open(): ${STORED.nothingEstimated}`,
}

function knownValues(given: Values, { options: { shape } }: Configurable, title: string): Values {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(shape, name))
  if (unknown === undefined) return given
  const names = Object.keys(shape).join(', ')
  throw new InputError(`${title} has no option "${unknown}". ${names ? `It has: ${names}.` : 'It has none.'}`)
}

/** The clip's project as one call on it changes it, with the method's options checked. */
export function projectOfCall(project: Project, options: Overrides): Project {
  const changed = withOverrides(project, options, LIBRARY)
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
