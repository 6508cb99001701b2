<script setup lang="ts">
import { computed } from 'vue'
import type { Edit } from '../../../../contract/project'
import { reshuffleSettings } from '../../../../core/edit/stereosyn/settings'
import { useRetouch } from '../editing/store'
import MatteField from '../fields/MatteField.vue'
import SeedField from '../fields/SeedField.vue'
import SettingFields from '../fields/SettingFields.vue'
import { controlsBut } from './controls'

defineProps<{ edit: Edit }>()
const retouch = useRetouch()
const options = controlsBut(reshuffleSettings)
const spans = computed((): Record<string, [number, number]> => {
  const { width, height } = retouch.inputSize
  const nearer = Math.min(Math.round(width / 10), 200)
  return { right: [-width, width], down: [-height, height], nearer: [-nearer, nearer] }
})
</script>

<template>
  <SettingFields :edit="edit" :options="options" :spans="spans" />
  <MatteField />
  <SeedField :edit="edit" />
</template>
