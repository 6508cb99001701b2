import { z } from 'zod'
import { strokeSchema } from '../../../contract/strokes'
import { completionOptions } from '../../vision/patches/stereo/options'

/** A removal's strokes have one of these regions, and its tracks are named after them: `mask-right`, or `mask` for the source's eye. */
export const REGIONS = ['mask', 'take', 'avoid'] as const
export type Region = (typeof REGIONS)[number]

/** The settings that have a flag and a control. */
export const removalOptions = z.object({
  grow: z.number().int().min(0).max(64).default(0).meta({
    title: 'Grow',
    description: 'Widens the mask, to take in soft edges and motion blur.',
    unit: 'px',
  }),
  feather: z.number().int().min(0).max(64).default(0).meta({
    title: 'Feather',
    description: 'Fades the fill out over this distance beyond the grown mask.',
    unit: 'px',
  }),
  follow: z.boolean().default(true).meta({
    title: 'Track the mask',
    description: 'Painted masks move with what they cover. Off, they stay in their place, as for a logo or dirt.',
  }),
  reach: z.number().int().min(0).max(120).default(32).meta({
    title: 'Reach',
    description: 'How far each way to look for frames that show what is behind the object.',
    unit: 'frames',
  }),
  ...completionOptions.shape,
})

export const removalSettings = removalOptions.extend({ strokes: z.array(strokeSchema).default([]) })

export type RemovalSettings = z.infer<typeof removalSettings>
