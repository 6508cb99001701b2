<script setup lang="ts">
import { computed } from 'vue'
import { z } from 'zod'
import EmptyState from '../base/controls/EmptyState.vue'
import PaneDivider from '../base/controls/PaneDivider.vue'
import { preference } from '../base/ipc/preferences'
import { naturalHeight } from '../features/timeline/lane'
import TimelinePanel from '../features/timeline/TimelinePanel.vue'
import { usePlayback } from '../features/timeline/use-playback'
import FailureState from '../shared/picture/FailureState.vue'
import { useClip } from '../state/clip'
import { useWorkspace } from '../state/workspace'
import { centreViews, type CentreView } from './centre-views'
import { lanes } from './lanes'
import { inspectorSections, sourceSections } from './sections'
import SidePanel from './SidePanel.vue'
import TopBar from './TopBar.vue'

const [clip, workspace] = [useClip(), useWorkspace()]
const sourcesWidth = preference('pane.sources', z.number(), 212)
const inspectorWidth = preference('pane.inspector', z.number(), 308)
const timelineHeight = preference('pane.timeline', z.number(), naturalHeight(lanes))
const view = computed(
  (): CentreView => centreViews.find(({ id }: CentreView): boolean => id === workspace.view) ?? centreViews[0],
)
usePlayback()
</script>

<template>
  <div class="workspace" :class="{ 'full-screen': workspace.isFullScreen }">
    <TopBar />
    <div class="panes">
      <template v-if="workspace.showsSources">
        <SidePanel label="Sources" :sections="sourceSections" :width="sourcesWidth" />
        <PaneDivider v-model="sourcesWidth" label="Width of the sources" side="left" :min="180" :max="420" />
      </template>
      <main role="tabpanel" :aria-label="view.label">
        <FailureState v-if="clip.failure" title="The footage cannot be opened" :failure="clip.failure" />
        <component :is="view.component" v-else-if="clip.info" />
        <EmptyState v-else kind="busy" title="Opening the footage…" />
      </main>
      <template v-if="workspace.showsInspector">
        <PaneDivider v-model="inspectorWidth" label="Width of the inspector" side="right" :min="280" :max="480" />
        <SidePanel label="Inspector" :sections="inspectorSections" :width="inspectorWidth" />
      </template>
    </div>
    <PaneDivider
      v-if="!clip.isStill"
      v-model="timelineHeight"
      label="Height of the timeline"
      side="bottom"
      :min="110"
      :max="480"
    />
    <TimelinePanel v-show="!clip.isStill" :lanes="lanes" :style="{ height: `${timelineHeight}px` }" />
  </div>
</template>

<style scoped>
.workspace {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.panes {
  display: flex;
  flex: 1;
  min-height: 0;
}
main {
  position: relative;
  display: flex;
  flex: 1;
  min-width: 0;
  container-type: size;
}
.full-screen > :not(.panes),
.full-screen .panes > :not(main) {
  display: none;
}
</style>
