<script setup lang="ts">
import { Pencil } from '@lucide/vue'
import type { Edit } from '../../../../contract/project'
import { convertSettings } from '../../../../core/edit/stereosyn/settings'
import FieldRow from '../../../base/controls/FieldRow.vue'
import { useWorkspace } from '../../../state/workspace'
import SeedField from '../fields/SeedField.vue'
import SettingFields from '../fields/SettingFields.vue'
import { controlsBut } from './controls'
import DepthMapField from './DepthMapField.vue'
import EditTrackField from './EditTrackField.vue'

defineProps<{ edit: Edit }>()
const workspace = useWorkspace()
const options = controlsBut(convertSettings)
</script>

<template>
  <template v-if="!edit.tracks.scribbles">
    <DepthMapField />
    <FieldRow label="Scribbles" hint="Paint the depth yourself, with a few strokes of near and far.">
      <button class="button" @click="workspace.view = 'scribbles'"><Pencil /> Paint them…</button>
    </FieldRow>
    <p class="note">Strength and Convergence, under View, place this depth.</p>
  </template>
  <EditTrackField
    :edit="edit"
    name="scribbles"
    label="Scribble file"
    hint="Grey strokes on black, lighter for nearer things. They replace the depth."
    takes-folders
  />
  <SettingFields v-if="edit.tracks.scribbles" :edit="edit" :options="options" />
  <SeedField :edit="edit" />
</template>
