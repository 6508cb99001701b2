import { z } from 'zod'

export const wexlerOptions = z.object({
  patchRadius: z.number().int().min(1).max(5).default(2).meta({
    title: 'Patch radius',
    description: 'From the centre to the edge of a patch; 2 makes it 5 by 5.',
    unit: 'px',
  }),
  patchReach: z.number().int().min(0).max(3).default(2).meta({
    title: 'Patch reach',
    description: 'How far a patch extends each way in time; 2 makes it 5 frames deep.',
    unit: 'frames',
  }),
  iterations: z.number().int().min(1).max(20).default(3).meta({
    title: 'Iterations',
    description: 'Rounds of matching and voting at full size. Each coarser level has twice as many.',
  }),
})

export type WexlerOptions = z.infer<typeof wexlerOptions>
