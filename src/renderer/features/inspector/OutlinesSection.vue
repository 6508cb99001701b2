<script setup lang="ts">
import { computed } from 'vue'
import { outlineControls, withControl, type OutlineControl } from '../../../contract/outlines'
import SliderField from '../../base/controls/SliderField.vue'
import { useClip } from '../../state/clip'
import { useProject } from '../../state/project'

interface Slider {
  readonly control: OutlineControl
  readonly label: string
  /** In the Edit menu, after Undo. */
  readonly step: string
  readonly unit: string
}

const SLIDERS: readonly Slider[] = [
  { control: 'grow', label: 'Grow foreground', step: 'Grow Foreground', unit: 'px' },
  { control: 'softness', label: 'Edge softness', step: 'Edge Softness', unit: 'px' },
  { control: 'smoothing', label: 'Depth smoothing', step: 'Depth Smoothing', unit: 'px' },
  { control: 'steadiness', label: 'Steadiness', step: 'Steadiness', unit: 'fr' },
]

const [store, clip] = [useProject(), useClip()]
const shown = computed(() => SLIDERS.filter(({ control }) => control !== 'steadiness' || !clip.isStill))
const given = (control: OutlineControl): number | null => store.project?.outlines?.[control] ?? null

const note = computed((): string => {
  const automatic = shown.value.filter(({ control }) => given(control) === null).length
  const depth = `The depth looks ${clip.info?.treatment.isEstimated ? 'estimated' : 'exact'}.`
  if (automatic === 0) return depth
  return `${depth} ${automatic === shown.value.length ? 'These values' : 'The values not set'} are automatic.`
})

function change({ control, step }: Slider, value: number | null): void {
  store.edit(
    value === null ? `Reset ${step}` : step,
    (project) => void (project.outlines = withControl(project.outlines, control, value)),
    value !== null,
  )
}
</script>

<template>
  <template v-if="clip.info">
    <SliderField
      v-for="slider in shown"
      :key="slider.control"
      :label="slider.label"
      :hint="outlineControls[slider.control].description"
      :unit="slider.unit"
      :min="0"
      :max="outlineControls[slider.control].maxValue!"
      :step="outlineControls[slider.control].isInt ? 1 : 0.5"
      :model-value="given(slider.control) ?? clip.info.treatment[slider.control]"
      :changed="given(slider.control) !== null"
      @update:model-value="change(slider, $event)"
      @reset="change(slider, null)"
    />
    <p class="note">{{ note }}</p>
  </template>
  <p v-else class="note">These appear once the footage is open.</p>
</template>
