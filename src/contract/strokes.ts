// What a user draws on a picture. Edits keep the strokes, not pixels, so a project stays small and readable.
import { z } from 'zod'

export const eyeSchema = z.enum(['left', 'right'])

export const strokeSchema = z.object({
  frame: z.number().int().nonnegative(),
  eye: eyeSchema,
  /** Which of its edit's masks it belongs to. */
  region: z.string().default('mask'),
  /** A lasso fills its outline. `select` strokes are seeds from which the object is found. */
  shape: z.enum(['brush', 'lasso', 'select']),
  erases: z.boolean().default(false),
  radius: z.number().min(0).max(10_000).default(0),
  /** x, y, x, y and so on, in pixels from the picture's top left corner. */
  points: z
    .array(z.number().min(-1e6).max(1e6))
    .min(2)
    .refine((points: number[]): boolean => points.length % 2 === 0, 'Each x needs a y'),
})

export type Eye = z.infer<typeof eyeSchema>
export type Stroke = z.infer<typeof strokeSchema>
