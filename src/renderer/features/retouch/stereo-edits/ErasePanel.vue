<script setup lang="ts">
import type { Edit } from '../../../../contract/project'
import { eraseSettings } from '../../../../core/edit/stereosyn/settings'
import MatteField from '../fields/MatteField.vue'
import SeedField from '../fields/SeedField.vue'
import SettingFields from '../fields/SettingFields.vue'
import { controlsBut } from './controls'

defineProps<{ edit: Edit }>()
const options = controlsBut(eraseSettings)
</script>

<template>
  <SettingFields :edit="edit" :options="options" />
  <MatteField />
  <SeedField :edit="edit" />
</template>
