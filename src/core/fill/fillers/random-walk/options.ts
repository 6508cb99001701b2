import { z } from 'zod'
import type { Size } from '../../../base/picture/plane'
import { defaultSampleSpaceOptions, type SampleSpaceOptions } from '../../segmentation/sample-space'

export const randomWalkOptions = z.object({
  exact: z.boolean().default(false).meta({
    title: 'Exact',
    description:
      'As in the paper: a node for every pixel, a solve for every patch, every candidate tried. Minutes a frame.',
  }),
  guidance: z.number().min(0).max(4).default(1.5).meta({
    title: 'Guidance',
    description: 'How much a patch must also resemble a smooth guess at the hole. The paper, and Exact, have none.',
  }),
  blend: z.number().min(0).max(1).default(0.9).meta({
    title: 'Blend',
    description:
      "How far the copies' broad colour is pulled to that guess. At 0, and in Exact, they stay plain copies.",
  }),
  patchRadius: z.number().int().min(1).max(8).default(4).meta({
    title: 'Patch radius',
    description: 'From the centre to the edge of a patch; 4 makes it 9 by 9.',
    unit: 'px',
  }),
  patchReach: z.number().int().min(0).max(5).default(3).meta({
    title: 'Patch reach',
    description: 'How far a patch extends each way in time; 3 makes it 7 frames deep.',
    unit: 'frames',
  }),
  graphSize: z.number().int().min(20).max(300).default(100).meta({
    title: 'Search size',
    description: 'Width and height of the graph round each patch.',
    unit: 'px',
  }),
  graphFrames: z.number().int().min(1).max(16).default(10).meta({
    title: 'Search length',
    description: 'The frames in that graph.',
    unit: 'frames',
  }),
  colourSensitivity: z.number().min(0).max(5000).default(900).meta({
    title: 'Colour sensitivity',
    description: "How strongly a change of texture stops the walker (the paper's σI).",
  }),
  depthSensitivity: z.number().min(0).max(500).default(80).meta({
    title: 'Depth sensitivity',
    description: "How strongly a change of depth stops the walker (the paper's σD).",
  }),
})

export type RandomWalkOptions = z.infer<typeof randomWalkOptions>

export function sampleSpaceOptions(options: RandomWalkOptions, size: Size): SampleSpaceOptions {
  const spacing = options.exact ? 1 : defaultSampleSpaceOptions(size).spacing
  return { spacing, depthSensitivity: options.depthSensitivity }
}

export interface Timing {
  /** Frames from one anchor to the next. */
  readonly segment: number
  /** Frames each way that one frame's fill reads. */
  readonly reach: number
}

/** Pictures beyond 1080p get a shorter window, to stay within memory. */
export function timingOf({ graphFrames, patchReach }: RandomWalkOptions, { width, height }: Size): Timing {
  const reach = Math.max(graphFrames >> 1, patchReach)
  return width * height > 2_500_000 ? { segment: 3, reach: Math.min(reach, 2) } : { segment: 8, reach }
}
