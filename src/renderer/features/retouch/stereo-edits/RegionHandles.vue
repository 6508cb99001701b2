<script setup lang="ts">
import { ChevronsUpDown, Move } from '@lucide/vue'
import { clamp } from '@vueuse/core'
import { computed, shallowRef, useTemplateRef, watchPostEffect, type CSSProperties } from 'vue'
import { pictureRequest, type Layer } from '../../../../contract/ipc/requests/picture'
import type { Eye } from '../../../../contract/strokes'
import { reshuffleSettings } from '../../../../core/edit/stereosyn/settings'
import { askEngine } from '../../../base/ipc/engine'
import { useEngineTask } from '../../../base/ipc/use-engine-task'
import { decode } from '../../../shared/frames/previews'
import { usePlayhead } from '../../../state/playhead'
import { useProject } from '../../../state/project'
import type { Point, Region } from '../../../state/viewport'
import { useEditInput } from '../editing/edit-input'
import { useRetouch } from '../editing/store'
import { cutOut, type CutOut } from './cut-out'
import { useHandleDrag } from './use-handle-drag'

const CUT_OUT_WIDTH = 960
/** CSS pixels of drag for one of disparity. */
const DEPTH_PACE = 3
const MOST_NEARER = reshuffleSettings.shape.nearer.unwrap().maxValue!

/** A reshuffled region at its new place. Until the picture has it there, a cut-out stands in. */
const props = defineProps<{ eye: Eye; locate: (point: Point) => Point }>()
const [store, playhead, retouch, input] = [useProject(), usePlayhead(), useRetouch(), useEditInput()]
const startDrag = useHandleDrag('Move the Region')
const canvas = useTemplateRef<HTMLCanvasElement>('canvas')
const region = shallowRef<CutOut | null>(null)

useEngineTask(
  (): string => {
    const { id, tracks, settings } = retouch.edit ?? {}
    return JSON.stringify([input.key, props.eye, id, tracks, settings?.strokes, settings?.grow, retouch.isStopped])
  },
  async (signal: AbortSignal): Promise<void> => {
    const [{ project }, { edit, isStopped }, { eye }, { frame }] = [store, retouch, props, playhead]
    if (!project || !edit || isStopped || eye === retouch.synthesisedEye) return
    const edits = { before: edit.id }
    const layers: Layer[] = [
      eye === retouch.sourceEye ? { kind: 'source', edits } : { kind: 'filled', method: project.method, edits },
      { kind: 'regions', edit: edit.id, eye },
    ]
    const [picture, regions] = await Promise.all(
      layers.map(async (layer: Layer): Promise<ImageBitmap> =>
        decode(await askEngine(pictureRequest, project, { frame, layer, width: CUT_OUT_WIDTH }, { signal })),
      ),
    )
    if (!signal.aborted) region.value = cutOut(picture, regions)
    for (const bitmap of [picture, regions]) bitmap.close()
  },
)

watchPostEffect((): void => {
  const [element, pixels] = [canvas.value, region.value?.pixels]
  if (element && pixels)
    Object.assign(element, { width: pixels.width, height: pixels.height }).getContext('2d')!.putImageData(pixels, 0, 0)
})

const move = computed((): Record<'right' | 'down' | 'nearer', number> => {
  const { right = 0, down = 0, nearer = 0 } = retouch.settings
  return { right: Number(right), down: Number(down), nearer: Number(nearer) }
})
const isMoved = computed((): boolean => Object.values(move.value).some(Boolean))
/** The source's eye keeps its place, and the other takes the change of disparity. */
const shift = computed((): Point => {
  const { right, down, nearer } = move.value
  return { x: right + (props.eye === retouch.sourceEye ? 0 : props.eye === 'right' ? -nearer : nearer), y: down }
})
const showsCutOut = computed(
  (): boolean => isMoved.value && (retouch.dragged !== null || retouch.isStale || retouch.showing === 'mask'),
)

function boxStyle({ x, y, width, height }: Region, by: Point): CSSProperties {
  const size = retouch.inputSize
  const [from, to] = [0, 1].map((end: number): Point =>
    props.locate({ x: (x + end * width) * size.width + by.x, y: (y + end * height) * size.height + by.y }),
  )
  return { left: `${from.x}px`, top: `${from.y}px`, width: `${to.x - from.x}px`, height: `${to.y - from.y}px` }
}

/** Its middle stays in the picture, where it can be taken again. */
function pullPlace(event: PointerEvent): void {
  const [{ right, down }, { width, height }, { box }] = [move.value, retouch.inputSize, region.value!]
  const [origin, unit] = [props.locate({ x: 0, y: 0 }), props.locate({ x: 1, y: 1 })]
  const middle = { x: (box.x + box.width / 2) * width, y: (box.y + box.height / 2) * height }
  startDrag(event, ({ x, y }: Point): Record<string, number> => ({
    right: Math.round(clamp(right + x / (unit.x - origin.x), -middle.x, width - middle.x)),
    down: Math.round(clamp(down + y / (unit.y - origin.y), -middle.y, height - middle.y)),
  }))
}

function pullDepth(event: PointerEvent): void {
  const { nearer } = move.value
  startDrag(event, ({ y }: Point): Record<string, number> => ({
    nearer: clamp(Math.round(nearer - y / DEPTH_PACE), -MOST_NEARER, MOST_NEARER),
  }))
}
</script>

<template>
  <template v-if="region && retouch.showing !== 'before'">
    <div v-if="isMoved" class="old" :style="boxStyle(region.box, { x: 0, y: 0 })" />
    <div
      class="region"
      :class="{ held: retouch.tool === 'drag' }"
      role="group"
      :aria-label="`Region in the ${eye} eye`"
      :style="boxStyle(region.box, shift)"
      @pointerdown="pullPlace"
    >
      <canvas v-show="showsCutOut" ref="canvas" />
      <div class="row grips">
        <span class="grip" title="Drag to move"><Move /></span>
        <span class="grip depth" title="Drag up to bring nearer" @pointerdown.stop="pullDepth"><ChevronsUpDown /></span>
        <span v-if="move.nearer" class="chip"
          >{{ Math.abs(move.nearer) }} px {{ move.nearer > 0 ? 'nearer' : 'farther' }}</span
        >
      </div>
    </div>
  </template>
</template>

<style scoped>
.old,
.region,
.grips {
  position: absolute;
}
.old {
  outline: 1px dashed #ffffffa0;
}
.region {
  outline: 1px solid var(--accent);
  cursor: move;
}
.held,
.grip {
  pointer-events: auto;
}
canvas {
  width: 100%;
  height: 100%;
}
.grips {
  bottom: calc(100% + 4px);
  left: 0;
  gap: 3px;
  width: max-content;
}
.grip {
  display: grid;
  place-items: center;
  width: 20px;
  height: 20px;
  border-radius: var(--radius);
  background: var(--accent);
  color: var(--on-accent);
}
.grip svg {
  width: 14px;
}
.depth {
  border-radius: 50%;
  background: var(--text);
  cursor: ns-resize;
}
</style>
