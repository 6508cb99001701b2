import { z } from 'zod'
import { rateSchema } from '../../project'
import { defineRequest } from '../engine'

/** One option of a method, as much of its JSON schema as a control needs. */
export const optionSchema = z.object({
  name: z.string(),
  type: z.enum(['number', 'integer', 'boolean', 'string']),
  default: z.union([z.number(), z.boolean(), z.string()]),
  title: z.string().optional(),
  description: z.string().optional(),
  unit: z.string().optional(),
  minimum: z.number().optional(),
  maximum: z.number().optional(),
  multipleOf: z.number().optional(),
  enum: z.array(z.union([z.string(), z.number()])).optional(),
})

export function optionsOfSchema(options: z.ZodObject): OptionInfo[] {
  const { properties = {} } = z.toJSONSchema(options, { io: 'input' })
  const describe = ([name, schema]: [string, unknown]): OptionInfo =>
    optionSchema.parse({ name, ...(schema as object) })
  return Object.entries(properties).map(describe)
}

const methodSchema = z.object({
  name: z.string(),
  label: z.string(),
  summary: z.string(),
  needsModel: z.boolean().optional(),
  options: z.array(optionSchema),
})

const formatSchema = z.object({
  name: z.string(),
  label: z.string(),
  takesCrf: z.boolean(),
  takesStereoTags: z.boolean(),
  bitDepths: z.array(z.number()),
  /** The one layout that it holds. */
  layout: z.string().optional(),
})

const viewSettingsSchema = z.object({ strength: z.number(), convergence: z.number() })

const clipInfoSchema = z.object({
  width: z.number(),
  height: z.number(),
  /** By id, the size of the picture that each edit of the source gets. */
  editSizes: z.map(z.string(), z.object({ width: z.number(), height: z.number() })),
  /** A pixel's width over its height. */
  pixelAspect: z.number(),
  frameCount: z.number(),
  rate: rateSchema,
  /** Which eye the synthesised view is. */
  eye: z.enum(['left', 'right']),
  /** Whether that eye is the real one of a pair instead. */
  isFilmed: z.boolean(),
  hasSound: z.boolean(),
  /** How many frames a real camera at the target has; 0 if none stands there. */
  truthFrames: z.number(),
  /** In effect, also where the project leaves it to be judged. */
  treatment: z.object({
    isEstimated: z.boolean(),
    grow: z.number(),
    softness: z.number(),
    smoothing: z.number(),
    steadiness: z.number(),
  }),
  assumptions: z.array(z.string()),
  methods: z.array(methodSchema),
  layouts: z.array(z.object({ name: z.string(), label: z.string(), width: z.number(), height: z.number() })),
  formats: z.array(formatSchema),
})

export const clipInfoRequest = defineRequest('clip-info', z.null(), clipInfoSchema)

/** The strength and convergence in effect, also where the project leaves them to the footage. */
export const viewSettingsRequest = defineRequest('view-settings', z.null(), viewSettingsSchema)

export type ClipInfo = z.infer<typeof clipInfoSchema>
export type FormatInfo = z.infer<typeof formatSchema>
export type ViewSettings = z.infer<typeof viewSettingsSchema>
export type MethodInfo = z.infer<typeof methodSchema>
export type OptionInfo = z.infer<typeof optionSchema>
