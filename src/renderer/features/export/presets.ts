import { Camera, Clapperboard, Glasses, Images, Layers, RectangleGoggles, Tv } from '@lucide/vue'
import type { Component } from 'vue'
import type { ExportSettings } from '../../../contract/ipc/export'

export interface Preset extends Omit<ExportSettings, 'frames'> {
  readonly icon: Component
  readonly summary: string
}

const FOR_CLIPS: readonly Preset[] = [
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
    summary: 'The new eye alone, as lossless stills',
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

const STEREO_PHOTO: Preset = {
  label: 'Stereo photo',
  icon: Camera,
  summary: 'Both eyes in one MPO file',
  layout: 'sbs',
  format: 'mpo',
  crf: null,
}

/** A still is written as a still, and as a stereo photo in place of a master. */
export function presetsFor(isStill: boolean): readonly Preset[] {
  if (!isStill) return FOR_CLIPS
  return FOR_CLIPS.map((preset: Preset): Preset => {
    if (preset.format === 'mov') return STEREO_PHOTO
    return preset.format === 'mp4' ? { ...preset, format: 'png', crf: null } : preset
  })
}
