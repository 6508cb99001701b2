// What the project file holds for each edit. Flags and controls are made from the fields that have a title.
import { z } from 'zod'
import { optionsOfSchema, type OptionInfo } from '../../../contract/ipc/requests/clip-info'
import { strokeSchema } from '../../../contract/strokes'

export function controlsOf({ shape }: z.ZodObject): OptionInfo[] {
  const titled = Object.entries(shape).filter(([, field]: [string, z.ZodType]): unknown => field.meta()?.title)
  return optionsOfSchema(z.object(Object.fromEntries(titled)))
}

const strokes = z.array(strokeSchema).default([])
const seed = z
  .number()
  .int()
  .min(0)
  .max(9999)
  .default(0)
  .meta({ title: 'Seed', description: 'Another seed synthesises other texture.' })
const grow = z.number().int().min(0).max(64).default(2).meta({
  title: 'Grow',
  description: 'Widens what is taken out, to take in soft edges.',
  unit: 'px',
})

function pixels(title: string, description: string, initial: number, most: number): z.ZodDefault<z.ZodNumber> {
  return z.number().min(-most).max(most).default(initial).meta({ title, description, unit: 'px' })
}

export type CurvePoint = [from: number, to: number]

function neverFalls(points: readonly CurvePoint[]): boolean {
  return points.every(
    ([from, to]: CurvePoint, at: number): boolean => at === 0 || (from > points[at - 1][0] && to >= points[at - 1][1]),
  )
}

const REMAP_MODES = ['gain', 'range', 'curve', 'comfort'] as const

export const remapSettings = z.object({
  mode: z.enum(REMAP_MODES).default('gain'),
  gain: z.number().min(0).max(8).default(1).meta({ title: 'Gain', description: 'Multiplies every disparity.' }),
  far: pixels('Farthest', 'The disparity that the farthest things get; below 0 is behind the screen.', -10, 1000),
  near: pixels('Nearest', 'The disparity that the nearest things get.', 10, 1000),
  curve: z
    .array(z.tuple([z.number().min(-1e4).max(1e4), z.number().min(-1e4).max(1e4)]))
    .min(2)
    .refine(
      neverFalls,
      'The points must go from far to near, and the curve must not fall, which would turn depth inside out',
    )
    .default([
      [0, 0],
      [1, 1],
    ]),
  /** The comfort zone, in percent of the width. */
  behind: z.number().min(0).max(100).default(2),
  inFront: z.number().min(0).max(100).default(2),
  seed,
})

const length = (title: string): z.ZodDefault<z.ZodNumber> =>
  z
    .number()
    .min(25)
    .max(200)
    .default(100)
    .meta({ title, description: `The new ${title.toLowerCase()}.`, unit: '%' })

export const retargetSettings = z.object({ width: length('Width'), height: length('Height'), seed, strokes })

/** It paints `disparity`, in pixels, before the lift. Without one it paints that of the point where it starts. */
const depthStroke = strokeSchema.extend({ disparity: z.number().min(-1e4).max(1e4).optional() })

export const paintDepthSettings = z.object({
  lift: pixels('Lift', 'Brings what is painted nearer by this much.', 0, 200),
  mapScale: z
    .number()
    .positive()
    .default(1)
    .meta({ title: 'Map scale', description: "The map's stored value / this = pixels." }),
  seed,
  strokes: z.array(depthStroke).default([]),
})

export const eraseSettings = z.object({ grow, seed, strokes })

export const reshuffleSettings = z.object({
  right: pixels('Right', 'How far the region moves to the right.', 0, 8192),
  down: pixels('Down', 'How far it moves down.', 0, 8192),
  nearer: pixels('Nearer', 'How much disparity it gains.', 0, 200),
  ...eraseSettings.shape,
})

export const textureSettings = z.object({ seed })

export const stylizeSettings = z.object({
  fidelity: z.number().min(0).max(1).default(0.5).meta({
    title: 'Fidelity',
    description: 'How closely the strokes follow the picture.',
  }),
  colour: z.number().min(0).max(1).default(1).meta({
    title: 'Colour',
    description: "From the brush texture's own colours, at 0, to the picture's.",
  }),
  seed,
})

/** Strength and convergence are for the `scribbles` track. Other depth is placed by the view. */
export const convertSettings = z.object({
  strength: z.number().min(0).max(20).default(3).meta({
    title: 'Scribbled depth',
    description: 'The disparity between the farthest and the nearest scribble, as a share of the width.',
    unit: '%',
  }),
  convergence: z.number().min(0).max(1).default(0.5).meta({
    title: 'On the screen',
    description: 'The scribbled depth that lies on the screen, from farthest to nearest.',
  }),
  seed,
})

export type RemapSettings = z.infer<typeof remapSettings>
export type RetargetSettings = z.infer<typeof retargetSettings>
export type PaintDepthSettings = z.infer<typeof paintDepthSettings>
export type EraseSettings = z.infer<typeof eraseSettings>
export type ReshuffleSettings = z.infer<typeof reshuffleSettings>
export type TextureSettings = z.infer<typeof textureSettings>
export type StylizeSettings = z.infer<typeof stylizeSettings>
export type ConvertSettings = z.infer<typeof convertSettings>
