<script setup lang="ts">
import { ArrowLeftRight } from '@lucide/vue'
import { computed } from 'vue'
import type { Project } from '../../../contract/project'
import {
  canSwapEyes,
  INPUT_LAYOUTS,
  inputLayoutOf,
  isRightEyeFirst,
  withEyesSwapped,
  withInputLayout,
  type InputLayout,
} from '../../../core/depth/input/input-layout'
import type { Choice } from '../../base/controls/choice'
import FieldRow from '../../base/controls/FieldRow.vue'
import IconButton from '../../base/controls/IconButton.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import { fileName } from '../../base/format'

const props = defineProps<{ project: Project }>()
const emit = defineEmits<{ change: [label: string, project: Project] }>()

const layouts = Object.entries(INPUT_LAYOUTS).map(([value, label]: [string, string]): Choice<InputLayout> => ({
  value: value as InputLayout,
  label,
}))
const layout = computed((): InputLayout | undefined => inputLayoutOf(props.project.cameras))
const order = computed((): string => {
  const { cameras } = props.project
  const { path = '', eye } = cameras[0].picture ?? {}
  if (layout.value) return isRightEyeFirst(cameras) ? 'Right first' : 'Left first'
  if (eye) return eye === 'left' ? 'As stored' : 'Swapped'
  return `Left is ${fileName(path)}`
})
</script>

<template>
  <FieldRow v-if="layout" label="Frames hold" hint="What each frame of the picture track shows">
    <SelectBox
      label="Input layout"
      :choices="layouts"
      :model-value="layout"
      @update:model-value="emit('change', 'Input Layout', withInputLayout(project, $event))"
    />
  </FieldRow>
  <FieldRow v-if="canSwapEyes(project.cameras)" label="Eyes">
    <span class="truncated spacer" :title="order">{{ order }}</span>
    <IconButton
      :icon="ArrowLeftRight"
      label="Swap eyes"
      @click="emit('change', 'Swap Eyes', withEyesSwapped(project))"
    />
  </FieldRow>
</template>
