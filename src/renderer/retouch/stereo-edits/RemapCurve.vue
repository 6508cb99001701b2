<script setup lang="ts">
import { clamp, computedAsync } from '@vueuse/core'
import { computed } from 'vue'
import { frameDepthRequest } from '../../../contract/ipc/requests/budget'
import type { Edit } from '../../../contract/project'
import type { FrameDepth } from '../../../core/budget/frame-depth'
import { alongCurve } from '../../../core/stereosyn/remap-curve'
import type { CurvePoint } from '../../../core/stereosyn/settings'
import { askEngine } from '../../ipc/engine'
import { useClip } from '../../stores/clip'
import { usePlayhead } from '../../stores/playhead'
import { useProject } from '../../stores/project'
import { useRetouch } from '../store'

const HANDLES = 5
const [WIDTH, HEIGHT] = [200, 120]

/** The curve over the histogram of the disparity that the edit gets: far at the left, and nearer higher up. */
const props = defineProps<{ id: string; curve: readonly CurvePoint[] }>()
const [store, clip, playhead, retouch] = [useProject(), useClip(), usePlayhead(), useRetouch()]

const depth = computedAsync(
  (onCancel: (cancel: () => void) => void): Promise<FrameDepth> => {
    const [project, asking] = [store.project!, new AbortController()]
    onCancel((): void => asking.abort())
    const edits = project.edits.slice(
      0,
      project.edits.findIndex(({ id }: Edit): boolean => id === props.id),
    )
    return askEngine(frameDepthRequest, { ...project, edits }, { frame: playhead.frame }, { signal: asking.signal })
  },
  undefined,
  { onError: (): void => undefined },
)

/** In pixels. */
const range = computed((): [far: number, near: number] => {
  const [far, near] = [depth.value?.far ?? 0, depth.value?.near ?? 0].map(
    (parallax: number): number => (-parallax * (clip.info?.width ?? 0)) / 100,
  )
  return [far, Math.max(near, far + 1)]
})
/** The height of the plot has room for the screen, and for half as much depth again each way. */
const reach = computed((): [low: number, high: number] => {
  const [far, near] = range.value
  return [Math.min(far, 0) - (near - far) / 2, Math.max(near, 0) + (near - far) / 2]
})
const points = computed((): CurvePoint[] =>
  Array.from({ length: HANDLES }, (_: unknown, at: number): CurvePoint => {
    const from = range.value[0] + (at * (range.value[1] - range.value[0])) / (HANDLES - 1)
    return [from, alongCurve(props.curve, from)]
  }),
)
const bars = computed((): number[] => {
  const shares = [...(depth.value?.histogram ?? [])].reverse()
  return shares.map((share: number): number => HEIGHT * Math.sqrt(share / Math.max(...shares)))
})
const xOf = (handle: number): number => (WIDTH * handle) / (HANDLES - 1)
const yOf = (value: number): number =>
  clamp((HEIGHT * (reach.value[1] - value)) / (reach.value[1] - reach.value[0]), 0, HEIGHT)

/** Neighbours give way, so that the curve never falls. */
function move(handle: number, wanted: number): void {
  const value = clamp(wanted, ...reach.value)
  const curve = points.value.map(([from, to]: CurvePoint, at: number): number[] =>
    [from, at === handle ? value : (at < handle ? Math.min : Math.max)(to, value)].map(
      (each: number): number => Math.round(100 * each) / 100,
    ),
  )
  retouch.change('Curve', ({ settings }: Edit): void => void (settings.curve = curve), true)
}

function onPointer(handle: number, event: PointerEvent): void {
  const circle = event.currentTarget as SVGCircleElement
  if (event.type === 'pointerdown') return circle.setPointerCapture(event.pointerId)
  if (!circle.hasPointerCapture(event.pointerId)) return
  const { y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(circle.getScreenCTM()!.inverse())
  move(handle, reach.value[1] - (y / HEIGHT) * (reach.value[1] - reach.value[0]))
}
</script>

<template>
  <svg v-if="depth" :viewBox="`-6 -6 ${WIDTH + 12} ${HEIGHT + 12}`" role="group" aria-label="Disparity curve">
    <rect
      v-for="(bar, bin) in bars"
      :key="bin"
      :x="(WIDTH * bin) / bars.length"
      :y="HEIGHT - bar"
      :width="WIDTH / bars.length"
      :height="bar"
    />
    <path :d="`M0 ${yOf(0)}H${WIDTH}`" />
    <polyline :points="points.map(([, to], at) => `${xOf(at)},${yOf(to)}`).join(' ')" />
    <circle
      v-for="([from, to], at) in points"
      :key="at"
      :cx="xOf(at)"
      :cy="yOf(to)"
      r="5"
      role="slider"
      tabindex="0"
      :aria-label="`Curve point ${at + 1}`"
      :aria-valuenow="to"
      @pointerdown="onPointer(at, $event)"
      @pointermove="onPointer(at, $event)"
      @keydown.up.stop.prevent="move(at, to + 1)"
      @keydown.down.stop.prevent="move(at, to - 1)"
    >
      <title>{{ from.toFixed(1) }} px becomes {{ to.toFixed(1) }} px</title>
    </circle>
  </svg>
  <p class="note">Far is at the left. Drag a point up to bring that depth nearer; the dashed line is the screen.</p>
</template>

<style scoped>
rect {
  fill: currentcolor;
  opacity: 0.25;
}
path {
  stroke: currentcolor;
  stroke-dasharray: 3;
}
polyline {
  fill: none;
  stroke: var(--accent);
}
circle {
  fill: var(--accent);
  cursor: ns-resize;
}
</style>
