<script setup lang="ts">
import { clamp } from '@vueuse/core'
import { computed, shallowRef } from 'vue'
import type { DepthRange } from '../../../../core/base/geometry/nearness'
import type { CurvePoint } from '../../../../core/edit/stereosyn/settings'
import type { Spread } from '../editing/edit-input'
import { withPointAt, withPointMoved } from './curve-points'

const [WIDTH, HEIGHT] = [244, 150]

/** New disparity over the histogram of the old, both in pixels. `points` run from one end of the spread to the other. */
const props = defineProps<{ points: readonly CurvePoint[]; spread: Spread; comfort: DepthRange }>()
const emit = defineEmits<{ change: [points: CurvePoint[]] }>()

/** The plot keeps its scale under the pointer, and the edit changes when that lets go. */
const drag = shallowRef<{ readonly index: number; readonly points: CurvePoint[] } | null>(null)
const shown = computed((): readonly CurvePoint[] => drag.value?.points ?? props.points)
const reach = computed((): DepthRange => {
  const { spread, comfort, points } = props
  const [far, near] = [
    Math.min(spread.far, comfort.far, points[0][1]),
    Math.max(spread.near, comfort.near, points.at(-1)![1]),
  ]
  return { far: far - (near - far) / 8, near: near + (near - far) / 8 }
})
const bars = computed((): number[] => {
  const { histogram } = props.spread
  return histogram.map((share: number): number => 0.6 * HEIGHT * Math.sqrt(share / (Math.max(...histogram) || 1)))
})
const xOf = (from: number): number => (WIDTH * (from - props.spread.far)) / (props.spread.near - props.spread.far)
const yOf = (to: number): number => (HEIGHT * (reach.value.near - to)) / (reach.value.near - reach.value.far)

function pointed({ currentTarget, clientX, clientY }: PointerEvent): CurvePoint {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(
    (currentTarget as SVGGraphicsElement).getScreenCTM()!.inverse(),
  )
  const between = ({ far, near }: DepthRange, share: number): number => far + (near - far) * clamp(share, 0, 1)
  return [between(props.spread, x / WIDTH), between(reach.value, 1 - y / HEIGHT)]
}

function press(event: PointerEvent, index?: number): void {
  if (event.button !== 0) return
  ;(event.currentTarget as Element).setPointerCapture(event.pointerId)
  if (index !== undefined) return void (drag.value = { index, points: [...props.points] })
  const [points, added] = withPointAt(props.points, pointed(event)[0])
  drag.value = { index: added, points }
  pull(event)
}

function pull(event: PointerEvent): void {
  if (drag.value)
    drag.value = { ...drag.value, points: withPointMoved(drag.value.points, drag.value.index, pointed(event)) }
}

function release(): void {
  if (drag.value && String(drag.value.points) !== String(props.points)) emit('change', drag.value.points)
  drag.value = null
}

function nudge(index: number, across: number, up: number): void {
  const [from, to] = props.points[index]
  emit('change', withPointMoved(props.points, index, [from + across, to + up]))
}

function discard(index: number): void {
  if (index > 0 && index < props.points.length - 1) emit('change', props.points.toSpliced(index, 1))
}
</script>

<template>
  <svg
    :viewBox="`-30 -7 ${WIDTH + 38} ${HEIGHT + 24}`"
    role="group"
    aria-label="Disparity curve"
    @pointerdown="press"
    @pointermove="pull"
    @pointerup="release"
    @pointercancel="drag = null"
  >
    <rect class="plot" :width="WIDTH" :height="HEIGHT" />
    <path
      class="bars"
      :d="`M0 ${HEIGHT}${bars.map((bar) => `V${HEIGHT - bar}h${WIDTH / bars.length}`).join('')}V${HEIGHT}`"
    />
    <rect class="comfort" :y="yOf(comfort.near)" :width="WIDTH" :height="yOf(comfort.far) - yOf(comfort.near)" />
    <path class="screen" :d="`M0 ${yOf(0)}H${WIDTH}`" />
    <path class="unchanged" :d="`M0 ${yOf(spread.far)}L${WIDTH} ${yOf(spread.near)}`" />
    <text x="-7" y="8" text-anchor="end">{{ Math.round(reach.near) }}</text>
    <text x="-7" :y="yOf(0) + 3" text-anchor="end">0</text>
    <text x="-7" :y="HEIGHT" text-anchor="end">{{ Math.round(reach.far) }}</text>
    <text :y="HEIGHT + 13">Far, {{ Math.round(spread.far) }} px</text>
    <text :x="WIDTH" :y="HEIGHT + 13" text-anchor="end">Near, {{ Math.round(spread.near) }} px</text>
    <polyline :points="shown.map(([from, to]) => `${xOf(from)},${yOf(to)}`).join(' ')" />
    <circle
      v-for="([from, to], at) in shown"
      :key="at"
      :cx="xOf(from)"
      :cy="yOf(to)"
      r="4.5"
      role="slider"
      tabindex="0"
      :aria-label="`Curve point ${at + 1}`"
      :aria-valuenow="to"
      @pointerdown.stop="press($event, at)"
      @dblclick="discard(at)"
      @keydown.delete.stop="discard(at)"
      @keydown.up.stop.prevent="nudge(at, 0, 1)"
      @keydown.down.stop.prevent="nudge(at, 0, -1)"
      @keydown.left.stop.prevent="nudge(at, -1, 0)"
      @keydown.right.stop.prevent="nudge(at, 1, 0)"
    >
      <title>{{ from.toFixed(1) }} px becomes {{ to.toFixed(1) }} px</title>
    </circle>
    <text v-if="drag" class="readout" x="6" y="13">
      {{ shown[drag.index][0].toFixed(1) }} px becomes {{ shown[drag.index][1].toFixed(1) }} px
    </text>
  </svg>
</template>

<style scoped>
svg {
  cursor: crosshair;
  touch-action: none;
}
.plot {
  fill: var(--sunken);
}
.bars {
  fill: var(--raised);
}
.comfort {
  fill: var(--good);
  opacity: 0.16;
}
.screen {
  stroke: var(--text-muted);
  stroke-dasharray: 3;
}
.unchanged {
  stroke: #ffffff30;
}
text {
  fill: var(--text-faint);
  font-size: 10px;
}
.readout {
  fill: var(--text);
}
polyline {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
}
circle {
  outline: 0;
  fill: var(--accent);
  stroke: transparent;
  stroke-width: 8;
  cursor: move;
}
circle:is(:hover, :focus-visible) {
  fill: var(--text);
}
</style>
