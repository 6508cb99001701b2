<script setup lang="ts">
import { Maximize, MonitorUp } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import EmptyState from '../../base/controls/EmptyState.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import ActionButton from '../../shared/actions/ActionButton.vue'
import type { Pointed } from '../../shared/picture/cell'
import CellCaptions from '../../shared/picture/CellCaptions.vue'
import FailureState from '../../shared/picture/FailureState.vue'
import { viewingModes } from '../../shared/picture/modes'
import { overlays } from '../../shared/picture/overlays'
import PictureCanvas from '../../shared/picture/PictureCanvas.vue'
import ZoomControl from '../../shared/picture/ZoomControl.vue'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useWorkspace } from '../../state/workspace'
import { convergeOn } from '../budget/edits'
import { useBudget } from '../budget/store'
import OriginCard from './OriginCard.vue'
import OriginMarks from './OriginMarks.vue'
import OverlayLegend from './OverlayLegend.vue'
import PixelProbe from './PixelProbe.vue'
import { useViewer } from './store'
import { usePinning } from './use-pinning'
import { useStereoCells } from './use-stereo-cells'

const [store, clip, playhead, viewer, workspace] = [useProject(), useClip(), usePlayhead(), useViewer(), useWorkspace()]
const { shown, failure, cells, method, isSettled } = useStereoCells()
const [pin, budget] = [usePinning(), useBudget()]
const hovered = shallowRef<Pointed | null>(null)
const quality = computed((): string | undefined => shown.value?.pictures[1]?.quality)

const status = computed((): string => {
  if (isSettled.value) return 'Exact pixels'
  if (quality.value !== 'draft') return 'Preview'
  return clip.info?.isFilmed ? 'Making the edits…' : `Filling with ${clip.methodLabel(store.project?.method ?? '')}…`
})

/** A cell that mixes the eyes shows both. */
function shows(cell: number, which: 'source' | 'synthesised'): boolean {
  const content = viewer.viewingMode.cells[cell]
  if (which === 'source' && store.project?.view.split) return false
  return (content !== 'left' && content !== 'right') || (content === clip.info?.eye) === (which === 'synthesised')
}

/** The second synthesised eye of a split has no values to read out. */
const isProbed = computed(
  (): boolean =>
    hovered.value !== null && (shows(hovered.value.cell, 'source') || shows(hovered.value.cell, 'synthesised')),
)

function captionOf(cell: number): string {
  const content = viewer.viewingMode.cells[cell]
  const name = content === 'left' ? 'Left' : content === 'right' ? 'Right' : viewer.viewingMode.label
  if (clip.info?.isFilmed) return `${name} · as filmed`
  const { method = '', view } = store.project ?? {}
  if (shows(cell, 'synthesised') || !shows(cell, 'source')) return `${name} · ${clip.methodLabel(method)}`
  return `${name} · ${view?.from[0] === content ? 'source' : `camera ${view?.from[0]}`}`
}

function pick(pixel: Pointed | null): void {
  if (pixel) playhead.seek(shown.value?.frame ?? playhead.frame)
  if (pixel && budget.isPicking) {
    const content = viewer.viewingMode.cells[pixel.cell]
    return void convergeOn({
      frame: playhead.frame,
      eye: content === 'right' ? 'right' : 'left',
      x: pixel.x,
      y: pixel.y,
    })
  }
  pin(pixel && shows(pixel.cell, 'synthesised') ? { x: pixel.x, y: pixel.y, frame: playhead.frame } : null)
}
</script>

<template>
  <div class="view">
    <div class="toolbar">
      <SelectBox v-model="viewer.mode" label="Viewing mode" :choices="viewingModes" />
      <SelectBox v-model="viewer.overlay" label="Overlay" :choices="overlays" />
      <OverlayLegend :overlay="viewer.shownOverlay" />
      <ZoomControl />
      <hr />
      <ActionButton action="second-display" :icon="MonitorUp" />
      <ActionButton action="full-screen" :icon="Maximize" />
    </div>
    <div
      class="stage"
      data-testid="stereo"
      :data-frame="shown?.frame"
      :data-quality="quality"
      :data-settled="isSettled"
    >
      <PictureCanvas
        :cells="cells"
        :columns="viewer.viewingMode.cells.length"
        label="Stereo picture"
        @hover="hovered = $event"
        @pick="pick"
      >
        <template #cell="{ index, locate }">
          <OriginMarks
            v-if="viewer.pinned && shown"
            :pinned="viewer.pinned"
            :frame="shown.frame"
            :has-source="shows(index, 'source')"
            :has-view="shows(index, 'synthesised')"
            :locate="locate"
          />
          <CellCaptions
            v-if="!workspace.isFullScreen"
            :label="captionOf(index)"
            :is-draft="quality === 'draft' && shows(index, 'synthesised')"
            :locate="locate"
          />
        </template>
      </PictureCanvas>
      <OriginCard v-if="viewer.pinned" :pinned="viewer.pinned" @close="pin(null)" />
      <FailureState v-if="failure" :title="`Frame ${playhead.frame} cannot be shown`" :failure="failure" />
      <EmptyState v-else-if="!shown" kind="busy" title="Making the second eye…" />
    </div>
    <div class="toolbar status">
      <PixelProbe
        :pixel="playhead.isPlaying || !isProbed ? null : hovered"
        :frame="shown?.frame ?? 0"
        :method="hovered && shows(hovered.cell, 'synthesised') ? method : null"
      />
      <span class="spacer" />
      <span v-if="budget.isPicking" class="warning" role="status">Click what should lie on the screen. C cancels.</span>
      <span v-else-if="!failure && !playhead.isPlaying" class="muted">{{ status }}</span>
    </div>
  </div>
</template>

<style scoped>
.status {
  height: 26px;
  padding: 0 10px;
  font-size: var(--font-size-small);
}
</style>
