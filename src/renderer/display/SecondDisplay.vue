<script setup lang="ts">
import EmptyState from '../controls/EmptyState.vue'
import PictureCanvas from '../picture/PictureCanvas.vue'
import { followProject, useClip } from '../stores/clip'
import { useViewer } from '../viewer/store'
import { useStereoCells } from '../viewer/use-stereo-cells'
import { followMainWindow } from './mirror'

followProject()
followMainWindow()
const [clip, viewer] = [useClip(), useViewer()]
const { cells, shown, failure } = useStereoCells()
</script>

<template>
  <PictureCanvas
    :cells="cells"
    :columns="viewer.viewingMode.cells.length"
    label="Stereo picture"
    :data-frame="shown?.frame"
  />
  <EmptyState v-if="!clip.info || failure" kind="empty" title="No picture"
    >The main window says why. Esc closes this one.</EmptyState
  >
</template>
