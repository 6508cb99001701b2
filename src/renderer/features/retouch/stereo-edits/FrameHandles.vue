<script setup lang="ts">
import { clamp } from '@vueuse/core'
import { computed, type CSSProperties } from 'vue'
import type { Eye } from '../../../../contract/strokes'
import type { Size } from '../../../../core/base/picture/plane'
import { useViewport, type Point } from '../../../state/viewport'
import { useRetouch } from '../editing/store'
import { frameSize, LEAST_PERCENT, MOST_PERCENT } from './frame-size'
import { useHandleDrag } from './use-handle-drag'

/** `x` and `y` say which way it lies from the middle. */
interface Grip extends Point {
  readonly name: string
  readonly cursor: string
}

const GRIPS: readonly Grip[] = [
  { name: 'Left edge', x: -1, y: 0, cursor: 'ew-resize' },
  { name: 'Right edge', x: 1, y: 0, cursor: 'ew-resize' },
  { name: 'Top edge', x: 0, y: -1, cursor: 'ns-resize' },
  { name: 'Bottom edge', x: 0, y: 1, cursor: 'ns-resize' },
  { name: 'Top left corner', x: -1, y: -1, cursor: 'nwse-resize' },
  { name: 'Top right corner', x: 1, y: -1, cursor: 'nesw-resize' },
  { name: 'Bottom left corner', x: -1, y: 1, cursor: 'nesw-resize' },
  { name: 'Bottom right corner', x: 1, y: 1, cursor: 'nwse-resize' },
]

/** A retargeting's new frame, about the middle of the picture, and the old one dashed. */
const props = defineProps<{ eye: Eye; locate: (point: Point) => Point }>()
const [retouch, viewport] = [useRetouch(), useViewport()]
const startDrag = useHandleDrag('Drag the Frame')
const size = computed((): Size => frameSize())

function cornersOf({ width, height }: Size): Point[] {
  return [-1, 1].map((way: number): Point =>
    props.locate({ x: (viewport.size.width + way * width) / 2, y: (viewport.size.height + way * height) / 2 }),
  )
}

function boxStyle(of: Size): CSSProperties {
  const [from, to] = cornersOf(of)
  return { left: `${from.x}px`, top: `${from.y}px`, width: `${to.x - from.x}px`, height: `${to.y - from.y}px` }
}

/** An edge can be taken anywhere along it. */
function gripStyle({ x, y, cursor }: Grip): CSSProperties {
  return {
    left: `${50 + 50 * x}%`,
    top: `${50 + 50 * y}%`,
    width: x ? '12px' : '100%',
    height: y ? '12px' : '100%',
    cursor,
  }
}

function pull(event: PointerEvent, grip: Grip): void {
  const [[from, to], { width = 100, height = 100 }] = [cornersOf(retouch.inputSize), retouch.settings]
  // The opposite edge moves as far.
  const percent = (before: unknown, share: number): number =>
    clamp(Math.round(Number(before) + 200 * share), LEAST_PERCENT, MOST_PERCENT)
  startDrag(event, ({ x, y }: Point): Record<string, number> => ({
    ...(grip.x !== 0 && { width: percent(width, (grip.x * x) / (to.x - from.x)) }),
    ...(grip.y !== 0 && { height: percent(height, (grip.y * y) / (to.y - from.y)) }),
  }))
}
</script>

<template>
  <div class="old" :style="boxStyle(retouch.inputSize)" />
  <div class="frame" role="group" :aria-label="`Frame of the ${eye} eye`" :style="boxStyle(size)">
    <div
      v-for="grip in GRIPS"
      :key="grip.name"
      class="grip"
      :title="grip.name"
      :style="gripStyle(grip)"
      @pointerdown="pull($event, grip)"
    />
    <span class="chip">{{ size.width }} × {{ size.height }}</span>
  </div>
</template>

<style scoped>
.old,
.frame,
.grip,
.chip {
  position: absolute;
}
.old {
  outline: 1px dashed var(--text-faint);
}
.frame {
  outline: 1px solid var(--accent);
}
.grip {
  display: grid;
  place-items: center;
  translate: -50% -50%;
  pointer-events: auto;
}
.grip::after {
  width: 8px;
  height: 8px;
  border: 1px solid var(--accent);
  background: var(--text);
  content: '';
}
.grip:hover::after {
  background: var(--accent);
}
.chip {
  top: calc(100% + 8px);
  left: 50%;
  translate: -50%;
}
</style>
