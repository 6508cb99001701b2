<script setup lang="ts">
import type { Edit } from '../../../../contract/project'
import { stylizeSettings } from '../../../../core/edit/stereosyn/settings'
import SeedField from '../fields/SeedField.vue'
import SettingFields from '../fields/SettingFields.vue'
import { controlsBut } from './controls'
import EditTrackField from './EditTrackField.vue'

defineProps<{ edit: Edit }>()
const options = controlsBut(stylizeSettings)
</script>

<template>
  <EditTrackField
    :edit="edit"
    name="sample"
    label="Brush texture"
    hint="Strokes from dark to light, of any size."
    is-needed
  />
  <SettingFields :edit="edit" :options="options" />
  <SeedField :edit="edit" />
</template>
