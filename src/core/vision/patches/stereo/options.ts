import { z } from 'zod'

const share = (initial: number): z.ZodDefault<z.ZodNumber> => z.number().min(0).max(0.9).default(initial)

export const completionOptions = z.object({
  seed: z.number().int().min(0).max(1e6).default(0).meta({
    title: 'Seed',
    description: 'Another number synthesises other texture.',
  }),
  patchRadius: z.number().int().min(2).max(12).default(7).meta({
    title: 'Patch radius',
    description: 'Larger patches keep larger patterns whole; smaller ones follow curves.',
    unit: 'px',
  }),
  gradientWeight: share(0.15).meta({
    title: 'Slope weight',
    description: "How much a patch's slope in depth counts beside its colour (λg).",
  }),
  stereoWeight: share(0.35).meta({
    title: 'Stereo weight',
    description: 'How much a patch must also suit the other eye (λm).',
  }),
  blend: z.number().min(0).max(1).default(0.7).meta({
    title: 'Blend',
    description: 'How far the patches take on the broad colours of the surroundings. At 0 they keep their own.',
  }),
})

export type CompletionOptions = z.infer<typeof completionOptions>
