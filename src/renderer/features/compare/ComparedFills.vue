<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef, watch, type CSSProperties } from 'vue'
import { TRUTH_COLOUR } from '../../../core/analysis/report/report'
import EmptyState from '../../base/controls/EmptyState.vue'
import FailureState from '../../shared/picture/FailureState.vue'
import { cellBoxes, fitZoom } from '../../shared/picture/layout'
import PictureCanvas from '../../shared/picture/PictureCanvas.vue'
import WipeHandle from '../../shared/picture/WipeHandle.vue'
import { useScores } from '../../shared/scores/store'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import type { Point } from '../../state/viewport'
import CompareToolbar from './CompareToolbar.vue'
import ScoreTable from './ScoreTable.vue'
import { TRUTH, useCompare } from './store'
import { useCompareCells, type Panel } from './use-compare-cells'

const [clip, playhead, scores, compare] = [useClip(), usePlayhead(), useScores(), useCompare()]
watch((): number => scores.methods.length, compare.ensureRival, { immediate: true })
const { shown, failure, isSettled, panels, cells } = useCompareCells()
const { width, height } = useElementSize(useTemplateRef<HTMLElement>('stage'))

/** As many as show the pictures largest. */
const columns = computed((): number => {
  const [count, size] = [cells.value.length, { width: width.value, height: height.value }]
  const zooms = cells.value.map((_: unknown, at: number): number =>
    fitZoom(cellBoxes(size, count, at + 1)[0], clip.info!),
  )
  return Math.max(zooms.indexOf(Math.max(...zooms)), 0) + 1
})

const panelsIn = (cell: number): Panel[] =>
  compare.mode === 'grid' ? panels.value.slice(cell, cell + 1) : panels.value

/** Captions stay with the picture, so that in a grid nobody wonders whose they are. */
function cornerOf(locate: (point: Point) => Point): CSSProperties {
  const { x, y } = compare.mode === 'grid' ? locate({ x: 0, y: 0 }) : { x: 0, y: 0 }
  return { left: `${Math.max(x, 0)}px`, top: `${Math.max(y, 0)}px` }
}
</script>

<template>
  <div class="view">
    <CompareToolbar />
    <div ref="stage" class="stage" data-testid="compare" :data-frame="shown?.frame" :data-settled="isSettled">
      <PictureCanvas
        :cells="cells"
        :columns="columns"
        label="Compared pictures"
        @pick="compare.mode === 'flip' && compare.flip()"
      >
        <template #cell="{ index, locate }">
          <div class="captions" :class="compare.mode" :style="cornerOf(locate)">
            <span v-for="({ subject, isDraft }, at) in panelsIn(index)" :key="at" class="chip">
              <span v-if="at > 0 && compare.mode === 'difference'" class="muted">minus</span>
              <span
                class="swatch"
                :style="{ background: subject === TRUTH ? TRUTH_COLOUR : scores.colourOf(subject) }"
              />
              {{ compare.labelOf(subject) }}
              <span v-if="isDraft" class="warning">Draft</span>
            </span>
          </div>
        </template>
      </PictureCanvas>
      <WipeHandle v-if="compare.mode === 'wipe'" v-model="compare.wipe" />
      <FailureState v-if="failure" :title="`Frame ${playhead.frame} cannot be shown`" :failure="failure" />
      <EmptyState v-else-if="!shown" kind="busy" title="Filling the holes…" />
    </div>
    <ScoreTable />
  </div>
</template>

<style scoped>
.captions {
  position: absolute;
  right: 0;
  display: flex;
  gap: 4px;
  padding: 6px;
}
.captions.wipe {
  justify-content: space-between;
}
</style>
