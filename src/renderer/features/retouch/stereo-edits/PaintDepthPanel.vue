<script setup lang="ts">
import type { Edit } from '../../../../contract/project'
import { paintDepthSettings } from '../../../../core/edit/stereosyn/settings'
import SeedField from '../fields/SeedField.vue'
import SettingFields from '../fields/SettingFields.vue'
import { controlsBut } from './controls'
import DepthBrushFields from './DepthBrushFields.vue'
import EditTrackField from './EditTrackField.vue'

defineProps<{ edit: Edit }>()
const [options, withMap] = [controlsBut(paintDepthSettings, 'mapScale'), controlsBut(paintDepthSettings)]
const SPANS = { lift: [-40, 40], mapScale: [1, 256] } as const
</script>

<template>
  <DepthBrushFields />
  <EditTrackField
    :edit="edit"
    name="map"
    label="Painted map"
    hint="Disparity painted elsewhere, for the source's eye. Black is unchanged."
  />
  <SettingFields :edit="edit" :options="edit.tracks.map ? withMap : options" :spans="SPANS" />
  <SeedField :edit="edit" />
</template>
