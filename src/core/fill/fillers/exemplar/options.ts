import { z } from 'zod'

export const exemplarOptions = z.object({
  patchRadius: z.number().int().min(1).max(8).default(4).meta({
    title: 'Patch radius',
    description: 'From the centre to the edge of a patch; 4 makes it 9 by 9.',
    unit: 'px',
  }),
  searchRadius: z.number().int().min(10).max(1000).default(60).meta({
    title: 'Search radius',
    description: "How far beyond the hole's edge every patch is tried. The time grows with its square.",
    unit: 'px',
  }),
})

export type ExemplarOptions = z.infer<typeof exemplarOptions>
