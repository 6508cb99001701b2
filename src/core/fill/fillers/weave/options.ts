import { z } from 'zod'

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
