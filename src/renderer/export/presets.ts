import { Clapperboard, Glasses, Images, Layers, RectangleGoggles, Tv } from '@lucide/vue'
import type { Component } from 'vue'
import type { ExportSettings } from '../../contract/ipc/export'

export interface Preset extends Omit<ExportSettings, 'frames'> {
  readonly icon: Component
  readonly summary: string
}

export const presets: readonly Preset[] = [
  {
    label: '3D TV',
    icon: Tv,
    summary: 'Both eyes squeezed into one frame',
    layout: 'half-sbs',
    format: 'mp4',
    crf: 18,
  },
  {
    label: 'VR headset',
    icon: RectangleGoggles,
    summary: 'Both eyes at full size, side by side',
    layout: 'sbs',
    format: 'mp4',
    crf: 18,
  },
  {
    label: 'Red/cyan glasses',
    icon: Glasses,
    summary: 'An anaglyph for any screen',
    layout: 'anaglyph',
    format: 'mp4',
    crf: 16,
  },
  {
    label: 'Editing master',
    icon: Clapperboard,
    summary: 'Each eye as ProRes, for further work',
    layout: 'separate',
    format: 'mov',
    crf: null,
  },
  {
    label: 'Frames',
    icon: Images,
    summary: 'The new eye as numbered, lossless stills',
    layout: 'view',
    format: 'png',
    crf: null,
  },
  {
    label: 'Compositing',
    icon: Layers,
    summary: 'The new eye, its matte and its depth',
    layout: 'passes',
    format: 'exr',
    crf: null,
  },
]
