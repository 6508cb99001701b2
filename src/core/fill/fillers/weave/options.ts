import { z } from 'zod'
import type { Size } from '../../../base/picture/plane'
import type { Scene } from '../../../graph/footage'

export const weaveOptions = z.object({
  reach: z.number().int().min(0).max(120).default(32).meta({
    title: 'Reach',
    description:
      'How far each way to look for real background. Longer finds more behind slow figures, and takes memory.',
    unit: 'frames',
  }),
  texture: z.number().min(0).max(1).default(1).meta({
    title: 'Texture',
    description: 'How much texture is given to what no frame saw. At 0 only colours and lines are continued.',
  }),
  grain: z.number().min(0).max(2).default(0.8).meta({
    title: 'Grain',
    description: "How much of the footage's own noise plays over the fill, which would look frozen without it.",
  }),
})

export type WeaveOptions = z.infer<typeof weaveOptions>

export interface WeaveTiming {
  /** Frames from one anchor to the next. */
  readonly segment: number
  /** Frames each way that an anchor borrows from. */
  readonly reach: number
  /** Frames from one donor to the next. */
  readonly referenceStep: number
}

/** Up to this many pixels a picture gets the whole reach; larger ones get less, to stay within memory. */
const FULL_REACH_PIXELS = 1_450_000

export function timingOf(options: WeaveOptions, { width, height }: Size): WeaveTiming {
  const reach = Math.round(options.reach * Math.min(1, (FULL_REACH_PIXELS / (width * height)) ** 0.7))
  const referenceStep = reach < 8 ? 2 : 4
  return {
    segment: Math.min(Math.max(referenceStep * Math.round(reach / 2 / referenceStep), 4), 16),
    reach,
    referenceStep,
  }
}

/** A frame of 16 bits takes this much more memory, with its disparity. */
const DEEP_WEIGHT = 1.5
const LARGE_PICTURE = { segment: 8, referenceStep: 4 }

/** Anchors and donors are dearest in large pictures, so a reach that was cut to bound memory brings them no closer. */
export function weavingTimingOf(options: WeaveOptions, { width, height, isDeep }: Scene): WeaveTiming {
  const timing = timingOf(options, { width: width * (isDeep ? DEEP_WEIGHT : 1), height })
  const wasCut = timing.segment < LARGE_PICTURE.segment && options.reach >= 2 * LARGE_PICTURE.segment
  return wasCut && timing.reach >= LARGE_PICTURE.referenceStep ? { ...timing, ...LARGE_PICTURE } : timing
}
