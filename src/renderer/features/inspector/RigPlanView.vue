<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import type { Pose, RigPlan } from '../../shared/fields/rig-plan'

const HEIGHT = 92
const MARGIN = 22
const STEPS_PER_CAMERA = 20
const SNAP_PIXELS = 7
const LABEL_PIXELS = 44
const LABEL_LETTERS = 11
const CAMERA = 'M-5 7V-3h3l-3 -5h10l-3 5h3V7z'
const CONE = 'M0 -4L-26 -46H26z'

const props = defineProps<{ plan: RigPlan }>()
const emit = defineEmits<{ move: [position: number] }>()
const root = useTemplateRef<HTMLElement>('root')
const { width } = useElementSize(root)

/** From one step before the first camera to one after the last. */
const positions = computed((): number[] =>
  Array.from(
    { length: (props.plan.names.length + 1) * STEPS_PER_CAMERA + 1 },
    (_: unknown, step: number): number => (step - STEPS_PER_CAMERA) / STEPS_PER_CAMERA,
  ),
)

const placed = computed((): ((position: number) => Pose) => {
  const poses = positions.value.map(props.plan.poseAt)
  const extent = (axis: 'x' | 'y'): { middle: number; size: number } => {
    const values = poses.map((pose: Pose): number => pose[axis])
    const [least, most] = [Math.min(...values), Math.max(...values)]
    return { middle: (least + most) / 2, size: most - least || 1e-9 }
  }
  const [across, deep] = [extent('x'), extent('y')]
  const scale = Math.max(Math.min((width.value - 2 * MARGIN) / across.size, 26 / deep.size), 0)
  return (position: number): Pose => {
    const { x, y, angle } = props.plan.poseAt(position)
    return { x: width.value / 2 + (x - across.middle) * scale, y: 54 - (y - deep.middle) * scale, angle }
  }
})

const track = computed((): string =>
  positions.value
    .map(placed.value)
    .map(({ x, y }: Pose): string => `${x},${y}`)
    .join(' '),
)
const hasRoomForNames = computed((): boolean => width.value / (props.plan.names.length + 1) >= LABEL_PIXELS)

/** A rig's names differ at their ends. */
const labelOf = (name: string): string => (name.length > LABEL_LETTERS ? `…${name.slice(1 - LABEL_LETTERS)}` : name)

function transformAt(position: number): string {
  const { x, y, angle } = placed.value(position)
  return `translate(${x} ${y}) rotate(${angle})`
}

function drag(event: PointerEvent): void {
  const element = root.value!
  if (event.type === 'pointerdown' && event.button === 0) element.setPointerCapture(event.pointerId)
  if (!element.hasPointerCapture(event.pointerId)) return
  const x = event.clientX - element.getBoundingClientRect().left
  const distance = (position: number): number =>
    Math.abs(placed.value(position).x - x) - (Number.isInteger(position) ? SNAP_PIXELS : 0)
  emit(
    'move',
    positions.value.reduce((best: number, position: number): number =>
      distance(position) < distance(best) ? position : best,
    ),
  )
}
</script>

<template>
  <div ref="root" class="plan" title="Drag to move the target camera" @pointerdown="drag" @pointermove="drag">
    <svg :height="HEIGHT" role="img" aria-label="Plan of the rig">
      <polyline :points="track" />
      <g v-for="(name, index) in plan.names" :key="name" :class="{ source: index === plan.source }">
        <g :transform="transformAt(index)">
          <path v-if="index === plan.source" class="cone" :d="CONE" />
          <path v-if="plan.filmed[index]" :d="CAMERA" />
          <circle v-else r="1.5" />
        </g>
        <text v-if="hasRoomForNames || index === plan.source" :x="placed(index).x" :y="placed(index).y + 22">
          {{ labelOf(name) }}
        </text>
      </g>
      <g class="target" :transform="transformAt(plan.target)">
        <path class="cone" :d="CONE" />
        <path :d="CAMERA" />
      </g>
    </svg>
  </div>
</template>

<style scoped>
.plan {
  margin: 0 6px 2px 0;
  border-radius: var(--radius);
  background: var(--sunken);
  color: #6c6c6c;
  cursor: ew-resize;
}
svg {
  display: block;
  width: 100%;
  fill: currentColor;
}
polyline {
  fill: none;
  stroke: var(--hover);
  stroke-dasharray: 2 3;
}
g {
  fill: currentColor;
}
text {
  fill: var(--text-faint);
  font-size: 10px;
  text-anchor: middle;
}
.source {
  color: var(--text);
}
.target {
  color: var(--accent);
}
.cone {
  opacity: 0.13;
}
</style>
