import { z } from 'zod'

const pixels = z.number().min(0).max(32)

/** Each control's limits, for the project file, the flags and the sliders. */
export const outlineControls = {
  grow: pixels.describe('Pixels by which the foreground grows, so that its blurred outline moves with it.'),
  softness: pixels.describe('Pixels over which an outline fades into the background.'),
  smoothing: pixels.describe('The radius, in pixels, over which noise and terraces in depth are smoothed.'),
  steadiness: z.number().int().min(0).max(12).describe('Frames each way over which depth is steadied.'),
}

export const outlinesSchema = z.looseObject({
  grow: outlineControls.grow.nullish(),
  softness: outlineControls.softness.nullish(),
  smoothing: outlineControls.smoothing.nullish(),
  steadiness: outlineControls.steadiness.nullish(),
})

export type Outlines = z.infer<typeof outlinesSchema>
export type OutlineControl = keyof typeof outlineControls

/** Null hands the control back to be judged. With none set, the project is as if none had ever been. */
export function withControl(
  outlines: Outlines | undefined,
  control: OutlineControl,
  value: number | null,
): Outlines | undefined {
  const changed = { ...outlines, [control]: value }
  if (value === null) delete changed[control]
  return Object.keys(changed).length > 0 ? changed : undefined
}
