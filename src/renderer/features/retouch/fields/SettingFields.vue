<script setup lang="ts">
import type { OptionInfo } from '../../../../contract/ipc/requests/clip-info'
import type { Edit } from '../../../../contract/project'
import OptionField from '../../../base/controls/OptionField.vue'
import { useRetouch } from '../editing/store'

/** These change the mask, so it stays on show. */
const OF_THE_MASK = ['grow', 'feather', 'follow']

/** Controls for some of an edit's settings. `spans` says by name what a slider covers. */
defineProps<{
  edit: Edit
  options: readonly OptionInfo[]
  spans?: Readonly<Record<string, readonly [number, number]>>
}>()
const retouch = useRetouch()

function set({ name, title = name }: OptionInfo, value: OptionInfo['default']): void {
  retouch.set(title, { [name]: value }, typeof value === 'number')
  if (!OF_THE_MASK.includes(name)) retouch.showResult()
}
</script>

<template>
  <OptionField
    v-for="option in options"
    :key="option.name"
    :option="option"
    :span="spans?.[option.name]"
    :value="retouch.dragged?.[option.name] ?? edit.settings[option.name]"
    @change="set(option, $event)"
  />
</template>
