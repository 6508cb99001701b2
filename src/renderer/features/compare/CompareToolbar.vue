<script setup lang="ts">
import { ArrowLeftRight, FileChartLine, ListChecks, SquareDashed, X } from '@lucide/vue'
import { computed } from 'vue'
import type { Choice } from '../../base/controls/choice'
import IconButton from '../../base/controls/IconButton.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import ActionButton from '../../shared/actions/ActionButton.vue'
import ZoomControl from '../../shared/picture/ZoomControl.vue'
import MethodMenu from '../../shared/scores/MethodMenu.vue'
import { useViewer } from '../viewer/store'
import { useReportExport } from './report-export'
import { useCompare, type CompareMode } from './store'

const MODES: Choice<CompareMode>[] = [
  { value: 'grid', label: 'Grid' },
  { value: 'wipe', label: 'Wipe' },
  { value: 'flip', label: 'Flip' },
  { value: 'difference', label: 'Difference' },
]
const GAINS = [1, 2, 4, 8, 16].map((value: number): Choice<number> => ({ value, label: `×${value}` }))

const [compare, viewer, report] = [useCompare(), useViewer(), useReportExport()]
const subjects = computed((): Choice[] =>
  compare.subjects.map((value: string): Choice => ({ value, label: compare.labelOf(value) })),
)
const marksHoles = computed((): boolean => viewer.shownOverlay.mask === 'holes')
</script>

<template>
  <div class="toolbar">
    <MethodMenu :fewest="2">
      <button class="button" aria-label="Methods"><ListChecks /><span class="wide">Methods</span></button>
    </MethodMenu>
    <SelectBox v-model="compare.mode" class="fixed" label="Comparison" :choices="MODES" />
    <template v-if="compare.mode !== 'grid'">
      <SelectBox
        label="A"
        :choices="subjects"
        :model-value="compare.pair[0]"
        @update:model-value="compare.pick(0, $event)"
      />
      <ActionButton v-if="compare.mode === 'flip'" action="flip" :icon="ArrowLeftRight" />
      <SelectBox
        label="B"
        :choices="subjects"
        :model-value="compare.pair[1]"
        @update:model-value="compare.pick(1, $event)"
      />
      <SelectBox
        v-if="compare.mode === 'difference'"
        v-model="compare.gain"
        class="fixed"
        label="Gain"
        :choices="GAINS"
      />
    </template>
    <IconButton
      :icon="SquareDashed"
      label="Outline the Holes"
      keys="H"
      :pressed="marksHoles"
      @click="viewer.overlay = marksHoles ? 'none' : 'outline'"
    />
    <span class="spacer" />
    <div class="row fixed zoom"><ZoomControl /></div>
    <hr />
    <template v-if="report.isRunning">
      <span class="muted" role="status">{{
        report.progress < 1 ? `Report ${Math.floor(report.progress * 100)}%` : 'Cropping…'
      }}</span>
      <IconButton :icon="X" label="Cancel the Report" @click="report.cancel()" />
    </template>
    <button
      v-else
      class="button"
      aria-label="Export Report…"
      title="Export a report in HTML, JSON and CSV"
      @click="report.start()"
    >
      <FileChartLine /><span class="wide">Report…</span>
    </button>
  </div>
</template>

<style scoped>
.button {
  padding: 0 8px;
}
.fixed {
  flex: none;
}
.zoom {
  gap: 2px;
}
@container (width < 720px) {
  .wide {
    display: none;
  }
}
</style>
