<script setup lang="ts">
import type { Edit } from '../../../../contract/project'
import { textureSettings } from '../../../../core/edit/stereosyn/settings'
import SeedField from '../fields/SeedField.vue'
import SettingFields from '../fields/SettingFields.vue'
import { controlsBut } from './controls'
import DepthMapField from './DepthMapField.vue'
import EditTrackField from './EditTrackField.vue'

defineProps<{ edit: Edit }>()
const options = controlsBut(textureSettings)
</script>

<template>
  <EditTrackField :edit="edit" name="sample" label="Sample" hint="The texture, of any size." is-needed />
  <EditTrackField
    :edit="edit"
    name="guide"
    label="Guide"
    hint="A rough picture of the frame's shape in the texture's colours, to say what goes where."
  />
  <DepthMapField />
  <SettingFields :edit="edit" :options="options" />
  <SeedField :edit="edit" />
</template>
