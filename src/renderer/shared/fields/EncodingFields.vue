<script setup lang="ts">
import { computed } from 'vue'
import type { DepthEncoding } from '../../../contract/project'
import type { Choice } from '../../base/controls/choice'
import FieldRow from '../../base/controls/FieldRow.vue'
import NumberBox from '../../base/controls/NumberBox.vue'
import SelectBox from '../../base/controls/SelectBox.vue'

type Kind = DepthEncoding['kind']

const FRESH: Record<Kind, DepthEncoding> = {
  disparity: { kind: 'disparity', scale: 1 },
  relative: { kind: 'relative', invert: false },
  distance: { kind: 'distance', scale: 1 },
  'inverse-depth': { kind: 'inverse-depth', near: 1, far: 100, axis: 'camera' },
}

const props = defineProps<{ isCalibrated: boolean }>()
const model = defineModel<DepthEncoding>({ required: true })
/** So that trying another kind does not lose the numbers of this one. */
const earlier: Partial<Record<Kind, DepthEncoding>> = {}
const kinds = computed((): Choice<Kind>[] => [
  { value: 'relative', label: 'Relative depth' },
  { value: 'disparity', label: 'Disparity in pixels' },
  { value: 'distance', label: 'Distance' },
  ...(props.isCalibrated ? [{ value: 'inverse-depth', label: 'Calibrated depth' } as const] : []),
])

function chooseKind(kind: Kind): void {
  earlier[model.value.kind] = model.value
  model.value = earlier[kind] ?? FRESH[kind]
}

function set(field: string, value: number | boolean): void {
  model.value = { ...model.value, [field]: value }
}
</script>

<template>
  <FieldRow label="Encoding"
    ><SelectBox label="Depth encoding" :model-value="model.kind" :choices="kinds" @update:model-value="chooseKind"
  /></FieldRow>
  <FieldRow v-if="model.kind === 'disparity' || model.kind === 'distance'" label="Scale">
    <NumberBox
      class="wide"
      :label="model.kind === 'disparity' ? 'Disparity scale' : 'Distance scale'"
      :min="0.0001"
      :model-value="model.scale"
      @update:model-value="set('scale', $event)"
    />
    <span class="muted truncated">levels a {{ model.kind === 'disparity' ? 'pixel' : 'unit' }}</span>
  </FieldRow>
  <FieldRow v-else-if="model.kind === 'relative'" label="White is far">
    <input type="checkbox" aria-label="White is far" :checked="model.invert" @change="set('invert', !model.invert)" />
  </FieldRow>
  <FieldRow v-else label="Near, far" hint="The depths of white and of black, in the calibration's units">
    <NumberBox class="spacer" label="Near" :model-value="model.near" @update:model-value="set('near', $event)" />
    <NumberBox class="spacer" label="Far" :model-value="model.far" @update:model-value="set('far', $event)" />
  </FieldRow>
</template>

<style scoped>
input.wide {
  width: 72px;
}
</style>
