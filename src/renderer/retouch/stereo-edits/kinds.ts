// What the window knows of the eight stereo edits.
import type { z } from 'zod'
import * as schemas from '../../../core/stereosyn/settings'
import type { Choice } from '../../controls/choice'

export interface StereoEdit {
  readonly kind: string
  readonly label: string
  /** What to do next. */
  readonly hint: string
  readonly settings: z.ZodObject
  /** By default it takes one frame of a clip. */
  readonly takes?: 'clips' | 'stills'
  readonly regions?: readonly Choice[]
  /** Each `value` is a track's name in the edit. */
  readonly tracks?: readonly Choice[]
}

const mask = (label: string): Choice[] => [{ value: 'mask', label }]

export const stereoEdits: readonly StereoEdit[] = [
  {
    kind: 'remap',
    label: 'Remap',
    hint: 'Gives the pair other disparities.',
    settings: schemas.remapSettings,
    takes: 'clips',
  },
  {
    kind: 'retarget',
    label: 'Retarget',
    hint: 'Resizes a still. Paint what to protect, and pull the right or the bottom edge with the Drag tool.',
    settings: schemas.retargetSettings,
    takes: 'stills',
    regions: mask('Protect'),
  },
  {
    kind: 'paint-depth',
    label: 'Paint depth',
    hint: 'A stroke spreads the depth at which it starts, and the picture follows.',
    settings: schemas.paintDepthSettings,
    regions: mask('Depth'),
  },
  {
    kind: 'reshuffle',
    label: 'Reshuffle',
    hint: 'Mark a region, then move it with the Drag tool.',
    settings: schemas.reshuffleSettings,
    regions: mask('Region'),
  },
  {
    kind: 'erase',
    label: 'Erase',
    hint: 'Mark what to take out of both eyes.',
    settings: schemas.eraseSettings,
    regions: mask('Object'),
  },
  {
    kind: 'texture',
    label: 'Texture',
    hint: "Covers the scene's depth with the sample that you choose.",
    settings: schemas.textureSettings,
    tracks: [
      { value: 'sample', label: 'Sample' },
      { value: 'guide', label: 'Guide' },
    ],
  },
  {
    kind: 'stylize',
    label: 'Stylize',
    hint: 'Repaints both eyes with the brush texture that you choose.',
    settings: schemas.stylizeSettings,
    tracks: [{ value: 'sample', label: 'Brush texture' }],
  },
  {
    kind: 'convert',
    label: 'Convert',
    hint: "Makes the second eye from the picture's depth, which the Scribbles view can paint, or from a file of grey strokes on black.",
    settings: schemas.convertSettings,
    takes: 'clips',
    tracks: [{ value: 'scribbles', label: 'Scribble file' }],
  },
]
