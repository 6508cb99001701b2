<script setup lang="ts">
import { computed, onScopeDispose, shallowRef, watch } from 'vue'
import { DRAFT_METHOD, type Layer } from '../../../contract/ipc/requests/picture'
import type { Project } from '../../../contract/project'
import type { Scribble } from '../../../contract/scribbles'
import type { Size } from '../../../core/base/picture/plane'
import EmptyState from '../../base/controls/EmptyState.vue'
import { useFrames } from '../../shared/frames/use-frames'
import type { Cell, Drag, Pointed } from '../../shared/picture/cell'
import { depthOverlay } from '../../shared/picture/depth-colours'
import FailureState from '../../shared/picture/FailureState.vue'
import { cellOf } from '../../shared/picture/modes'
import PictureCanvas from '../../shared/picture/PictureCanvas.vue'
import StrokeTrace from '../../shared/picture/StrokeTrace.vue'
import ZoomControl from '../../shared/picture/ZoomControl.vue'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useViewport } from '../../state/viewport'
import ScribbleStrokes from './ScribbleStrokes.vue'
import ScribbleToolbar from './ScribbleToolbar.vue'
import { useScribbles } from './store'
import { usePainting } from './use-painting'

const PREVIEW_LAYERS: Record<typeof scribbles.preview, Layer[]> = {
  depth: [{ kind: 'mask', mask: 'source-depth' }],
  anaglyph: [
    { kind: 'source-eye', method: DRAFT_METHOD },
    { kind: 'filled', method: DRAFT_METHOD },
  ],
  none: [],
}

const [store, clip, playhead, scribbles] = [useProject(), useClip(), usePlayhead(), useScribbles()]
/** Depth is painted before the edits, which would be made again after every stroke and may move things. */
const unedited = computed((): Project | null => store.project && { ...store.project, edits: [] })
const { shown, failure, isSettled } = useFrames(
  (): Layer[] => [{ kind: 'source' }, ...PREVIEW_LAYERS[scribbles.preview]],
  (): Project | null => unedited.value,
)
const viewport = useViewport()
watch((): Size | null => clip.info?.editSizes.values().next().value ?? null, viewport.showSize, {
  immediate: true,
  flush: 'post',
})
onScopeDispose((): void => viewport.showSize(null))
const frame = computed((): number => shown.value?.frame ?? playhead.frame)
const { strokes, wet, radius, onDrag } = usePainting((): number => frame.value)
const isKeyframe = computed((): boolean => scribbles.keyframes.includes(frame.value))
const hovered = shallowRef<Pointed | null>(null)
/** Whether the preview has the latest stroke. */
const isCurrent = shallowRef(true)
watch(
  (): string | null => store.footageKey,
  (): void => void (isCurrent.value = false),
  { flush: 'sync' },
)
watch([shown, failure], (): void => void (isCurrent.value = true))

const cells = computed((): Cell[] => {
  const [source, second, view] = shown.value?.pictures ?? []
  if (!source) return []
  const painted = { a: { picture: source.bitmap } }
  if (!second) return [painted]
  if (!view) return [painted, { a: { ...painted.a, mask: second.bitmap, tint: depthOverlay.tint } }]
  const [left, right] = clip.info?.eye === 'left' ? [view, second] : [second, view]
  return [painted, cellOf('anaglyph', { left: { picture: left.bitmap }, right: { picture: right.bitmap } }, 'left')]
})

const advice = computed((): string => {
  const depths = new Set(strokes.value.map(({ depth }: Scribble): number => depth))
  if (scribbles.strokes.length === 0) return 'Drag a stroke over something near. Keep inside its outline.'
  if (!isKeyframe.value)
    return depths.size > 0
      ? 'These strokes followed the motion. Paint or erase to make this a keyframe.'
      : 'Paint to make this a keyframe.'
  return depths.size === 1
    ? 'Now choose another depth, such as Far, and stroke the background.'
    : 'Add strokes where the depth is wrong, then look in Stereo. Shift drags the picture.'
})

function paint(drag: Drag): void {
  hovered.value = drag
  onDrag(drag)
}
</script>

<template>
  <div class="view">
    <ScribbleToolbar v-if="scribbles.isChosen" />
    <div
      class="stage"
      data-testid="scribbles"
      :data-frame="shown?.frame"
      :data-settled="isSettled"
      :data-current="isCurrent"
      :data-strokes="strokes.length"
    >
      <EmptyState v-if="!scribbles.isChosen" kind="empty" title="Paint the depth yourself">
        A few strokes of near and far turn a flat picture or clip into stereo. They take the place of this project's
        depth.
        <template #buttons><button class="button primary" @click="scribbles.choose()">Use Scribbles</button></template>
      </EmptyState>
      <template v-else>
        <PictureCanvas
          :cells="cells"
          :columns="Math.max(cells.length, 1)"
          label="Picture to scribble on"
          takes-drags
          @hover="hovered = $event"
          @drag="paint"
        >
          <template #cell="{ index, locate }">
            <ScribbleStrokes
              v-if="index === 0"
              :class="{ followed: !isKeyframe }"
              :strokes="strokes"
              :locate="locate"
            />
            <ScribbleStrokes :class="{ followed: scribbles.erases }" :strokes="wet" :locate="locate" />
            <StrokeTrace
              v-if="hovered"
              is-cursor
              :points="[hovered.x, hovered.y]"
              :radius="radius"
              trace="brush"
              :locate="locate"
            />
          </template>
        </PictureCanvas>
        <span v-if="shown" class="chip advice" :class="{ warning: scribbles.strokes.length < 2 }" role="status">{{
          advice
        }}</span>
        <FailureState v-if="failure" :title="`Frame ${playhead.frame} cannot be shown`" :failure="failure" />
        <EmptyState v-else-if="!shown" kind="busy" title="Opening the frame…" />
      </template>
    </div>
    <div v-if="scribbles.isChosen" class="toolbar status">
      <span class="muted truncated spacer">{{
        scribbles.keyframes.length > 0 ? `Painted on frame ${scribbles.keyframes.join(', ')}` : 'Nothing is painted yet'
      }}</span>
      <span v-if="!failure && (!isCurrent || frame !== playhead.frame) && !playhead.isPlaying" class="muted"
        >Spreading…</span
      >
      <ZoomControl />
    </div>
  </div>
</template>

<style scoped>
.followed {
  opacity: 0.55;
}
.advice {
  position: absolute;
  top: 6px;
  left: 8px;
  pointer-events: none;
}
.status {
  height: 30px;
  font-size: var(--font-size-small);
}
</style>
