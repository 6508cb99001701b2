<script setup lang="ts">
import { computed, onScopeDispose, watch, watchEffect } from 'vue'
import type { Eye } from '../../../contract/strokes'
import EmptyState from '../../base/controls/EmptyState.vue'
import type { ShownPicture } from '../../shared/frames/frame-loader'
import { isHeldBack } from '../../shared/frames/use-frames'
import CellCaptions from '../../shared/picture/CellCaptions.vue'
import FailureState from '../../shared/picture/FailureState.vue'
import PictureCanvas from '../../shared/picture/PictureCanvas.vue'
import StrokeTrace from '../../shared/picture/StrokeTrace.vue'
import WipeHandle from '../../shared/picture/WipeHandle.vue'
import ZoomControl from '../../shared/picture/ZoomControl.vue'
import { usePlayhead } from '../../state/playhead'
import { useEditInput } from './editing/edit-input'
import { colourOnMap } from './editing/looks'
import { useRetouch } from './editing/store'
import { panelOf } from './panels'
import RetouchLegend from './RetouchLegend.vue'
import RetouchNotice from './RetouchNotice.vue'
import RetouchToolbar from './RetouchToolbar.vue'
import { useShownSize } from './stereo-edits/frame-size'
import { useGestures } from './use-gestures'
import { useRetouchCells } from './use-retouch-cells'
import WorkStatus from './WorkStatus.vue'

const [playhead, retouch, input] = [usePlayhead(), useRetouch(), useEditInput()]
const frames = useRetouchCells()
const { shown, failure, isSettled, isStopped, isStale, eyes, cells, wipe } = frames
const { tool, hovered, disparity, traces, reaches, onDrag } = useGestures(frames)
const fits = useShownSize()

const isDraft = computed((): boolean =>
  Boolean(shown.value?.pictures.some((picture: ShownPicture | undefined): boolean => picture?.quality === 'draft')),
)
const isOnShow = computed((): boolean => Boolean(retouch.edit?.enabled) && retouch.frameElsewhere === undefined)
/** What the user can put right in the edit in hand. */
const refusal = computed((): string | undefined =>
  retouch.edit && shown.value && failure.value?.kind === 'input' ? failure.value.message : undefined,
)
const paint = computed((): string | undefined => {
  const paintsDepth = retouch.edit?.kind === 'paint-depth' && tool.value.trace && tool.value.id !== 'eraser'
  const painted = retouch.brushDisparity ?? disparity.value
  if (!paintsDepth || painted === null || !input.mapRange) return undefined
  return colourOnMap(painted + Number(retouch.settings.lift ?? 0), input.mapRange)
})
const hint = computed((): string => {
  const { id, finish, hint: own } = tool.value
  const eye = finish && hovered.value ? eyes.value[hovered.value.cell] : undefined
  if (eye && isOnShow.value && !reaches(eye))
    return `This eye is synthesised from the ${retouch.sourceEye}, so mark that one.`
  if (
    eye === retouch.synthesisedEye &&
    (!retouch.edit || (retouch.edit.kind === 'remove' && retouch.edit.on !== 'view'))
  )
    return `A stroke here repaints this eye alone. To remove an object, mark it in the ${retouch.sourceEye} eye.`
  return `${retouch.traits.hints?.[id] ?? own}${finish ? ' Shift drags the picture.' : ''}`
})

watch([isStale, isStopped], (): void => retouch.$patch({ isStale: isStale.value, isStopped: isStopped.value }), {
  immediate: true,
})
watchEffect((): void => {
  const showsNoResult = retouch.edit?.enabled && (retouch.showing === 'mask' || retouch.showing === 'before')
  isHeldBack.value = showsNoResult || !isSettled.value
})
onScopeDispose((): void => void (isHeldBack.value = false))

function captionOf(eye: Eye): string {
  if (retouch.eyes === 'anaglyph') return 'Red/cyan'
  return `${eye === 'left' ? 'Left' : 'Right'}${eye === retouch.synthesisedEye ? ' · synthesised' : ''}`
}
</script>

<template>
  <div class="view">
    <RetouchToolbar :tool="tool" />
    <div class="stage" data-testid="retouch" :data-frame="shown?.frame" :data-settled="isSettled">
      <PictureCanvas
        :cells="cells"
        :columns="eyes.length"
        label="Stereo picture"
        :fits="fits"
        :takes-drags="Boolean(tool.finish)"
        @hover="hovered = $event"
        @drag="onDrag"
      >
        <template #cell="{ index, locate }">
          <template v-if="tool.trace">
            <template v-for="({ eye, points, radius }, at) in traces" :key="at">
              <StrokeTrace
                v-if="eye === eyes[index]"
                :points="points"
                :radius="radius"
                :trace="tool.trace"
                :colour="paint"
                :locate="locate"
              />
            </template>
          </template>
          <StrokeTrace
            v-if="hovered?.cell === index && tool.trace === 'brush' && reaches(eyes[index])"
            is-cursor
            :points="[hovered.x, hovered.y]"
            :radius="retouch.size / 2"
            trace="brush"
            :colour="paint"
            :locate="locate"
          />
          <component
            :is="panelOf(retouch.edit).handles"
            v-if="panelOf(retouch.edit).handles && isOnShow"
            :key="`${retouch.chosen} ${eyes[index]}`"
            :eye="eyes[index]"
            :locate="locate"
          />
          <WipeHandle v-if="cells[index].blend === 'wipe'" v-model="wipe" class="wipe" />
          <CellCaptions :label="captionOf(eyes[index])" :is-draft="isDraft" :locate="locate" />
        </template>
      </PictureCanvas>
      <RetouchLegend v-if="isOnShow" :disparity="disparity" />
      <FailureState v-if="failure && !refusal" :title="`Frame ${playhead.frame} cannot be shown`" :failure="failure" />
      <EmptyState
        v-else-if="!shown"
        :kind="isStopped ? 'empty' : 'busy'"
        :title="isStopped ? 'Stopped' : 'Opening the frame…'"
      />
      <RetouchNotice :refusal="refusal" />
    </div>
    <div class="toolbar status">
      <WorkStatus
        v-model:stopped="isStopped"
        :is-working="!failure && !isSettled && !playhead.isPlaying"
        :is-draft="isDraft"
      >
        <span class="muted truncated spacer">{{ hint }}</span>
      </WorkStatus>
      <ZoomControl />
    </div>
  </div>
</template>

<style scoped>
.wipe {
  pointer-events: auto;
}
.status {
  height: 30px;
  font-size: var(--font-size-small);
}
</style>
