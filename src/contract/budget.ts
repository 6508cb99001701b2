// Keyframes of a view's depth, and the limits that the depth is held to. Percentages are of the picture's width.
import { z } from 'zod'

export const MOST_WINDOW = 20
export const MOST_CONVERGENCE = 1000

const windowWidth = z.number().min(0).max(MOST_WINDOW).default(0)

/** Values run evenly from one key to the next, and hold after the last. */
export const viewKeySchema = z.looseObject({
  frame: z.number().int().nonnegative(),
  /** The key before holds until this frame, as it should up to a cut. */
  startsShot: z.boolean().default(false),
  /** Null takes the view's own. */
  strength: z.number().min(0).max(100).nullable().default(null),
  /** As the view's, but outside 0 to 1 it puts the whole scene on one side of the screen. */
  convergence: z.number().min(-MOST_CONVERGENCE).max(MOST_CONVERGENCE).nullable().default(null),
  /** The floating window: how far in front of the screen each side of the frame stands. */
  windowLeft: windowWidth,
  windowRight: windowWidth,
})

const limit = z.number().min(0).max(100)

export const budgetSchema = z.looseObject({
  /** Both in metres. */
  screenWidth: z.number().min(0.05).max(100).default(1.4),
  distance: z.number().min(0.1).max(200).default(2.5),
  /** The most parallax in front of the screen, and behind it. The screen and the seat may allow less. */
  near: limit.default(2),
  far: limit.default(2),
  /** How far something that a side of the frame cuts off may stand in front of that side. */
  edge: limit.default(0.5),
  vertical: limit.default(0.2),
  /** How far the subject may move in depth at a cut. */
  jump: limit.default(1),
})

export type ViewKey = z.infer<typeof viewKeySchema>
export type Budget = z.infer<typeof budgetSchema>
