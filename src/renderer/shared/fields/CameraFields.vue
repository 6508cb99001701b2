<script setup lang="ts">
import { computed } from 'vue'
import type { Camera, Project, Target, View } from '../../../contract/project'
import { defaultTarget } from '../../../core/base/geometry/rig'
import { estimateInEffect } from '../../../core/depth/sources/estimate-in-effect'
import type { Choice } from '../../base/controls/choice'
import FieldRow from '../../base/controls/FieldRow.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import { rigPlanOf } from './rig-plan'

const props = defineProps<{ project: Project }>()
const emit = defineEmits<{ change: [label: string, view: View] }>()

const sources = computed((): Choice[] => {
  const { cameras, view } = props.project
  const canBeSource = (camera: Camera): boolean =>
    Boolean(camera.picture && (camera.depth ?? estimateInEffect(cameras, camera)))
  return cameras
    .filter((camera: Camera): boolean => canBeSource(camera) || view.from.includes(camera.name))
    .map(({ name }: Camera): Choice => ({ value: name, label: name }))
})
const extras = computed((): Choice[] =>
  sources.value.filter(({ value }: Choice): boolean => value !== props.project.view.from[0]),
)
const targets = computed((): Choice[] => [
  { value: 'other-eye', label: 'The other eye' },
  ...props.project.cameras
    .filter(({ name }: Camera): boolean => name !== props.project.view.from[0] || target.value === `camera ${name}`)
    .map(({ name }: Camera): Choice => ({ value: `camera ${name}`, label: name })),
  { value: 'position', label: 'Free position' },
])
const target = computed((): string => {
  const { to } = props.project.view
  return to.kind === 'camera' ? `camera ${to.name}` : to.kind
})

function chooseSource(name: string): void {
  const { cameras, view } = props.project
  const to = view.to.kind === 'camera' && view.to.name === name ? defaultTarget(cameras, name) : view.to
  emit('change', 'Source Camera', { ...view, from: [name], to })
}

function toggleExtra(name: string): void {
  const { view } = props.project
  const others = view.from.filter((each: string): boolean => each !== name)
  emit('change', 'Source Cameras', { ...view, from: others.length < view.from.length ? others : [...others, name] })
}

function chooseTarget(value: string): void {
  const named: Target =
    value === 'other-eye' ? { kind: value } : { kind: 'camera', name: value.slice('camera '.length) }
  const to: Target = value === 'position' ? { kind: value, position: rigPlanOf(props.project)?.target ?? 1 } : named
  emit('change', 'Target Camera', { ...props.project.view, to })
}
</script>

<template>
  <FieldRow label="Source" hint="The camera whose picture and depth are used">
    <SelectBox
      label="Source camera"
      :model-value="project.view.from[0]"
      :choices="sources"
      @update:model-value="chooseSource"
    />
  </FieldRow>
  <FieldRow
    v-if="extras.length > 0"
    label="Also from"
    hint="Further cameras, blended in, so that only what none of them saw is filled"
  >
    <div class="extras">
      <label v-for="{ value } in extras" :key="value">
        <input type="checkbox" :checked="project.view.from.includes(value)" @change="toggleExtra(value)" />
        {{ value }}
      </label>
    </div>
  </FieldRow>
  <FieldRow label="Target" hint="Where the synthesised eye stands">
    <SelectBox label="Target camera" :model-value="target" :choices="targets" @update:model-value="chooseTarget" />
  </FieldRow>
</template>

<style scoped>
.extras {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 10px;
}
.extras label {
  display: flex;
  align-items: center;
  gap: 4px;
}
</style>
