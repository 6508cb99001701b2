<script setup lang="ts">
import EmptyState from '../../base/controls/EmptyState.vue'
import { useViewer } from '../../features/viewer/store'
import { useStereoCells } from '../../features/viewer/use-stereo-cells'
import { followRevisions } from '../../shared/frames/revisions'
import PictureCanvas from '../../shared/picture/PictureCanvas.vue'
import { followProject, useClip } from '../../state/clip'
import { followMainWindow } from './mirror'

followProject()
followRevisions()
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
